import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { parse, parseAllDocuments } from 'yaml';
import { evaluate } from '../../src/setup/gitlab/condition';
import { doctor } from '../support/doctor';
import { type Files, soundRepo } from '../support/repo';

const CI = '.gitlab-ci.yml';
const IS_REQUEST = '$CI_PIPELINE_SOURCE == "merge_request_event"';
const ON_REQUESTS = `[{ if: '${IS_REQUEST}' }]`;
const PLAIN = 'unit: { script: make }\n';
const job = (keys: string) => `unit: { script: make, ${keys} }\n`;
const workflow = (rules: string) => `workflow: { rules: ${rules} }\n`;

async function advice(text: string | undefined, files: Files = {}) {
  const tree = soundRepo({ [CI]: text, ...files });
  tree.git('remote', 'add', 'origin', 'git@gitlab.example.test:acme/app.git');
  const { code, stdout } = await doctor(tree, ['init']);
  const snippet = text === undefined ? tree.read(CI) : `${stdout.split('\n\n')[1]}\n`;
  expect([code, snippet]).toEqual([0, expect.not.stringMatching(/workflow|never/)]);
  const parsed = parse(snippet);
  return { stdout, snippet, inputs: (parsed.include ?? parsed).at(-1).inputs };
}

describe('init on GitLab', () => {
  test.each<[string, string | undefined, Files?]>([
    ['no file', undefined],
    ['an empty file', ''],
    ['jobs without rules', PLAIN],
    ['only: branches', job('only: [branches]')],
    ['only without refs', workflow(ON_REQUESTS) + job('only: { changes: [a] }')],
    ['except: merge_requests', workflow('[{ when: always }]') + job('except: [merge_requests]')],
    ['an except that may hold', job('only: [merge_requests], except: { variables: [$SKIP] }')],
    ['a rule for branches', job('rules: [{ if: $CI_COMMIT_BRANCH }]')],
    ['a rule against requests', job(`rules: [{ if: '${IS_REQUEST}', when: never }, { when: always }]`)],
    ['a rule that may be against them', job('rules: [{ if: $SKIP, when: never }, { when: always }]')],
    ['a workflow against them', workflow(`[{ if: '${IS_REQUEST}', when: never }, {}]`) + PLAIN],
    ['a workflow for branches', workflow('[{ if: $FORCE }, { if: $CI_COMMIT_BRANCH }]') + PLAIN],
    ['a workflow with a name alone', `workflow: { name: a }\n${PLAIN}`],
    ['a job for some changes', job(`rules: [{ if: '${IS_REQUEST}', changes: [a] }]`)],
    ['the same with only', job('only: { refs: [merge_requests], changes: [a] }')],
    ['a job for some labels', job('rules: [{ if: $CI_MERGE_REQUEST_LABELS =~ /deploy/ }]')],
    ['a job in .pre', job(`stage: .pre, rules: ${ON_REQUESTS}`)],
    ['an unused template', `.mr: { rules: ${ON_REQUESTS} }\n${PLAIN}`],
    ['an overridden template', `.mr: { only: [merge_requests] }\n${job('extends: .mr, only: [tags]')}`],
    ['a comment', `# ${IS_REQUEST}\n${PLAIN}`],
    ['rules from elsewhere', job('rules: [!reference [.far, rules], { when: always }]')],
    ['a template from elsewhere', workflow(ON_REQUESTS) + job('extends: .far')],
    ['an include with rules', 'include: [{ local: a.yml, rules: [] }]', { 'a.yml': job(`rules: [{}]`) }],
  ])('picks branch pipelines for %s', async (...[, text, files]) => {
    expect((await advice(text, files)).inputs).toEqual({
      project: 'acme/harness-doctor',
      ref: 'v1',
      pipelines: 'branch',
      args: '--only-new',
    });
  });

  test.each<[string, string, Files?]>([
    ['a rule', job(`rules: ${ON_REQUESTS}`)],
    ['a rule that always holds', job('rules: [{ if: $CI_COMMIT_TAG, when: never }, { if: $A }, {}]')],
    ['only', job('only: [merge_requests, main]')],
    ['only: refs', job('only: { refs: [merge_requests] }, except: [tags]')],
    ['a workflow', workflow(`[{ if: $SKIP, when: never }, { if: $CI_MERGE_REQUEST_IID }]`) + PLAIN],
    ['a workflow for some', workflow('[{ if: $CI_MERGE_REQUEST_TARGET_BRANCH_NAME == "main" }]') + PLAIN],
    ['a workflow for all', workflow('[{ when: always }]') + PLAIN],
    ['an anchor', `.mr: &mr { rules: ${ON_REQUESTS} }\n${job('<<: *mr')}`],
    ['extends', `.a: { only: [merge_requests] }\n.b: { extends: .a }\n.c: {}\n${job('extends: [.b, .c]')}`],
    ['!reference', `.mr: { rules: ${ON_REQUESTS} }\n${job('rules: [!reference [.mr, rules]]')}`],
    ['a header', `spec: { inputs: { a: {} } }\n---\n${job(`rules: ${ON_REQUESTS}`)}`],
    [
      'local includes',
      `include: /ci/a.yml\n${PLAIN}`,
      { 'ci/a.yml': 'include: [{ local: ci/b.yml }, ci/a.yml]', 'ci/b.yml': job('only: [merge_requests]') },
    ],
    ['a wildcard', "include: 'ci/**.yml'", { 'ci/x/a.yml': job('only: [merge_requests]') }],
  ])('picks merge request pipelines for %s', async (...[, text, files]) => {
    expect((await advice(text, files)).inputs.pipelines).toBe('merge-request');
  });

  test.each<[string, string | undefined, Files?]>([
    ['stages: [build, lint, test]', undefined],
    ['stages: [build, lint, ship]', 'lint'],
    ['stages: [.pre, "build: all", ship]', 'build: all'],
    ['stages: ["$[[ inputs.stage ]]", ship]', 'ship'],
    ['.s: &s [a, b]\nstages: [*s, c]', 'a'],
    ["include: 'ci/*.yml'", 'a', { 'ci/a.yml': 'stages: [a]', 'ci/x/b.yml': 'stages: [b]' }],
    [`include: '${'*a'.repeat(30)}.yml'`, undefined, { [`${'a'.repeat(200)}.md`]: '' }],
    ['include: a.yml\nstages: [b]', 'b', { 'a.yml': 'stages: [a]' }],
    [job('stage: build'), undefined],
    [`include: { project: a/b, file: c.yml }\n${job('stage: compile')}`, 'compile'],
  ])('picks a stage that exists in %j', async (...[text, stage, files]) => {
    expect((await advice(text, files)).inputs.stage).toBe(stage);
  });

  test('says that a new file ends Auto DevOps', async () => {
    expect((await advice(undefined)).stdout).toContain('template: Auto-DevOps.gitlab-ci.yml');
    expect((await advice(PLAIN)).stdout).not.toContain('Auto DevOps');
  });

  test.each([
    ['stages: [.pre, .post]', 'Add `test` to `stages`'],
    ['include: [https://ci.example.test/a.yml, gone.yml]', 'could not read all'],
    ['include: { template: A.yml }', 'could not read all'],
    ['a: [', 'could not read all'],
    ['a: *gone', 'could not read all'],
    ['- a', 'could not read all'],
    ['a: { extends: a }', 'could not read all'],
    [
      workflow(ON_REQUESTS) + job('rules: [{ changes: [a] }]'),
      'workflow rules allow no branch pipeline beside a merge request',
    ],
  ])('says what is left to check in %j', async (text, caveat) => {
    expect((await advice(text)).stdout).toContain(caveat);
    expect((await advice(PLAIN)).stdout).not.toContain(caveat);
  });

  test.each([
    'include:\n  - a.yml\n',
    'include: # shared\n\n  # first\n- local: a.yml\n',
    '"include":\r\n    - a.yml\r\n',
  ])('gives an item that continues the list in %j', async (text) => {
    const { snippet, stdout } = await advice(text);
    expect(stdout).toContain('add this to its `include` list');
    expect(parse(text + snippet).include).toHaveLength(2);
  });

  test.each([
    ['include: a.yml', 'a.yml'],
    ['include: [a.yml]', 'a.yml'],
    ['include:\n  local: a.yml', { local: 'a.yml' }],
  ])('gives a list to put in place of %j', async (text, first) => {
    const { snippet, stdout } = await advice(text);
    expect(stdout).toContain('replace its `include` with this');
    expect(parse(snippet).include).toEqual([first, expect.anything()]);
  });

  test('gives no second `include` for a file that does not parse', async () => {
    expect((await advice('include: a.yml\nb: [')).snippet).not.toContain('include');
  });
});

