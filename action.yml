name: harness-doctor
description: Checks and repairs AGENTS.md, CLAUDE.md and what they point at.
branding:
  icon: activity
  color: green

inputs:
  path:
    description: A folder of the repository to check, from the workspace.
  config:
    description: The config file to use instead of `.harness-doctor.yml`.
  policy:
    description: The organisation's policy file, from the workspace. By default `harness-doctor.policy.yml` in this action's own repository, if it has one.
  preset:
    description: strict or team. Wins over the config file.
  only-new:
    description: Make warnings of the findings that the base of the pull request, merge group or push already had.
    default: 'false'
  base:
    description: The same, with a commit or branch of the clone as the base.
  history:
    description: 'true: also search the history for paths and commands that are gone. Needs a full clone. Wins over the config file.'
  repairs:
    description: 'basic: parity, .gitignore and the deny rules of access.protect. all: each repair that has one right answer. Wins over the config file.'
  fix:
    description: Repair the checked-out files. Nothing is committed.
    default: 'false'
  fail-on:
    description: The least severity that fails the step. One of error, warning and never.
    default: error
  report-dir:
    description: Where the report files go, from the workspace. By default a new temporary folder.
  token:
    description: The token for the bot, and for fetching a commit that the clone lacks.
    default: ${{ github.token }}
  fix-request:
    description: 'Keep one pull request with the repairs. Needs `contents: write` and `pull-requests: write`.'
    default: 'false'
  fix-branch:
    description: The branch of that request. By default `harness-doctor/fix/<target branch>`.
  labels:
    description: Labels for the request and the issue, separated by commas or lines.
  comment:
    description: 'Keep one comment on the pull request. Needs `pull-requests: write`.'
    default: 'false'
  suggest:
    description: 'Offer the repairs on lines of the pull request as suggestions. Most need `repairs: all`. Needs `pull-requests: write`.'
    default: 'false'
  issue:
    description: 'Keep one tracking issue, and close it when all is well. Needs `issues: write`.'
    default: 'false'
  dry-run:
    description: Show what would be written or sent, and do neither.
    default: 'false'
  audit-org:
    description: Check every repository of this organisation or person instead of the checkout. Needs a token that can read them.
  shard:
    description: In an audit, take only this share of the repositories, such as `2/8`.
  max-requests:
    description: In an audit, open at most this many new pull requests.
    default: '10'
  readiness:
    description: In an audit, also score each repository's readiness.
    default: 'false'
  since:
    description: In an audit, say which findings are new or fixed since this earlier report.json.
  audit-merge:
    description: Join the reports of an audit's shards. One file or folder a line.

outputs:
  status:
    description: OK, FAIL or FIXED; for an audit, OK, FAIL or ERROR.
  errors:
    description: The number of errors that are left.
  warnings:
    description: The number of warnings that are left.
  report-dir:
    description: The folder with report.json, report.sarif, codequality.json, junit.xml and summary.md; for an audit, report.html, report.json and summary.md.
  fix-request-url:
    description: The address of the open fix-up request, if there is one.

runs:
  using: node24
  main: dist/action.js
