import { MAJOR_TAG } from '../../common/version';
import { open } from '../../harness/document';
import type { Snapshot } from '../../repo/snapshot';
import { library } from '../../syntax/libraries';
import type { Snippet } from '../snippet';
import { GITLAB_CI, listOf, readCiConfig } from './config';
import { DEFAULT_STAGE, placementIn } from './placement';

const INCLUDE_KEY = /^["']?include["']?:/m;
/** From that key to the first item of a block list, whose indent a further item must have. */
const FIRST_ITEM = /^["']?include["']?:.*\r?\n(?:[ \t]*(?:#.*)?\r?\n)*( *)-\s/m;

/** The job's shell expands this. Without a token the flags would fail the job. */
const REVIEW_FLAGS = '${HARNESS_DOCTOR_TOKEN:+--comment --suggest}';
const NEEDS_TOKEN =
  'The job comments and suggests once it has the masked CI/CD variable HARNESS_DOCTOR_TOKEN, with the `api` scope and the Developer role. ' +
  'Anyone who may push a branch can read it.';
const NEEDS_REQUEST =
  'A branch pipeline cannot comment or suggest. Once your jobs run in merge request pipelines, ' +
  'set `pipelines: merge-request`, add `--comment --suggest` to `args`, and give the job HARNESS_DOCTOR_TOKEN.';

/** The `include` that adds the doctor to a project, and changes none of its own jobs. */
export function gitlabJob(project: string, snapshot: Snapshot, reviews: boolean): Snippet {
  const config = readCiConfig(snapshot);
  const { pipelines, stage, notes } = placementIn(config);
  const inRequests = pipelines === 'merge-request';
  const caveats = reviews ? [inRequests ? NEEDS_TOKEN : NEEDS_REQUEST] : [];
  // The ref after the `@` chooses the component's YAML, and the input `ref` the code that it runs.
  const entry = {
    component: `$CI_SERVER_FQDN/${project}/harness-doctor@${MAJOR_TAG}`,
    inputs: {
      project,
      ref: MAJOR_TAG,
      pipelines,
      stage: stage === DEFAULT_STAGE ? undefined : stage,
      args: reviews && inRequests ? `--only-new ${REVIEW_FLAGS}` : '--only-new',
    },
  };
  const yaml = (value: unknown): string => library('yaml').stringify(value, { lineWidth: 0 });
  const old = open(snapshot, GITLAB_CI)?.content.toString() ?? '';

  // A second `include` key would replace the first.
  if (!config.include && !INCLUDE_KEY.test(old))
    return { action: 'add this at its end', text: yaml({ include: [entry] }), notes, caveats };
  const indent = FIRST_ITEM.exec(old)?.[1];
  if (config.include && indent === undefined) {
    const text = yaml({ include: [...listOf(config.include), entry] });
    return { action: 'replace its `include` with this', text, notes, caveats };
  }
  const text = yaml([entry]).replace(/^(?=.)/gm, indent ?? '  ');
  return { action: 'add this to its `include` list', text, notes, caveats };
}
