import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { writeFiles } from '../src/repo/write';
import { doctor, findings, report, said } from './support/doctor';
import { posixTest } from './support/platform';
import {
  emptyRepo,
  ENV,
  type Files,
  IGNORES,
  pair,
  repo,
  RULES,
  scratch,
  soundRepo,
  utf16,
} from './support/repo';

const LEGACY = Buffer.from('Caf\xe9\r\n', 'latin1');

describe('a repair', () => {
  test.each<[string, Files, Files]>([
    ['creates CLAUDE.md', { 'CLAUDE.md': undefined }, {}],
    ['creates AGENTS.md', { 'x/CLAUDE.md': RULES }, pair(RULES, 'x/')],
    ['overwrites CLAUDE.md', { 'CLAUDE.md': '@AGENTS.md\n' }, {}],
    ['copies bytes', { 'AGENTS.md': LEGACY }, pair(LEGACY)],
    ['copies UTF-16', { 'AGENTS.md': utf16(RULES) }, pair(utf16(RULES))],
    ['replaces a link to the partner', { 'CLAUDE.md': { link: './AGENTS.md' } }, {}],
    ['replaces AGENTS.md when it is the link', { 'AGENTS.md': { link: 'CLAUDE.md' } }, {}],
    ['replaces a dangling link from the partner', { 'AGENTS.md': { link: 'gone.md' } }, {}],
    ['replaces a link whose target ends in a newline', { 'CLAUDE.md': { link: 'AGENTS.md\n' } }, {}],
    ['replaces a link to itself from the partner', { 'CLAUDE.md': { link: 'CLAUDE.md' } }, {}],
    [
      'follows a chain',
      { 'x/CLAUDE.md': { link: 'AGENTS.md' }, 'x/AGENTS.md': { link: '../doc.md' }, 'doc.md': 'Doc.\n' },
      { ...pair('Doc.\n', 'x/'), 'doc.md': 'Doc.\n' },
    ],
    [
      'settles a link and then the difference behind it',
      { 'CLAUDE.md': { link: 'doc.md' }, 'doc.md': 'Doc.\n' },
      { 'doc.md': 'Doc.\n' },
    ],
    [
      'settles a link and then its missing partner',
      { 'x/AGENTS.md': { link: '../AGENTS.md' } },
      pair(RULES, 'x/'),
    ],
    [
      'copies a short file that names its partner',
      { 'AGENTS.md': 'Use tabs.\nKeep CLAUDE.md the same.\n' },
      pair('Use tabs.\nKeep CLAUDE.md the same.\n'),
    ],
    ['copies a file that is only its own title', { 'AGENTS.md': '# AGENTS.md\n' }, pair('# AGENTS.md\n')],
    [
      'copies a heading underlined like a conflict',
      { 'AGENTS.md': 'Heading\n=======\n' },
      pair('Heading\n=======\n'),
    ],
  ])('%s', async (_, before, after) => {
    const tree = soundRepo(before);
    const index = fs.readFileSync(tree.path('.git/index'));
    expect((await report(tree, ['--fix'])).status).toBe('FIXED');
    expect(tree.contents()).toEqual(soundRepo(after).contents());
    expect(fs.readFileSync(tree.path('.git/index'))).toEqual(index);
    expect((await report(tree, ['--fix'])).status).toBe('OK');
  });

  test.each<[string, Files]>([
    ['is empty', { 'AGENTS.md': ' \n\n' }],
    ['is empty', { 'AGENTS.md': '', 'CLAUDE.md': { link: 'AGENTS.md' } }],
    ['only points at', { 'AGENTS.md': '@CLAUDE.md\n' }],
    ['only points at', { 'AGENTS.md': utf16('# Agents\r\n\r\nSee CLAUDE.md.\r\n') }],
    ['only points at', { 'AGENTS.md': 'Read [CLAUDE.md](CLAUDE.md) before you\nchange anything.\n' }],
    ['only points at', { 'AGENTS.md': '# See CLAUDE.md\n' }],
    ['only points at', { 'AGENTS.md': undefined, 'CLAUDE.md': '@AGENTS.md' }],
    [
      'only points at',
      { 'x/CLAUDE.md': '# CLAUDE.md\n\nThis file provides guidance to a tool.\n\n@../AGENTS.md\n' },
    ],
    ['only points at', { 'AGENTS.md': 'CLAUDE.md' }],
    ['has conflict markers', { 'AGENTS.md': '<<<<<<< HEAD\na\n=======\nb\n>>>>>>> other\n' }],
    ['differ only in case from Agents.md', { 'AGENTS.md': undefined, 'Agents.md': RULES }],
    ['out of the work tree', { 'CLAUDE.md': { link: '../elsewhere.md' } }],
    ['out of the work tree', { 'CLAUDE.md': { link: process.execPath } }],
    ['out of the work tree', { 'CLAUDE.md': { link: '.git/config' } }],
    ['out of the work tree', { 'CLAUDE.md': { link: 'via/config' }, via: { link: '.git' } }],
    ['in a loop', { 'CLAUDE.md': { link: 'AGENTS.md' }, 'AGENTS.md': { link: 'CLAUDE.md' } }],
    ['"x/gone", which does not exist', { 'x/CLAUDE.md': { link: 'gone' } }],
    ['not a tracked regular file', { 'CLAUDE.md': { link: 'docs' }, 'docs/a.md': 'x' }],
  ])('is refused: %s (%#)', async (reason, files) => {
    const tree = soundRepo(files);
    const before = tree.contents();
    const [finding] = await findings(tree, ['--fix']);
    expect(finding).toMatchObject({ fixable: false, fixed: false, help: expect.stringContaining(reason) });
    expect(tree.contents()).toEqual(before);
  });

  test('never copies or shows an untracked file behind a link', async () => {
    const tree = soundRepo({ 'CLAUDE.md': { link: '.env' } }).write({ '.env': 'PASSWORD=hunter2\n' });
    const before = tree.contents();
    const { code, stdout } = await doctor(tree, ['--fix', '--format', 'markdown']);
    expect([code, tree.contents()]).toEqual([1, before]);
    expect(stdout).not.toContain('hunter2');
  });

  test('follows a link to an untracked partner', async () => {
    const tree = emptyRepo().write({ 'AGENTS.md': RULES, 'CLAUDE.md': { link: 'AGENTS.md' } });
    await doctor(tree, ['--fix']);
    expect(tree.contents()).toEqual({ ...pair(RULES), '.gitignore': IGNORES });
  });

  test('does not write through a hard link', async () => {
    const tree = soundRepo({ 'CLAUDE.md': 'Old.\n' });
    fs.linkSync(tree.path('CLAUDE.md'), tree.path('other.md'));
    await doctor(tree, ['--fix']);
    expect(tree.read('other.md')).toBe('Old.\n');
  });

  posixTest('keeps the mode', async () => {
    const tree = soundRepo({ '.gitignore': 'x\n' });
    fs.chmodSync(tree.path('.gitignore'), 0o750);
    await doctor(tree, ['--fix']);
    expect(fs.statSync(tree.path('.gitignore')).mode & 0o777).toBe(0o750);
  });

  test('leaves a check FAIL while anything is left, and later checks see it', async () => {
    const tree = soundRepo({ 'a/CLAUDE.md': 'Read .ai/gone.md\n', 'b/AGENTS.md': '' });
    const { checks } = await report(tree, ['--fix']);
    expect(checks.map(({ status }) => status)).toEqual(['FAIL', 'FAIL', 'OK', 'OK']);
    expect(checks.flatMap((check) => check.findings).filter(({ fixed }) => !fixed)).toEqual(
      await findings(tree),
    );
  });
});

