import type { Edit } from '../finding';
import { file } from './starters';

export interface Pipeline extends Edit {
  /** Where the job expects harness-doctor on the forge. */
  project: string;
}

/** The CI file for the forge that a git config's `origin` names. A host's name need not tell; its files may. */
export function pipelineFor(gitConfig: string, has: (path: string) => boolean): Pipeline | undefined {
  const url = /^\[remote "origin"\][^[]*?^\s*url\s*=\s*(\S+)/m.exec(gitConfig)?.[1] ?? '';
  const [, host = '', owner] =
    /^(?:[\w+]+:\/\/)?(?:[^@/]+@)?([\w.-]+)(?::\d+)?[:/]([\w.-]+)\//.exec(url) ?? [];
  if (!owner) return undefined;
  // The package is on no registry, so the job names the owner's own copy, and never someone else's.
  const project = `${owner}/harness-doctor`;
  const isGitLab = /gitlab/i.test(host) || (!/github/i.test(host) && has('.gitlab-ci.yml'));
  if (isGitLab) return { ...file('.gitlab-ci.yml', gitlabJob(project)), project };
  return /github/i.test(host) || has('.github')
    ? { ...file('.github/workflows/harness-doctor.yml', githubWorkflow(project)), project }
    : undefined;
}

function githubWorkflow(project: string): string {
  return `name: harness-doctor
on:
  pull_request:
  merge_group:
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: ${project}@main
        with:
          only-new: true
`;
}

function gitlabJob(project: string): string {
  return `include:
  - component: $CI_SERVER_FQDN/${project}/harness-doctor@main
    inputs:
      project: ${project}
      args: --only-new
# Without this, a merge request's pipeline holds the doctor alone, and passes without your other jobs.
# Leave it out if you run merge request pipelines already.
workflow:
  rules:
    - if: $CI_PIPELINE_SOURCE == "push" && $CI_COMMIT_BRANCH && $CI_OPEN_MERGE_REQUESTS
      when: never
    - when: always
`;
}
