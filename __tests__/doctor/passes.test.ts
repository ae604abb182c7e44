// The checks run again when one has read a placeholder. In the common cases that must not happen.
import { expect, test } from '@jest/globals';
import { okAsync, ResultAsync } from 'neverthrow';
import { baseTreeAt, loadAhead } from '../../src/doctor/base-tree';
import { runChecks } from '../../src/doctor/run-checks';
import { type RunContext, runContextOf } from '../../src/doctor/run-context';
import { policyOf } from '../../src/policy/policy';
import { sharingFiles } from '../../src/repo/commit';
import { settle } from '../../src/repo/deferred';
import { openRepository } from '../../src/repo/repository';
import { snapshotOfWorkTree } from '../../src/repo/work-tree';
import { valueOf } from '../support/memory';
import { ENV, type Repo, skill, teamRepo } from '../support/repo';

const TEAM = policyOf({ preset: 'team' });
const opened = ({ root }: Repo) => valueOf(openRepository(root, ENV, false));

async function passesAndRules(runContext: RunContext) {
  let passes = 0;
  const counter = { ...runContext.checks[0], run: () => (passes++, []) };
  const faults = await valueOf(runChecks({ ...runContext, checks: [...runContext.checks, counter] }));
  return [passes, faults.map(({ rule }) => rule.id)];
}

test.each([
  [1, 1],
  [200, 2],
])('on a change to a skill and %d pages, the checks run %d times', async (amount, passes) => {
  const pages = (text: string) =>
    Object.fromEntries(Array.from({ length: amount }, (_, at) => [`docs/${at}.md`, text]));
  const path = '.claude/skills/ship/SKILL.md';
  const work = teamRepo({ ...pages('Old.'), [path]: skill('name: ship') });
  const base = work.head();
  const repository = await opened(
    work.commit({ ...pages('New.'), [path]: skill('name: ship\nallowed-tools: Bash(make)') }),
  );
  const snapshot = await valueOf(snapshotOfWorkTree(repository, false));
  const baseTree = await valueOf(baseTreeAt(repository, base).andThrough(loadAhead));
  baseTree.snapshot = sharingFiles(baseTree.snapshot, snapshot);
  const runContext = { ...runContextOf(snapshot, TEAM), baseTree };
  expect(await passesAndRules(runContext)).toEqual([passes, ['access/widened']]);
});

test.each([
  ['has ended', 1],
  ['outlasts the listing of the index', 2],
])('where the search for untracked files %s, the checks run %d times', async (state, passes) => {
  const repository = await opened(teamRepo().write({ 'draft/AGENTS.md': '[a](gone.md)\n' }));
  const untracked = await valueOf(repository.store.listUntracked());
  let end = () => {};
  const late = ResultAsync.fromSafePromise(new Promise<void>((resolve) => (end = resolve)));
  const listUntracked = () => (state === 'has ended' ? okAsync() : late).map(() => untracked);
  const store = { ...repository.store, listUntracked };
  const runContext = runContextOf(await valueOf(snapshotOfWorkTree({ ...repository, store }, true)), TEAM);
  const checks = runContext.checks.map((check) => ({ ...check, run: (input) => (end(), check.run(input)) }));
  expect(await passesAndRules({ ...runContext, checks })).toEqual([
    passes,
    expect.arrayContaining(['links/dead']),
  ]);
});

test('a changed file of the base that is lost fails no run that does not read it', async () => {
  const work = teamRepo({ R100: 'Old.', 'notes.md': 'Old notes.' });
  const [base, oid] = [work.head(), work.git('rev-parse', 'HEAD:notes.md').trim()];
  work
    .commit({ R100: 'New.', 'notes.md': 'New notes.' })
    .write({ [`.git/objects/${oid.slice(0, 2)}/${oid.slice(2)}`]: undefined });
  const { snapshot, renames } = await valueOf(baseTreeAt(await opened(work), base).andThrough(loadAhead));
  expect(renames.size).toBe(0);
  expect(await valueOf(settle([snapshot], () => String(snapshot.read('R100'))))).toBe('Old.');
  expect((await settle([snapshot], () => snapshot.read('notes.md'))).isErr()).toBe(true);
});