test.each<[string, boolean | undefined]>([
  ['$A', true],
  ['${EMPTY}', false],
  ['$OTHER', undefined],
  ["'a' == $A && $UNSET == null", true],
  ['$A != "a" || $UNSET', false],
  ['$OTHER == "a"', undefined],
  ['$OTHER || $A', true],
  ['$OTHER || $UNSET', undefined],
  ['$OTHER && $UNSET', false],
  ['$A || $A && $UNSET', true],
  ['($A || $A) && $UNSET', false],
  ['!$UNSET && !($A == "b")', true],
  ['!$OTHER', undefined],
  ['$A =~ /^(b|A)$/i', true],
  ['$UNSET !~ /a/', true],
  ['$UNSET =~ /^v\\d+\\/.*/', false],
  ['$A =~ /(/', undefined],
  ['$A =~ $A', undefined],
  ['"$[[ inputs.a ]]" == "a"', undefined],
  ['$A $A', undefined],
  ['$A ==', undefined],
  ['', undefined],
])('the condition %s is %s', (condition, truth) => {
  expect(evaluate(condition, { A: 'a', EMPTY: '', UNSET: null })).toBe(truth);
});

describe("the component's rules", () => {
  const [header, body] = parseAllDocuments(fs.readFileSync('templates/harness-doctor.yml', 'utf8'));
  const { rules, variables } = body.toJS()['$[[ inputs.job-name ]]'];
  const PIPELINES = {
    request: ['merge_request_event', null],
    main: ['push', 'main'],
    topic: ['push', 'topic'],
    manual: ['web', 'topic'],
    schedule: ['schedule', 'topic'],
    tag: ['push', null],
    'tag schedule': ['schedule', null],
    external: ['external_pull_request_event', 'topic'],
  };

  test.each([
    [header.toJS().spec.inputs.pipelines?.default, ['request', 'main', 'schedule', 'tag schedule']],
    ['merge-request', ['request', 'main', 'schedule', 'tag schedule']],
    ['branch', ['main', 'topic', 'manual', 'schedule']],
  ])('with pipelines "%s" run the job in %j', (input, expected) => {
    const running = Object.entries(PIPELINES).filter(([, [source, branch]]) =>
      rules.some((rule: { if: string }) =>
        evaluate(rule.if.replaceAll('$[[ inputs.pipelines ]]', input), {
          CI_PIPELINE_SOURCE: source,
          CI_COMMIT_BRANCH: branch,
          CI_DEFAULT_BRANCH: 'main',
        }),
      ),
    );
    expect(running.map(([name]) => name)).toEqual(expected);
    expect(variables.HARNESS_DOCTOR_PIPELINES).toBe('$[[ inputs.pipelines ]]');
  });
});
