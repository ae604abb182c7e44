import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { changedSince } from '../../src/repo/base';
import { settle } from '../../src/repo/deferred';
import { diskAt } from '../../src/repo/disk';
import { findGit } from '../../src/repo/git';
import { Listing } from '../../src/repo/listing';
import { openRepository } from '../../src/repo/repository';
import { snapshotOfWorkTree } from '../../src/repo/work-tree';
import { doctor, findings, NO_GIT, said } from '../support/doctor';
import { valueOf } from '../support/memory';
import { posixTest, rootTest } from '../support/platform';
import { cloneOf, emptyRepo, ENV, pair, Repo, RULES, scratch, SOUND, soundRepo } from '../support/repo';

const lonely = (folder: string) =>
  `parity/missing ${folder}/AGENTS.md:1 ${folder}/: CLAUDE.md not found (AGENTS.md exists)`;

describe.each([
  ['with git', {}],
  ['without git', NO_GIT],
])('reading %s', (_, env) => {
  const saidOf = (tree: { root: string }, ...args: string[]) => said(tree, args, env);

  test('works from any folder, and with -C', async () => {
    const tree = soundRepo({ 'a/AGENTS.md': RULES, 'b/c/file': '' });
    expect(await saidOf({ root: tree.path('b/c') })).toEqual([lonely('a')]);
    expect(await saidOf({ root: scratch() }, '-C', tree.path('b'))).toEqual([lonely('a')]);
  });

  test('sees untracked files unless they are ignored or in another repository', async () => {
    const tree = soundRepo({ 'a/.gitignore': 'built/\n*.md\n!AGENTS.md\n' }).write({
      '.git/info/exclude': 'mine/\n',
      ...Object.fromEntries(
        ['a', 'a/built', 'mine', 'nested'].map((folder) => [`${folder}/AGENTS.md`, RULES]),
      ),
    });
    tree.git('init', '--quiet', 'nested');
    expect(await saidOf(tree)).toEqual([lonely('a')]);
  });

  test("honours a person's global ignore file for untracked files", async () => {
    const config = new Repo(scratch()).write({ 'git/ignore': 'mine/\n' }).root;
    expect(
      await said(soundRepo().write({ 'mine/AGENTS.md': RULES }), [], {
        ...env,
        XDG_CONFIG_HOME: config,
        HOME: undefined,
      }),
    ).toEqual([]);
    expect(
      await said(soundRepo().write({ 'mine/AGENTS.md': RULES }), [], { ...env, HOME: undefined }),
    ).toEqual([lonely('mine')]);
  });

  test('honours core.excludesFile', async () => {
    const home = new Repo(scratch()).write({
      '.gitconfig': '[core]\nexcludesFile = ~/mine\n',
      mine: 'mine/\n',
    });
    expect(
      await said(soundRepo().write({ 'mine/AGENTS.md': RULES }), [], { ...env, HOME: home.root }),
    ).toEqual([]);
  });

  test('takes a deleted file for missing', async () => {
    const tree = soundRepo({ ...pair(RULES, 'a/'), ...pair(RULES, 'b/') });
    expect(await saidOf(tree.write({ 'a/CLAUDE.md': undefined, b: undefined }))).toEqual([lonely('a')]);
  });

  test('does not look through a link that replaced a tracked folder', async () => {
    const outside = new Repo(scratch()).write({ 'AGENTS.md': RULES });
    const tree = soundRepo(pair(RULES, 'a/')).write({ a: { link: outside.root } });
    expect([await saidOf(tree, '--fix'), outside.has('CLAUDE.md')]).toEqual([[], false]);
  });

  test('needs no commit', async () => {
    expect(await saidOf(emptyRepo().write({ ...SOUND, 'a/AGENTS.md': RULES }))).toEqual([lonely('a')]);
  });

  posixTest('reads names with spaces, accents, tabs and newlines', async () => {
    const folders = ['a\tb', 'a\nb', 'a b', 'café', '文档', '😀'];
    const tree = soundRepo(Object.fromEntries(folders.map((folder) => [`${folder}/AGENTS.md`, RULES])));
    expect(await saidOf(tree)).toEqual(folders.map(lonely));
  });

  test('reads a linked worktree, and saves where removing it loses nothing', async () => {
    const linked = new Repo(join(scratch(), 'linked'));
    soundRepo().git('worktree', 'add', '--quiet', linked.root);
    const [{ help }] = await findings(linked.write({ 'CLAUDE.md': 'Draft.\n' }), ['--fix'], env);
    expect(help).toContain(join('.git', 'harness-doctor'));
  });

  test('skips a submodule, and checks it from inside', async () => {
    const inner = soundRepo({ 'a/AGENTS.md': RULES });
    const tree = soundRepo({ ...pair('lib/.ai/x.md'), 'x/CLAUDE.md': { link: '../lib/AGENTS.md' } });
    tree.git('-c', 'protocol.file.allow=always', 'submodule', 'add', '--quiet', inner.root, 'lib');
    expect(await findings(tree, [], env)).toMatchObject([
      { path: 'x/CLAUDE.md', help: expect.stringContaining('into a submodule') },
    ]);
    expect(await saidOf({ root: tree.path('lib') })).toEqual([lonely('a')]);
  });

  test('reads a shallow clone', async () => {
    expect(await saidOf(cloneOf(soundRepo().commit({ 'a/AGENTS.md': RULES }).root, '--depth=1'))).toEqual([
      lonely('a'),
    ]);
  });

  test('checks what a sparse checkout leaves out, and writes nothing there', async () => {
    const tree = soundRepo({
      ...pair('.ai/git.md .ai/deep'),
      '.ai/git.md': '',
      '.ai/deep/x': '',
      ...pair(RULES, 'sound/'),
      'a/AGENTS.md': RULES,
      'big/AGENTS.md': Buffer.alloc(5 * 1024 * 1024),
      'link/AGENTS.md': RULES,
      'link/CLAUDE.md': { link: 'AGENTS.md' },
    });
    tree.git('sparse-checkout', 'set', 'none');
    expect(await findings(tree, ['--fix'], env)).toMatchObject([
      { path: 'a/AGENTS.md', fixable: false, help: expect.stringContaining('outside the sparse checkout') },
      { rule: 'parity/too-large' },
      { rule: 'parity/symlink', fixable: false },
    ]);
    expect(tree.has('a')).toBe(false);
  });

  test('reads a merge in conflict, and reports each path once', async () => {
    const tree = soundRepo();
    tree.git('checkout', '--quiet', '-b', 'other');
    tree.commit({ 'AGENTS.md': 'Theirs.\n', 'CLAUDE.local.md': 'a' }).git('checkout', '--quiet', 'main');
    tree.commit({ 'AGENTS.md': 'Ours.\n', 'CLAUDE.local.md': 'b' });
    expect(() => tree.git('merge', 'other')).toThrow();
    expect(await findings(tree, ['--fix'], env)).toMatchObject([
      { rule: 'parity/differs', help: expect.stringContaining('conflict markers') },
      { rule: 'forbidden/tracked' },
    ]);
  });

  test('knows a link that was checked out as text', async () => {
    const tree = cloneOf(
      soundRepo({ 'AGENTS.md': { link: 'CLAUDE.md' } }).root,
      '--config=core.symlinks=false',
    );
    // git would commit the new text as the link's target.
    expect(await findings(tree, ['--fix'], env)).toMatchObject([
      { rule: 'parity/symlink', fixed: false, help: expect.stringContaining('`git rm`') },
    ]);
    expect(tree.git('status', '--porcelain')).toBe('');
  });

  rootTest("trusts another owner's checkout in CI", async () => {
    const tree = soundRepo();
    execFileSync('chown', ['-R', '12345', tree.root]);
    expect((await doctor(tree, ['ci'], env)).code).toBe(0);
  });

  test.each<[string, (tree: Repo) => unknown]>([
    ['no repository', (tree) => tree.write({ '.git': undefined })],
    ['a .git file that leads nowhere', (tree) => tree.write({ '.git': 'gitdir: gone\n' })],
    ['an empty .git folder', (tree) => tree.write({ '.git': undefined, '.git/x': '' })],
    ['a broken index', (tree) => tree.write({ '.git/index': 'broken'.repeat(20) })],
    [
      'a lost object',
      (tree) => {
        const oid = tree.git('rev-parse', 'HEAD:AGENTS.md');
        tree.git('update-index', '--skip-worktree', 'AGENTS.md');
        tree.write({ 'AGENTS.md': undefined, [`.git/objects/${oid.slice(0, 2)}`]: undefined });
      },
    ],
  ])('exits 2 on %s', async (_name, damage) => {
    const tree = soundRepo();
    damage(tree);
    const { code, stdout, stderr } = await doctor(tree, [], env);
    expect([code, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(/git/);
    expect(stderr).not.toMatch(/\n\s+at /);
  });
});

describe('what only git can read', () => {
  const after =
    (...args: string[]) =>
    () => {
      const tree = soundRepo({ 'a/AGENTS.md': RULES });
      tree.git(...args);
      return tree;
    };

  test.each([
    ['index version 4', after('update-index', '--index-version', '4')],
    ['a split index', after('update-index', '--split-index')],
    ['a sparse index', after('sparse-checkout', 'set', '--sparse-index', 'none')],
    ['SHA-256', () => emptyRepo('--object-format=sha256').commit({ ...SOUND, 'a/AGENTS.md': RULES })],
  ])('%s', async (feature, make) => {
    const tree = make();
    expect(await said(tree)).toEqual([lonely('a')]);
    expect(await doctor(tree, [], NO_GIT)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(`${feature}.*install git`),
    });
  });

  test('an index without a checksum', async () => {
    const tree = soundRepo();
    const index = fs.readFileSync(tree.path('.git/index'));
    tree.write({ '.git/index': index.fill(0, index.length - 20) });
    expect((await doctor(tree, [], NO_GIT)).stderr).toMatch(/without a checksum.*install git/);
  });

  test('the way back names a SHA-256 object', async () => {
    const tree = emptyRepo('--object-format=sha256').commit({ ...SOUND, 'CLAUDE.md': 'Old.' });
    const [{ help }] = await findings(tree, ['--fix']);
    expect(help).toContain(`git show ${tree.git('rev-parse', '--short=12', 'HEAD:CLAUDE.md')}`);
  });
});

describe('git', () => {
  function program(script: string) {
    const folder = scratch();
    fs.writeFileSync(join(folder, 'git'), script, { mode: 0o755 });
    return folder;
  }

  rootTest("refuses another owner's repository outside CI", async () => {
    const tree = soundRepo();
    execFileSync('chown', ['-R', '12345', tree.root]);
    expect(await doctor(tree)).toMatchObject({ code: 2, stderr: expect.stringContaining('safe.directory') });
  });

  posixTest('fetches what a sparse clone without blobs lacks in one call, and only once', async () => {
    const origin = soundRepo(Object.assign({}, ...['a', 'b', 'c'].map((name) => pair(name, `${name}/`))));
    origin.git('config', 'uploadpack.allowFilter', 'true');
    const tree = cloneOf(origin.root, '--filter=blob:none', '--sparse');
    const trace = join(scratch(), 'trace');
    for (let run = 0; run < 2; run++) expect(await said(tree, [], { GIT_TRACE: trace })).toEqual([]);
    expect(fs.readFileSync(trace, 'utf8').match(/built-in: git upload-pack /g)).toHaveLength(1);
  });

  posixTest('stops where a clone without blobs cannot fetch them', async () => {
    const origin = soundRepo(pair('Rules.', 'a/'));
    origin.git('config', 'uploadpack.allowFilter', 'true');
    const tree = cloneOf(origin.root, '--filter=blob:none', '--sparse');
    fs.rmSync(origin.path('.git'), { recursive: true });
    expect(await doctor(tree)).toMatchObject({ code: 2, stderr: expect.stringContaining('git') });
  });

  test('finds exact renames where the contents to compare are missing', async () => {
    const tree = soundRepo({ 'a.txt': 'Same\n', 'b.txt': 'Before\n' });
    const [base, blob] = [tree.head(), tree.git('rev-parse', 'HEAD:b.txt')];
    tree.commit({ 'a.txt': undefined, 'b.txt': undefined, 'c.txt': 'Same\n', 'd.txt': 'After\n' });
    fs.rmSync(tree.path(`.git/objects/${blob.slice(0, 2)}/${blob.slice(2)}`));
    const repository = await valueOf(openRepository(tree.root, ENV, false));
    expect(await valueOf(changedSince(repository, base))).toEqual([
      { path: 'b.txt' },
      { path: 'a.txt', renamedTo: 'c.txt' },
    ]);
  });

  posixTest('runs nothing of the repository', async () => {
    const tree = soundRepo({ git: '#!/bin/sh\ntouch ran\n' });
    fs.chmodSync(tree.path('git'), 0o755);
    tree.git('config', 'core.fsmonitor', tree.path('git'));
    expect((await doctor(tree, ['ci'], { PATH: `.${delimiter}${ENV.PATH}` })).code).toBe(0);
    expect(tree.has('ran')).toBe(false);
  });

  posixTest.each([
    ['#!/bin/sh\nexit 3\n', 'it ended with 3'],
    ['#!/bin/sh\nkill -9 $$\n', 'it ended with SIGKILL'],
    ['#!/no/such/shell\n', 'ENOENT'],
  ])('that fails never reads as OK: %j', async (script, cause) => {
    expect(await doctor(soundRepo(), [], { PATH: program(script) })).toEqual({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining(cause),
    });
  });

  posixTest('that leaves before it has read its input is a failure, not a crash', async () => {
    const { git } = (
      await openRepository(soundRepo().root, { PATH: program('#!/bin/sh\nexit 3\n') }, false)
    )._unsafeUnwrap();
    expect((await git?.(['cat-file'], { input: 'x'.repeat(1e7) }))?.isErr()).toBe(true);
  });

  posixTest('is called as often for many folders as for one', async () => {
    const calls = async (folders: number) => {
      const log = join(scratch(), 'log');
      const tree = soundRepo(
        Object.assign({}, ...Array.from({ length: folders }, (_, n) => pair(`Rule ${n}`, `f${n}/`))),
      );
      tree.git('sparse-checkout', 'set', 'none');
      await doctor(tree, [], {
        PATH: program(`#!/bin/sh\necho >>${log}\nPATH='${ENV.PATH}' exec git "$@"\n`),
      });
      return fs.readFileSync(log, 'utf8').length;
    };
    expect(await calls(30)).toBe(await calls(1));
  });

  test("reads a commit hook's index, and no other repository's", async () => {
    const tree = soundRepo({ 'CLAUDE.local.md': '' });
    fs.copyFileSync(tree.path('.git/index'), tree.path('.git/next-index'));
    tree.git('rm', '--quiet', '--cached', 'CLAUDE.local.md');
    const hook = { GIT_DIR: tree.path('.git'), GIT_INDEX_FILE: tree.path('.git/next-index') };
    expect(await findings(tree, [], hook)).toMatchObject([{ rule: 'forbidden/tracked' }]);
    expect(await findings(soundRepo(), [], hook)).toEqual([]);
  });

  test('is not needed even without a PATH', async () => {
    expect((await doctor(soundRepo(), [], { PATH: undefined })).code).toBe(0);
  });
});

test('a file that cannot be read is a failure, not a finding', async () => {
  const tree = soundRepo();
  const snapshot = (
    await openRepository(tree.root, ENV, false).andThen((opened) => snapshotOfWorkTree(opened, true))
  )._unsafeUnwrap();
  snapshot.entry('AGENTS.md');
  tree.write({ 'AGENTS.md': undefined });
  const outcome = await settle([snapshot], () => snapshot.read('AGENTS.md'));
  expect(outcome._unsafeUnwrapErr()).toMatchObject({ kind: 'cannot-read', path: 'AGENTS.md' });
});

posixTest('a folder that may not be listed, such as a volume of a container, is empty', () => {
  const root = fs.mkdtempSync(join(tmpdir(), 'harness-doctor-test-'));
  fs.chmodSync(root, 0o755);
  fs.mkdirSync(join(root, 'data'), 0);
  const disk = diskAt(root);
  const me = Number(process.geteuid?.());
  // Root may list anything.
  process.seteuid?.(me || 12345);
  const names = disk.namesIn('data');
  process.seteuid?.(me);
  fs.rmdirSync(join(root, 'data'));
  fs.rmdirSync(root);
  expect([names.size, disk.failure()]).toEqual([0, undefined]);
  expect([disk.namesIn('gone').size, disk.failure()?.kind]).toEqual([0, 'cannot-read']);
});

test('a folder on PATH that cannot be read is passed over', () => {
  const found = findGit(ENV);
  expect(found).toContain('git');
  expect(findGit({ PATH: [join(tmpdir(), 'a'.repeat(5000)), ENV.PATH].join(delimiter) })).toBe(found);
});

test('a path in conflict has the same record before and after it is listed', () => {
  const listing = Listing.of(
    ['one 1', 'two 2'].map((stage) => ({ details: `M 100644 ${stage}`, path: 'a' })),
  );
  const first = listing.get('a');
  expect([listing.startingWith(''), listing.get('a')]).toEqual([['a'], first]);
});

test('a history that git cannot read holds no commit at which two files agreed', async () => {
  const tree = soundRepo();
  const first = tree.head();
  tree
    .commit({ 'CLAUDE.md': 'Other.' })
    .write({ [`.git/objects/${first.slice(0, 2)}/${first.slice(2)}`]: undefined });
  const repository = await valueOf(openRepository(tree.root, ENV, false));
  const snapshot = await valueOf(snapshotOfWorkTree(repository, false));
  expect(
    await valueOf(settle([snapshot], () => snapshot.lastAgreed('AGENTS.md', 'CLAUDE.md'))),
  ).toBeUndefined();
});
