# Save as .gitlab-ci.yml, add a pipeline schedule, and set HARNESS_DOCTOR_TOKEN to a token of the group.
workflow:
  rules:
    - if: $CI_PIPELINE_SOURCE == "schedule"

include:
  - component: $CI_SERVER_FQDN/your-group/harness-doctor/harness-doctor@v1
    inputs:
      project: your-group/harness-doctor
      ref: v1 # the same as after the @
      job-name: shard
      command: audit
      args: --gitlab-group $CI_PROJECT_ROOT_NAMESPACE --shard $CI_NODE_INDEX/$CI_NODE_TOTAL --report-dir harness-doctor-report/shards/$CI_NODE_INDEX
  - component: $CI_SERVER_FQDN/your-group/harness-doctor/harness-doctor@v1
    inputs:
      project: your-group/harness-doctor
      ref: v1 # the same as after the @
      job-name: merge
      command: audit
      args: --merge harness-doctor-report/shards --report-dir harness-doctor-report --issue $SINCE

shard:
  parallel: 4
  # The last job gives the verdict, and names a shard that left no report.
  allow_failure: true

# The component keeps harness-doctor-report/ as an artifact, with report.html in it.
merge:
  needs: [shard]
  # Keeps the report for the next run. Several runners need a distributed cache.
  cache:
    key: last-audit
    paths: [last-audit.json]
    when: always
  before_script:
    # The first run has no earlier report.
    - if [ -f last-audit.json ]; then SINCE=--since=last-audit.json; fi
  after_script:
    - cp harness-doctor-report/report.json last-audit.json
