import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import MarkdownIt from 'markdown-it';
import { parse, parseAllDocuments } from 'yaml';
import { parseArguments } from '../../src/commands/arguments';
import { COMMANDS, flagOf, OPTIONS } from '../../src/commands/options';
import { FLAG_INPUTS } from '../../src/commands/github-step';
import { parseConfig } from '../../src/policy/parse';
import { CHECKS, IDS } from '../../src/checks';
import { exampleOf } from '../../src/checks/check';
import { ruleUrl } from '../../src/reports/links';
import { installedBundle, run } from '../support/bundle';
import { said } from '../support/doctor';
import { teamTree } from '../support/memory';
import { linuxTest } from '../support/platform';
import { IGNORES, soundRepo, teamRepo } from '../support/repo';
import { type Inputs, KINDS, Site } from '../support/site';

const read = (path: string) => fs.readFileSync(path, 'utf8');
const filesIn = (folder: string, ending: string) =>
  fs.readdirSync(folder).flatMap((name) => (name.endsWith(ending) ? `${folder}/${name}` : []));
const tokensOf = (path: string) => new MarkdownIt().parse(read(path), {});

const PAGES = ['README.md', ...filesIn('docs', '.md'), ...filesIn('docs/checks', '.md')];
const blocksOf = (language: string) =>
  PAGES.flatMap((page) =>
    tokensOf(page)
      .filter(({ info }) => info === language)
      .map(({ content, map }) => [`${page}:${Number(map?.[0]) + 1}`, content]),
  );
const ACTION = parse(read('action.yml'));
const COMPONENT = parseAllDocuments(read('templates/harness-doctor.yml'))[0].toJS().spec;

describe('the manual names', () => {
  const { properties } = JSON.parse(read('dist/harness-doctor.schema.json'));
  const keys = Object.keys(properties).flatMap((key) =>
    key !== 'severity' && properties[key].properties
      ? Object.keys(properties[key].properties).map((inner) => `${key}.${inner}`)
      : key,
  );

  test.each([
    ['config key', keys, ['configuration']],
    ['command', Object.keys(COMMANDS), ['command-line']],
    ['flag', Object.keys(OPTIONS).map(flagOf), ['command-line', 'audit']],
    ['input and output of the action', Object.keys({ ...ACTION.inputs, ...ACTION.outputs }), ['github']],
    ['input of the component', Object.keys(COMPONENT.inputs), ['gitlab']],
  ])('each %s', (_, names, pages) => {
    const text = pages.map((page) => read(`docs/${page}.md`)).join();
    expect(names.filter((name) => !new RegExp(`\`${name}[\` ]`).test(text))).toEqual([]);
  });

  test.each(CHECKS.flatMap(({ rules }) => rules))('$id, as it is declared', (rule) => {
    const { id, severity, finds, loses, remedy } = rule;
    const entry = read(`docs/checks/${id.split('/')[0]}.md`)
      .split(`## ${id}\n\n`)[1]
      .split('\n## ')[0];
    for (const text of [finds, loses, remedy, ...exampleOf(rule), `[${id}]\n`]) expect(entry).toContain(text);
    expect(entry.toLowerCase().startsWith(severity)).toBe(true);
    expect(read('docs/checks.md')).toContain(`### ${id}\n\n${finds}`);
  });
});

test('action.yml has the inputs that the step reads', () => {
  expect(Object.keys(ACTION.inputs).sort()).toEqual(
    [...FLAG_INPUTS, 'token', 'audit-org', 'audit-merge'].sort(),
  );
});

