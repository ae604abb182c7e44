name: doctor
on:
  pull_request:
  push:
    branches: [main]
permissions:
  contents: read
jobs:
  doctor:
    strategy:
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        preset: [strict, team]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v7
      - uses: ./
        with:
          preset: ${{ matrix.preset }}
          fail-on: warning