describe('dropped lines', () => {
  test('that git holds come back with the command shown', async () => {
    const old = `${RULES}One.\nTwo.\n`;
    const tree = soundRepo({ 'CLAUDE.md': old });
    const [{ help }] = await findings(tree, ['--fix']);
    expect(help).toContain('dropped 2 lines that only CLAUDE.md had');
    expect(tree.git('show', String(/`git show (\w+)`/.exec(help)?.[1]))).toBe(old.trimEnd());
  });

  test('that git does not hold are saved first, and no backup replaces another', async () => {
    const tree = soundRepo();
    const saved = [];
    for (const draft of ['First.\n', 'Second.\n']) {
      const [{ help }] = await findings(tree.write({ 'CLAUDE.md': draft }), ['--fix']);
      saved.push(String(/saved as `(.+)`/.exec(help)?.[1]));
    }
    expect(saved.map((path) => fs.readFileSync(path, 'utf8'))).toEqual(['First.\n', 'Second.\n']);
    expect(saved[0].startsWith(tree.path('.git'))).toBe(true);
  });

  test('are not claimed when only the line endings change', async () => {
    const [{ help }] = await findings(soundRepo({ 'CLAUDE.md': RULES.replaceAll('\n', '\r\n') }), ['--fix']);
    expect(help).toBe('Copied AGENTS.md to CLAUDE.md.');
  });

  test('stay where they are when the backup cannot be written', async () => {
    const tree = soundRepo().write({ 'CLAUDE.md': 'Draft.\n', '.git/harness-doctor': 'in the way' });
    expect(await doctor(tree, ['--fix'])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('Cannot write'),
    });
    expect(tree.read('CLAUDE.md')).toBe('Draft.\n');
  });
});

