- id: harness-doctor
  name: harness-doctor
  description: Checks AGENTS.md, CLAUDE.md and what they point at.
  entry: harness-doctor --staged
  language: node
  pass_filenames: false
  always_run: true
