name: release
on: workflow_dispatch
permissions:
  contents: read
concurrency: release
jobs:
  check:
    if: github.ref == 'refs/heads/main'
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      # Fails if dist is not what the source builds, or if a test fails.
      - run: bash .ci/run
  # A job of its own, so that no dependency runs with a token that can write.
  tag:
    needs: check
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v7
      - run: bash .ci/tag
