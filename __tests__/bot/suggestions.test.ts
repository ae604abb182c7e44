import { describe, expect, test } from '@jest/globals';
import { applySuggestions } from '../stand-ins';
import { doctor } from '../support/doctor';
import { CONFIG, type Files, lines, type Repo, STUB, TEAM } from '../support/repo';
import { type Inputs, KINDS, Site, type Trigger } from '../support/site';

const FILLER = lines('Filler', 12);
const WRONG = 'Read [the guide](docs/Guide.md).\n';
const RIGHT = WRONG.replace('Guide', 'guide');
const MAIN = {
  ...TEAM,
  [CONFIG]: 'preset: team\nrepairs: all\n',
  'AGENTS.md': FILLER,
  'CLAUDE.md': STUB,
  'docs/guide.md': lines('Guide', 9),
};
const FAULT = { 'AGENTS.md': FILLER + WRONG };
const isPost = ({ method, path }: { method: string; path: string }) =>
  method === 'POST' && /(?:reviews|discussions)$/.test(path);

describe.each(KINDS)('on %s', (kind) => {
  async function requestWith(change: Files = FAULT, main: Files = {}) {
    const site = await Site.with(kind, { ...MAIN, ...main });
    site.push('topic', change);
    const request = site.requestFrom('topic');
    const run = (inputs: Inputs = {}, trigger: Trigger = {}, tree?: Repo) =>
      site.run({ suggest: 'true', ...inputs }, { event: 'request', branch: 'topic', ...trigger }, tree);
    const places = () =>
      request.lineComments.map(({ path, firstLine, line }) => `${path}:${firstLine}-${line}`);
    return { site, request, run, places };
  }

  test.each<[string, Files, Files, string[]]>([
    ['a word', {}, FAULT, ['AGENTS.md:13-13']],
    [
      'a line of context',
      { 'AGENTS.md': FILLER + WRONG },
      { 'AGENTS.md': `More.\n${FILLER}${WRONG}More.\n` },
      ['AGENTS.md:14-14'],
    ],
    [
      'CRLF',
      {},
      { 'AGENTS.md': (WRONG + WRONG + FILLER).replaceAll('\n', '\r\n') },
      ['AGENTS.md:1-1', 'AGENTS.md:2-2'],
    ],
    [
      'no last newline, and a byte-order mark',
      {},
      { 'AGENTS.md': `\uFEFF${FILLER}${WRONG.trim()}` },
      ['AGENTS.md:13-13'],
    ],
    [
      'two repairs and backticks on a line',
      {},
      { 'AGENTS.md': `${FILLER}\t[a](docs/Guide.md) \`\`\`\` @all #1 \`\`\`\` [b](Docs/guide.md) é\n` },
      ['AGENTS.md:13-13'],
    ],
    ['a line like a quick action', {}, { 'AGENTS.md': `${FILLER}/close ${WRONG}` }, ['AGENTS.md:13-13']],
    [
      'several lines of a new file',
      {},
      { '.claude/settings.json': '{\n  "permissions": {\n    "deny": [],\n  },\n}\n' },
      ['.claude/settings.json:3-4'],
    ],
    [
      'a rename',
      { 'AGENTS.md': FILLER + RIGHT },
      {
        'AGENTS.md': `${FILLER}${RIGHT}More.\n`,
        'docs/guide.md': undefined,
        'manual.md': MAIN['docs/guide.md'],
      },
      ['AGENTS.md:13-13'],
    ],
    [
      'a renamed file',
      { 'a/AGENTS.md': lines('Own', 9), 'a/CLAUDE.md': STUB },
      { a: undefined, 'b/AGENTS.md': `${lines('Own', 9)}[a](../docs/Guide.md)\n`, 'b/CLAUDE.md': STUB },
      ['b/AGENTS.md:10-10'],
    ],
    [
      'lines to add',
      {
        [CONFIG]: 'preset: strict\n',
        'CLAUDE.md': FILLER,
        '.gitignore': 'AGENTS.local.md\nCLAUDE.local.md\n.ai/*\n',
      },
      { '.gitignore': '/built\n' },
      ['.gitignore:1-1'],
    ],
    [
      'lines to drop',
      {
        [CONFIG]: 'preset: strict\n',
        'CLAUDE.md': FILLER,
        '.gitignore': 'AGENTS.local.md\nCLAUDE.local.md\n.ai/*\n',
      },
      { 'CLAUDE.md': `${FILLER}One.\nTwo.\n` },
      ['CLAUDE.md:13-14'],
    ],
  ])('applying gives the bytes of --fix: %s', async (_, main, change, expected) => {
    const { site, request, run, places } = await requestWith(change, main);
    const fixed = site.clone('topic');
    await doctor(fixed, ['--fix', '--base', 'origin/main']);
    await run();
    expect(places()).toEqual(expected);
    applySuggestions(site.project, request);
    expect(site.clone('topic').contents()).toEqual(fixed.contents());
  });

  test('lines count in the head, and what lies outside the diff or is right after the merge is left out', async () => {
    const old = `${WRONG}${FILLER}`;
    const { site, run, places } = await requestWith(
      { 'AGENTS.md': `${old}${WRONG}[b](Other.md)\n` },
      { 'AGENTS.md': old, 'other.md': 'Other.\n' },
    );
    site.push('main', { 'AGENTS.md': `One.\nTwo.\n${old}`, 'Other.md': 'New.\n' });
    expect(await run()).toMatchObject({ code: 1, said: expect.stringContaining('Posted 1 suggestion.') });
    expect(places()).toEqual(['AGENTS.md:14-14']);
  });

  test('a repair that reaches from one hunk into another is left out', async () => {
    const settings = (comma: string) => `{\n  "a": [1${comma}],\n${'\n'.repeat(9)}  "b": [1${comma}]\n}\n`;
    const { run } = await requestWith(
      { '.claude/settings.json': settings(',') },
      { '.claude/settings.json': settings('') },
    );
    expect(await run()).toMatchObject({
      code: 1,
      writes: [],
      said: expect.stringContaining('no repair fits'),
    });
  });

  test('a file that is only renamed has no line to take one', async () => {
    const own = { 'AGENTS.md': '[a](../docs/Guide.md)\n', 'CLAUDE.md': STUB };
    const below = (folder: string) =>
      Object.fromEntries(Object.entries(own).map(([name, text]) => [`${folder}/${name}`, text]));
    const { run } = await requestWith({ a: undefined, ...below('b') }, below('a'));
    expect(await run()).toMatchObject({ code: 1, writes: [] });
  });

  test('the history proves a rename that the base has already, also in a job that repairs its checkout', async () => {
    const { site, run, places } = await requestWith({
      'docs/guide.md': undefined,
      'manual.md': MAIN['docs/guide.md'],
    });
    site.project.moveBranch('main', String(site.tip('topic')));
    site.push('topic', { 'AGENTS.md': FILLER + RIGHT });
    await run({ history: 'true', fix: 'true' }, { detached: true }, site.clone('topic'));
    expect(places()).toEqual(['AGENTS.md:13-13']);
  });

  test('basic repairs offer no wider one, and say how to get it', async () => {
    const { run } = await requestWith();
    expect(await run({ repairs: 'basic' })).toMatchObject({
      writes: [],
      said: expect.stringMatching(/Posted no suggestion.*`repairs: all`/),
    });
  });

  test('one stays as its line moves, is renewed when that changes, and is taken back when it is mended', async () => {
    const { site, request, run } = await requestWith();
    await run({ comment: 'true' }, { detached: true });
    const [first] = request.lineComments;
    expect(first.body).toMatch(
      /^<!-- harness-doctor v1 suggestion text=\w+ job=\w+ edit=\w+ -->\n\n.*docs\/Guide\.md/,
    );
    site.push('topic', { 'AGENTS.md': `More.\n${FILLER}${WRONG}` });
    expect(await run()).toMatchObject({
      writes: [],
      said: expect.stringContaining('Posted no new suggestion.'),
    });

    site.push('topic', { 'AGENTS.md': `${FILLER}Do: ${WRONG}` });
    site.project.reply(request, first, kind === 'gitlab' ? { isSystem: true } : { author: 'app' });
    expect((await run()).said).toContain('Posted 1 suggestion. Took back 1 suggestion.');
    site.push('topic', { 'docs/Guide.md': 'Another.\n' });
    expect((await run()).said).toContain('Took back 1 suggestion.');
    expect(request.lineComments.filter(({ replyTo }) => !replyTo)).toEqual([]);
  });

  test('one with a reply is neither taken back nor made again', async () => {
    const { site, request, run } = await requestWith();
    await run();
    site.project.reply(request, request.lineComments[0]);
    for (const text of [FILLER + RIGHT, WRONG + FILLER]) {
      site.push('topic', { 'AGENTS.md': text });
      expect((await run()).writes).toEqual([]);
    }
  });

  test("another account's thread is left alone, whatever it holds", async () => {
    const { site, request, run } = await requestWith();
    await run({}, { token: site.forge.tokens.person });
    site.project.commentOnLines(request, { ...request.lineComments[0], author: 'bot', body: 'No marker.' });
    site.push('topic', { 'AGENTS.md': FILLER + RIGHT });
    expect(await run()).toMatchObject({ code: 0, writes: [] });
  });

  test('a job with another config neither repeats it nor takes it back', async () => {
    const { run, places } = await requestWith();
    await run();
    for (const other of [{ 'fail-on': 'warning' }, { preset: 'strict', repairs: 'basic' }] as Inputs[])
      expect((await run(other)).writes).toEqual([]);
    expect(places()).toHaveLength(1);
  });

  test('two runs at once leave one', async () => {
    const { site, run, places } = await requestWith();
    site.forge.intercept = async (call) => {
      if (!isPost(call)) return undefined;
      site.forge.intercept = undefined;
      await run({ 'fail-on': 'warning' });
      return undefined;
    };
    await run();
    expect(places()).toEqual(['AGENTS.md:13-13']);
  });

  test('a double that a run left behind is removed, also if another run is faster', async () => {
    const { site, request, run } = await requestWith();
    await run();
    const [first] = request.lineComments;
    site.project.commentOnLines(request, first);
    site.forge.intercept = ({ method }) => void (method === 'DELETE' && request.lineComments.pop());
    expect(await run()).toMatchObject({ code: 1, writes: [{ method: 'DELETE', status: 404 }] });
    expect(request.lineComments).toEqual([first]);
  });

  test('after a lost reply, thirty stand, in one review', async () => {
    const { site, request, run, places } = await requestWith({ 'AGENTS.md': FILLER + WRONG.repeat(32) });
    const faults = ['lost' as const];
    site.forge.intercept = (call) => (isPost(call) ? faults.pop() : undefined);
    expect((await run()).said).toContain('2 more wait');
    expect([places().length, new Set(places()).size, request.reviews.length]).toEqual([
      30,
      30,
      kind === 'github' ? 1 : 0,
    ]);
  });

  test('a late run, and one for a closed request, write nothing', async () => {
    const { site, request, run } = await requestWith();
    const late = { code: 1, writes: [], said: expect.stringContaining('Left the suggestions as they are') };
    const head = site.tip('topic');
    site.forge.intercept = ({ path }) =>
      void (/(?:comments|discussions)\?/.test(path) && site.push('topic', {}));
    expect(await run()).toMatchObject(late);
    site.forge.intercept = undefined;
    expect(await run({}, { head })).toMatchObject(late);
    site.project.closeRequest(request);
    expect(await run()).toMatchObject(late);
  });

  test('a dry run prints what it would post and delete', async () => {
    const { site, request, run } = await requestWith();
    await run();
    site.push('topic', { 'AGENTS.md': `${FILLER}Do: ${WRONG}` });
    const { writes, said } = await run({ 'dry-run': 'true' });
    expect(writes).toEqual([]);
    for (const text of [
      'Would suggest at AGENTS.md:13:',
      `\nDo: ${RIGHT}`,
      `Would delete suggestion ${request.lineComments[0].id}`,
    ])
      expect(said).toContain(text);
  });

  test('a fork and a push are skipped, and a weak token is named after the reports are written', async () => {
    const { site, run } = await requestWith();
    expect(await run({}, { fork: true })).toMatchObject({ code: 1, reads: 0, writes: [] });
    expect((await run({}, { event: 'push' })).said).toContain(
      'Posted no suggestion: this run is not for a merge request.',
    );
    const token = site.forge.tokens.readOnly;
    expect(await run({}, { token })).toMatchObject({
      code: 2,
      said: expect.stringContaining(kind === 'github' ? '`pull-requests: write`' : 'the `api` scope'),
      reports: { 'summary.md': expect.any(String) },
    });
    const asDependabot = await run({}, { token, env: { GITHUB_ACTOR: 'dependabot[bot]' } });
    expect(asDependabot.code).toBe(kind === 'github' ? 1 : 2);
  });

  test('only GitHub takes one for more than 101 lines', async () => {
    const { run, places } = await requestWith({
      '.claude/settings.json': `{\n  "a": [1,],\n${'\n'.repeat(100)}  "b": [1,]\n}\n`,
    });
    await run();
    expect(places()).toEqual(kind === 'github' ? ['.claude/settings.json:2-103'] : []);
  });
});