function leadsSomewhere(page: string, link: string) {
  const [path, anchor] = link.split('#');
  const target = path ? join(dirname(page), path) : page;
  const anchors = () =>
    (read(target).match(/(?<=^#+ ).*/gm) ?? []).map((title) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  return fs.existsSync(target) && (!anchor || anchors().includes(anchor));
}

test('each address that a release prints leads somewhere', () => {
  const addresses = read('__tests__/end-to-end/released-addresses.txt').trimEnd().split('\n');
  expect(addresses.filter((address) => !leadsSomewhere('README.md', address))).toEqual([]);
  // A new rule or link joins the list, and nothing ever leaves it.
  const ofRules = CHECKS.flatMap(({ rules }) => rules).map(({ id }) =>
    ruleUrl({ manual: 'docs/checks.md' }, id),
  );
  const ofInit = read('src/commands/init.ts').match(/(?<=page\('|docs\/)[\w-]+\.md[#\w-]*/g) ?? [];
  expect(ofInit).not.toEqual([]);
  expect(addresses).toEqual(expect.arrayContaining([...ofRules, ...ofInit.map((page) => `docs/${page}`)]));
});

test('the README links to each page', () => {
  expect(filesIn('docs', '.md').filter((page) => !read('README.md').includes(`](${page})`))).toEqual([]);
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const dead = tokensOf(page)
    .flatMap(({ children }) => children ?? [])
    .flatMap((token) => token.attrGet('href') ?? [])
    .map(String)
    .filter((link) => !link.includes('://') && !leadsSomewhere(page, link));
  expect(dead).toEqual([]);
});

describe('the example at', () => {
  const { cli } = installedBundle();

  linuxTest.each(blocksOf('console'))('%s prints what it shows', async (_, block) => {
    const withoutCommits = (text: string) => text.replace(/[\da-f]{7} of \d{4}-\d\d-\d\d/g, 'COMMIT');
    const lines = withoutCommits(block).trimEnd().split('\n');
    const commands = lines.filter((line) => line.startsWith('$ ')).map((line) => line.slice(2));
    const shown = lines.filter((line) => !line.startsWith('$ '));
    const tree = soundRepo({ '.gitignore': `${IGNORES}.claude/settings.local.json\n` });
    const script = ['harness-doctor() { node "$CLI" "$@" 2>&1; }', ...commands].join('\n');
    const { stdout, stderr } = await run('bash', ['-c', script], tree.root, { CLI: cli });
    expect([stderr, shown.length > 0]).toEqual(['', true]);
    expect(withoutCommits(stdout).split('\n')).toEqual(expect.arrayContaining(shown));
  });

  test.each(blocksOf('markdown'))('%s silences its line', async (_, block) => {
    expect(await said(teamRepo({ 'AGENTS.md': block }))).toEqual([]);
    expect(await said(teamRepo({ 'AGENTS.md': block.replace(/.*/, '') }))).toHaveLength(1);
  });

  test('the settings of each stop hook are read as a hook, and have no finding', async () => {
    const blocks = [...read('docs/while-writing.md').matchAll(/`([^`\n]+)`:\n\n```json\n([^`]+)```/g)];
    expect(blocks).toHaveLength(3);
    const settings = blocks.map(([, path, text]) => [path, text]);
    // The guide gives Codex the same text as Claude Code.
    for (const [path, text] of [...settings, ['.codex/hooks.json', settings[0][1]]]) {
      const files = { 'CLAUDE.md': '@AGENTS.md\n', 'GEMINI.md': '@AGENTS.md\n' };
      expect(await said(teamTree({ ...files, [path]: text }))).toEqual([]);
      expect(await said(teamTree(files).commit({ [path]: text }), ['--base', 'HEAD^'])).toEqual([
        expect.stringMatching(/^access\/widened.*--agent-hook/),
      ]);
    }
  });

  const workflows = [...filesIn('docs/examples', '.yml'), '.github/workflows/doctor.yml'];

  test.each([...blocksOf('yaml'), ...workflows.map((path) => [path, read(path)])])(
    '%s uses only what exists',
    (_, text) => {
      const { jobs = {}, include = [], repos = [] } = parse(text);
      const hasOnly = (given: object, known: object) => Object.keys(given).every((key) => key in known);
      const verdicts = [
        ...(text.startsWith('# .harness-doctor.yml') ? [parseConfig(Buffer.from(text), IDS).isOk()] : []),
        ...(text.startsWith('# harness-doctor.policy.yml')
          ? [parseConfig(Buffer.from(text), IDS, 'organisation').isOk()]
          : []),
        ...Object.values<{ steps: { uses?: string; with: object }[] }>(jobs)
          .flatMap(({ steps }) => steps)
          .filter(({ uses }) => uses && !uses.startsWith('actions/'))
          .map((step) => hasOnly(step.with, ACTION.inputs)),
        ...include.map(
          ({ component, inputs }: { component: string; inputs: Record<string, string> }) =>
            component.endsWith(`@${inputs.ref}`) &&
            hasOnly(inputs, COMPONENT.inputs) &&
            parseArguments([inputs.command ?? 'ci', ...inputs.args.split(' ')]).isOk(),
        ),
        ...repos.map(
          ({ hooks }: { hooks: { id: string }[] }) =>
            hooks[0].id === parse(read('.pre-commit-hooks.yaml'))[0].id,
        ),
      ];
      expect([...new Set(verdicts)]).toEqual([true]);
    },
  );
});

describe.each(KINDS)('on %s, the job in the guide to', (kind) => {
  const REQUEST = { event: 'request', branch: 'topic' } as const;

  /** A project with an old dead link, whose branch adds a link in the wrong letter case. */
  async function siteAndJob(page: string) {
    const [workflow, pipeline] = tokensOf(page)
      .filter(({ info }) => info === 'yaml')
      .map(({ content }) => parse(content));
    const { args, pipelines } = pipeline.include[0].inputs;
    const names: string[] =
      kind === 'github' ? Object.keys(workflow.jobs.check.steps[1].with) : args.match(/(?<=--)\S+/g);
    const inputs: Inputs = Object.fromEntries(names.map((name) => [name, 'true']));
    const site = await Site.with(kind, {
      '.harness-doctor.yml': 'preset: team\nrepairs: all\n',
      'CLAUDE.md': '@AGENTS.md\n',
      'AGENTS.md': '[a](old.md)\n',
    });
    site.push('topic', { 'AGENTS.md': '[a](old.md)\n[b](Guide.md)\n', 'guide.md': '' });
    return { site, inputs, env: { HARNESS_DOCTOR_PIPELINES: pipelines } };
  }

  test('merge requests fails for the new fault, warns of the old one and writes nothing', async () => {
    const { site, inputs, env } = await siteAndJob('docs/merge-requests.md');
    const trigger = kind === 'github' ? REQUEST : ({ event: 'push', branch: 'topic' } as const);
    const { code, said: log, writes } = await site.run(inputs, { ...trigger, env });
    expect([code, writes]).toEqual([1, []]);
    expect(log).toContain('warning: Dead link: old.md');
  });

  test('the bot comments, suggests and repairs on a request, and keeps the issue on a schedule', async () => {
    const { site, inputs, env } = await siteAndJob('docs/bot.md');
    const { code, writes } = await site.run(inputs, { ...REQUEST, env });
    expect([code, site.fixRequests().map(({ target }) => target)]).toEqual([1, ['topic']]);
    expect(site.requestFrom('topic').comments[0].body).toContain('1 new error');
    expect(writes.filter(({ path }) => /reviews|discussions/.test(path))).toHaveLength(1);
    expect(site.project.issues).toEqual([]);
    expect((await site.run(inputs, { env })).code).toBe(kind === 'github' ? 1 : 0);
    expect(site.project.issues.map(({ body }) => body)).toEqual([expect.stringContaining('old.md')]);
  });
});