test('when one file cannot be written, none is changed and nothing is left behind', () => {
  const folder = scratch();
  fs.writeFileSync(join(folder, 'a'), 'old');
  const edits = ['a', 'a/b'].map((path) => ({ path, content: Buffer.from('new') }));
  expect(writeFiles(folder, edits)._unsafeUnwrapErr()).toMatchObject({ kind: 'cannot-write', path: 'a/b' });
  expect([fs.readdirSync(folder), fs.readFileSync(join(folder, 'a'), 'utf8')]).toEqual([['a'], 'old']);
});

describe('--dry-run', () => {
  const many = (word: string) => Array.from({ length: 1500 }, (_, line) => `${word} ${line}\n`).join('');

  test('writes nothing, and prints a patch that git applies', async () => {
    const tree = repo({
      'AGENTS.md': RULES,
      'CLAUDE.md': '# Rules\n\nOld.',
      'a b/AGENTS.md': 'No last newline.',
      'link/AGENTS.md': RULES,
      'link/CLAUDE.md': { link: 'AGENTS.md' },
      'other/AGENTS.md': many('new'),
      'other/CLAUDE.md': many('old'),
      '.gitignore': '',
    });
    const before = tree.contents();
    const { code, stdout } = await doctor(tree, ['--fix', '--dry-run']);
    expect([code, tree.contents()]).toEqual([1, before]);

    execFileSync('git', ['apply'], { cwd: tree.root, env: ENV, input: stdout, stdio: 'pipe' });
    expect(await said(tree)).toEqual([]);
  });

  posixTest('keeps tabs, and quotes a name as git does', async () => {
    const tree = soundRepo({ 'a"b/AGENTS.md': '\tIndented.\n' });
    const { stdout } = await doctor(tree, ['--dry-run']);
    execFileSync('git', ['apply'], { cwd: tree.root, env: ENV, input: stdout, stdio: 'pipe' });
    expect(await said(tree)).toEqual([]);
  });

  test('shows a change that is only a byte-order mark', async () => {
    const { stdout } = await doctor(soundRepo({ 'CLAUDE.md': `\uFEFF${RULES}` }), ['--dry-run']);
    expect(stdout).toContain('-\\ufeff# Rules\n+# Rules');
  });

  test('prints no patch for a sound repository', async () => {
    const tree = soundRepo();
    expect(await doctor(tree, ['--fix', '--dry-run'])).toEqual(await doctor(tree));
  });
});
