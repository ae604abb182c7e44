import { MAJOR_TAG } from '../common/version';
import type { PresetName } from '../policy/presets';
import type { Snapshot } from '../repo/snapshot';
import type { FileContent } from '../repo/writing/write';
import { GITLAB_CI } from './gitlab/config';
import { gitlabJob } from './gitlab/job';
import type { Snippet } from './snippet';
import { file } from './starters';

export interface Pipeline extends FileContent {
  /** What is left for a person to do. */
  advice: string[];
}

const WITHOUT_TAGS = `If that copy has no tags, or keeps a policy on its main branch, put \`main\` in place of \`${MAJOR_TAG}\`.`;
const PRIVATE_ON_GITHUB =
  'A private copy has to be shared under its Settings > Actions > General > Access, and serves no public repository.';
const PRIVATE_ON_GITLAB =
  'A private copy has to be readable by everyone who starts a pipeline, and have this project on its job token allowlist.';
const PIN_ON_GITLAB = 'To pin a version, put its tag both after the `@` and in `ref`.';
const AUTO_DEVOPS = `A ${GITLAB_CI} turns Auto DevOps off. If you use that, add \`- template: Auto-DevOps.gitlab-ci.yml\` to its \`include\`.`;

/** The CI file for the forge that a git config's `origin` names. A host's name need not tell; its files may. */
export function pipelineFor(gitConfig: string, snapshot: Snapshot, preset: PresetName): Pipeline | undefined {
  const has = (path: string): boolean => snapshot.entry(path) !== undefined;
  const url = /^\[remote "origin"\][^[]*?^[ \t]*url\s*=\s*(\S+)/m.exec(gitConfig)?.[1] ?? '';
  const [, host = '', owner] =
    /^(?:[\w+]+:\/\/)?(?:[^@/]+@)?([\w.-]+)(?::\d+)?[:/]([\w.-]+)\//.exec(url) ?? [];
  if (!owner) return undefined;
  // The package is on no registry, so the job names the owner's own copy, and never someone else's.
  const project = `${owner}/harness-doctor`;
  const pipeline = (
    path: string,
    { text, action, notes, caveats }: Snippet,
    ...ofForge: string[]
  ): Pipeline => ({
    ...file(path, text),
    advice: [
      ...(has(path)
        ? [`${path} exists. Unless it runs the doctor already, ${action}:\n\n${text}`, ...notes]
        : []),
      `The job expects a copy of harness-doctor at ${project}. Change that if yours is elsewhere.`,
      WITHOUT_TAGS,
      ...ofForge,
      ...caveats,
    ],
  });
  const reviews = preset === 'team';
  const isGitLab = /gitlab/i.test(host) || (!/github/i.test(host) && has(GITLAB_CI));
  if (isGitLab) {
    const caveats = has(GITLAB_CI) ? [] : [AUTO_DEVOPS];
    return pipeline(
      GITLAB_CI,
      gitlabJob(project, snapshot, reviews),
      PRIVATE_ON_GITLAB,
      PIN_ON_GITLAB,
      ...caveats,
    );
  }
  const workflow = { text: githubWorkflow(project, reviews), action: 'add this', notes: [], caveats: [] };
  return /github/i.test(host) || has('.github')
    ? pipeline('.github/workflows/harness-doctor.yml', workflow, PRIVATE_ON_GITHUB)
    : undefined;
}

function githubWorkflow(project: string, reviews: boolean): string {
  const permission = reviews ? '\n  pull-requests: write # for the comment and the suggestions' : '';
  const inputs = reviews ? '\n          comment: true\n          suggest: true' : '';
  return `name: harness-doctor
on:
  pull_request:
  merge_group:
permissions:
  contents: read${permission}
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: ${project}@${MAJOR_TAG}
        with:
          only-new: true${inputs}
`;
}
