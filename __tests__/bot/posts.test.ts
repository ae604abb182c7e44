import { describe, expect, test } from '@jest/globals';
import { pair, RULES, SOUND } from '../support/repo';
import { KINDS, Site } from '../support/site';

const FAULT = { 'CLAUDE.md': undefined };
const ON_REQUEST = { event: 'request', branch: 'topic' } as const;
const COMMENT = { comment: 'true' };
const ISSUE = { issue: 'true' };
const stored = (topic: string) =>
  `<!-- harness-doctor v1 ${topic} text=0 -->\n\nOld.\n\n<!-- /harness-doctor -->`;

describe.each(KINDS)('on %s', (kind) => {
  async function withRequest() {
    const site = await Site.with(kind, {});
    site.push('topic', FAULT);
    return { site, request: site.requestFrom('topic') };
  }

  test('one comment appears with the first fault, and is edited in place', async () => {
    const site = await Site.with(kind, {});
    const texts = [];
    for (const files of [{}, FAULT, { 'x/AGENTS.md': RULES }, { ...SOUND, x: undefined }]) {
      site.push('topic', files);
      await site.run(COMMENT, ON_REQUEST);
      texts.push(
        site.requestFrom('topic').comments.map(({ body }) => /harness-doctor: (.*)/.exec(body)?.[1]),
      );
    }
    expect(texts).toEqual([[], ['1 new error'], ['2 new errors'], ['all is well']]);
  });

  test.each(['bot', 'app', 'person'] as const)(
    "the %s's token finds its own comment among many, and edits no other",
    async (me) => {
      const { site, request } = await withRequest();
      const chatter = () =>
        Array.from({ length: 120 }, () => site.project.comment(request, { body: 'Looks good.' }));
      chatter();
      const marked = (['bot', 'app', 'person'] as const).map((author) =>
        site.project.comment(request, { author, body: stored('comment') }),
      );
      chatter();
      await site.run(COMMENT, { ...ON_REQUEST, token: site.forge.tokens[me] });
      expect([
        request.comments.length,
        marked.filter(({ body }) => !body.includes('Old.')).map(({ author }) => author),
      ]).toEqual([243, [me]]);
    },
  );

  test('a double comment is removed, and one that lost its end marker is still kept', async () => {
    const { site, request } = await withRequest();
    const [first] = [1, 2].map(() =>
      site.project.comment(request, { author: 'bot', body: stored('comment').slice(0, -10) }),
    );
    await site.run(COMMENT, ON_REQUEST);
    expect(request.comments).toEqual([{ ...first, body: expect.stringContaining('1 new error') }]);
  });

  test('a comment that another run posts at the same time is kept, and its own removed', async () => {
    const { site, request } = await withRequest();
    let other: { id: number } | undefined;
    site.forge.intercept = ({ method, path }) => {
      if (method === 'POST' && /(?:comments|notes)$/.test(path))
        other = site.project.comment(request, { author: 'bot', body: stored('comment') });
      return undefined;
    };
    await site.run(COMMENT, ON_REQUEST);
    expect(request.comments).toMatchObject([{ id: other?.id, body: expect.stringContaining('1 new error') }]);
  });

  test('the comment links the fix-up request that the run opens or keeps', async () => {
    const { site, request } = await withRequest();
    const run = () => site.run({ ...COMMENT, 'fix-request': 'true' }, ON_REQUEST);
    const url = /Opened the fix-up request (\S+)/.exec((await run()).said)?.[1];
    expect(request.comments[0].body).toContain(`fix-up request](${url})`);
    expect((await run()).writes).toEqual([]);
  });

  test('a dry run shows the comment, and posts none', async () => {
    const { site } = await withRequest();
    expect(await site.run({ ...COMMENT, 'dry-run': 'true' }, ON_REQUEST)).toMatchObject({
      said: expect.stringMatching(/Would .*comment[^]*harness-doctor: 1 new error/i),
      writes: [],
    });
  });

  test('one issue follows the faults, and is closed when all is well', async () => {
    const site = await Site.with(kind, {});
    const states = [];
    for (const files of [{}, FAULT, { 'x/AGENTS.md': RULES }, { ...SOUND, x: undefined }, {}]) {
      site.push('main', files);
      await site.run({ ...ISSUE, labels: 'bot' });
      states.push(
        site.project.issues.map(
          ({ state, body, labels }) => `${state} ${labels} ${/harness-doctor: (.*)/.exec(body)?.[1]}`,
        ),
      );
    }
    expect(states).toEqual([
      [],
      ['open bot 1 error'],
      ['open bot 2 errors'],
      ['closed bot all is well'],
      ['closed bot all is well'],
    ]);
  });

  test("its issue is found among many, and a person's with the marker is left", async () => {
    const site = await Site.with(kind, FAULT);
    const own = site.project.openIssue({ author: 'bot', body: stored('issue') });
    const copy = site.project.openIssue({ body: stored('issue') });
    for (let n = 0; n < 220; n++) site.project.openIssue({ author: 'bot' });
    await site.run(ISSUE, { event: 'push' });
    expect([site.project.issues.length, own.body.includes('1 error'), copy.body]).toEqual([
      222,
      true,
      stored('issue'),
    ]);
  });

  test('an old run, started again, does not say that all is well', async () => {
    const site = await Site.with(kind, {});
    const tree = site.checkout();
    site.push('main', FAULT);
    await site.run(ISSUE);
    expect(await site.run(ISSUE, {}, tree)).toMatchObject({
      writes: [],
      said: expect.stringContaining('has moved on'),
    });
    const unknown = { env: { GITHUB_SHA: undefined, CI_COMMIT_SHA: undefined } };
    expect((await site.run(ISSUE, unknown, tree)).said).toContain('Closed the tracking issue');
  });

  test('a late run of an old commit that failed opens, edits and comments nothing', async () => {
    const { site, request } = await withRequest();
    site.push('main', FAULT);
    const [main, topic, old] = [
      site.checkout(),
      site.checkout({ branch: 'topic' }),
      String(site.tip('topic')),
    ];
    const late = { ...ON_REQUEST, head: old };
    for (const files of [SOUND, { 'x/AGENTS.md': RULES }]) {
      for (const branch of ['main', 'topic']) site.push(branch, files);
      await site.run(ISSUE);
      await site.run(COMMENT, ON_REQUEST);
      for (const run of [await site.run(ISSUE, {}, main), await site.run(COMMENT, late, topic)])
        expect(run).toMatchObject({ code: 1, writes: [], said: expect.stringContaining('has moved on') });
    }
    expect([site.project.issues.length, request.comments.length]).toEqual([1, 1]);
  });

  test.each(['bot', 'app', 'person'] as const)(
    'an issue of the %s that a person closed stays closed until the findings change',
    async (me) => {
      const site = await Site.with(kind, pair('.ai/gone.md\n'));
      const run = () => site.run(ISSUE, { token: site.forge.tokens[me] });
      await run();
      site.project.setState(site.project.issues[0], 'closed', 'person');
      for (let n = 0; n < 120; n++)
        site.project.setState(site.project.openIssue({ author: me }), 'closed', me);
      site.push('main', pair('A line further down:\n.ai/gone.md\n'));
      expect(await run()).toMatchObject({ writes: [], said: expect.stringContaining('was closed') });

      for (const files of [FAULT, SOUND, pair('.ai/gone.md\n')]) {
        site.push('main', files);
        await run();
      }
      expect(site.project.issues.filter(({ body }) => body).map(({ state }) => state)).toEqual([
        'closed',
        'closed',
        'open',
      ]);
    },
  );

  test("a double issue that the bot closed is not taken for a person's closing, and hides none", async () => {
    const site = await Site.with(kind, FAULT);
    const { issues } = site.project;
    await site.run(ISSUE);
    site.project.openIssue({ author: 'bot', body: `${issues[0].body}\nMine.` });
    await site.run(ISSUE);
    site.project.setState(issues[0], 'closed', 'person');
    expect((await site.run(ISSUE)).said).toMatch(/\/1 has the same findings/);

    site.project.setState(issues[0], 'open', 'person');
    for (const files of [SOUND, FAULT]) {
      site.push('main', files);
      await site.run(ISSUE);
    }
    expect([issues.map(({ state }) => state), issues[1].body]).toEqual([
      ['closed', 'closed', 'open'],
      expect.stringMatching(/^Closed by .*\nMine.$/),
    ]);
  });

  test('a late run whose branch is gone does not take back the last comment', async () => {
    const { site, request } = await withRequest();
    await site.run(COMMENT, ON_REQUEST);
    const [tree, head] = [site.checkout({ branch: 'topic' }), site.tip('topic')];
    site.push('topic', SOUND);
    await site.run(COMMENT, ON_REQUEST);
    site.forge.intercept = () => void (site.tip('topic') && site.project.deleteBranch('topic'));
    expect([(await site.run(COMMENT, { ...ON_REQUEST, head }, tree)).writes, request.comments]).toMatchObject(
      [[], [{ body: expect.stringContaining('all is well') }]],
    );
  });

  test("a person's closing of an issue of format 1 without a list of findings holds too", async () => {
    const site = await Site.with(kind, FAULT);
    await site.run(ISSUE);
    const [issue] = site.project.issues;
    issue.body = issue.body.replace(/(?<= text=\w+) .*? -->/, ' -->');
    site.project.setState(issue, 'closed', 'person');
    expect((await site.run(ISSUE)).writes).toEqual([]);
  });

  test.each([{ preset: 'team' }, { config: 'lax.yml' }])(
    'a job with %j keeps its own issue and comment, and old ones are taken over once',
    async (lax) => {
      const site = await Site.with(kind, { ...FAULT, 'lax.yml': 'preset: team' });
      site.push('topic', {});
      const request = site.requestFrom('topic');
      site.project.openIssue({ author: 'bot', body: stored('issue') });
      site.project.comment(request, { author: 'bot', body: stored('comment') });
      const bothJobs = async () => {
        const writes = [];
        for (const inputs of [{}, lax])
          for (const trigger of [{}, ON_REQUEST])
            writes.push(...(await site.run({ ...ISSUE, ...COMMENT, ...inputs }, trigger)).writes);
        return writes.length;
      };
      expect(await bothJobs()).toBe(2);
      expect(site.project.issues).toMatchObject([
        { state: 'open', body: expect.stringContaining('1 error') },
      ]);

      for (const branch of ['main', 'topic']) site.push(branch, { 'CLAUDE.local.md': '' });
      await bothJobs();
      expect([site.project.issues.map(({ title }) => title), request.comments.length]).toEqual([
        ['Untitled', expect.stringMatching(/attention \((team|lax.yml)\)$/)],
        2,
      ]);
    },
  );

  test('a refused label does not stop the issue', async () => {
    const site = await Site.with(kind, FAULT);
    site.project.rules.mayLabel = false;
    expect(await site.run({ ...ISSUE, labels: 'bot' })).toMatchObject({
      code: 1,
      said: expect.stringMatching(/warning.*without its labels/),
    });
    expect(site.project.issues).toMatchObject([{ state: 'open', labels: [] }]);
  });

  test('quoted text closes, mentions and cross-references nothing', async () => {
    const statements = [
      'Closes #12',
      'resolves: acme/app#7',
      'Implements https://forge.example.test/acme/app/-/issues/3',
      'This FIXES   issues #1, #2 and #3',
      'closing JIRA-4',
      'Ask @maintainer about !5, GH-6 and 0123abcd',
    ];
    const site = await Site.with(kind, {
      'CLAUDE.md': `${statements.join('\n')}\nFix the tests.\n`,
      'fixes #8 0123abcd @all/AGENTS.md': '.ai/gone.md',
    });
    site.push('topic', {});
    const all = { ...ISSUE, ...COMMENT, 'fix-request': 'true' };
    await site.run(all, ON_REQUEST);
    const { reports } = await site.run(all);

    const { requests, issues, references } = site.project;
    const posts = [...site.fixRequests(), ...requests[0].comments, ...issues];
    expect([posts.length, references]).toEqual([4, []]);
    for (const { body } of posts) expect(body).toContain('fixes␣#8');
    expect(issues[0].body).toMatch(/-Closes␣#12\n[^]*-Fix the tests.\n/);
    expect(reports['summary.md']).toContain('-Closes #12\n');
  });

  test('a push under only-new does not close the issue on old faults', async () => {
    const site = await Site.with(kind, FAULT);
    const [inputs, before] = [{ ...ISSUE, 'only-new': 'true' }, site.tip('main')];
    await site.run(inputs);
    site.push('main', {});
    expect([(await site.run(inputs, { event: 'push', before })).code, site.project.issues]).toMatchObject([
      0,
      [{ state: 'open' }],
    ]);
  });

  test('a schedule posts no comment, and a request does not touch the issue', async () => {
    const { site } = await withRequest();
    expect(await site.run(COMMENT, { branch: 'topic' })).toMatchObject({ code: 1, reads: 0, writes: [] });
    expect(await site.run(ISSUE, ON_REQUEST)).toMatchObject({ code: 1, reads: 0, writes: [] });
  });

  test.each([{ branch: 'main' }, ON_REQUEST])(
    'with all on and nothing to change, a run makes no write and only a few reads (%#)',
    async (trigger) => {
      const { site } = await withRequest();
      const all = { ...COMMENT, ...ISSUE, 'fix-request': 'true', labels: 'bot' };
      site.push('main', FAULT);
      await site.run(all, trigger);
      site.push(trigger.branch, { 'notes.md': '' });
      const tree = site.checkout(trigger);
      await site.run(all, trigger, tree);
      const { writes, reads } = await site.run(all, trigger, tree);
      // GitLab takes one more, for the project's merge method.
      expect([writes, reads <= (kind === 'github' ? 6 : 7)]).toEqual([[], true]);
    },
  );

  test('a healthy branch with hundreds of open requests costs at most six reads', async () => {
    const site = await Site.with(kind, {});
    site.push('topic', {});
    for (let n = 0; n < 320; n++) site.project.openRequest({ source: 'topic', target: 'main' });
    expect((await site.run({ 'fix-request': 'true' })).reads).toBeLessThanOrEqual(6);
  });

  test('a refused request does not stop the comment', async () => {
    const { site, request } = await withRequest();
    site.project.rules.protectedBranches = /fix/;
    expect([
      (await site.run({ ...COMMENT, 'fix-request': 'true' }, ON_REQUEST)).code,
      request.comments.length,
    ]).toEqual([2, 1]);
  });
});
