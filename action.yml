name: harness-doctor
description: Checks and repairs AGENTS.md, CLAUDE.md and what they point at.
branding:
  icon: activity
  color: green

inputs:
  path:
    description: A folder of the repository to check, from the workspace.
  fix:
    description: Repair the checked-out files. Nothing is committed.
    default: 'false'
  fail-on:
    description: The least severity that fails the step. One of error, warning and never.
    default: error
  report-dir:
    description: Where the report files go, from the workspace. By default a new temporary folder.
  dry-run:
    description: Show what would be written or sent, and do neither.
    default: 'false'

outputs:
  status:
    description: OK, FAIL or FIXED.
  errors:
    description: The number of errors that are left.
  warnings:
    description: The number of warnings that are left.
  report-dir:
    description: The folder with report.json, report.sarif, codequality.json, junit.xml and summary.md.

runs:
  using: node24
  main: dist/action.js
