# Save as .github/workflows/audit.yml. AUDIT_TOKEN has to read every repository of the organisation.
# On GitHub Enterprise Server, where the artifact actions do not run from v4 on:
# - use v3 of upload-artifact and download-artifact, and remove `pattern` and `overwrite`, which v3 lacks;
# - set `runs-on` to a label of your own runners, which need `gh`;
# - give `gh` your server in GH_HOST, and the token in GH_ENTERPRISE_TOKEN.
name: harness-doctor audit
on:
  schedule:
    - cron: '17 5 * * 1'
  workflow_dispatch:
permissions: {}
jobs:
  shard:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: your-org/harness-doctor@v1
        # The last job gives the verdict, and names a shard that left no report.
        continue-on-error: true
        with:
          audit-org: ${{ github.repository_owner }}
          shard: ${{ matrix.shard }}/${{ strategy.job-total }}
          token: ${{ secrets.AUDIT_TOKEN }}
          report-dir: report
      - uses: actions/upload-artifact@v6
        with:
          name: shard-${{ matrix.shard }}
          path: report/report.json
  merge:
    needs: shard
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    permissions:
      actions: read
      issues: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          pattern: shard-*
          path: shards
      - name: Download the last audit's report
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          for run in $(gh run list --workflow audit.yml --status completed --limit 5 --json databaseId --jq '.[].databaseId'); do
            if gh run download "$run" --name audit-report --dir last-audit; then break; fi
          done
      - uses: your-org/harness-doctor@v1
        with:
          audit-merge: shards
          # Empty in the first run, which has no earlier report.
          since: ${{ hashFiles('last-audit/report.json') && 'last-audit/report.json' }}
          issue: true
          report-dir: report
      - uses: actions/upload-artifact@v6
        # The step above fails while any repository does.
        if: ${{ !cancelled() }}
        with:
          name: audit-report
          path: report
          overwrite: true
