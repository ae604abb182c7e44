// A check runs again when it has read a placeholder. These are the common cases in which it must not.
import { expect, test } from '@jest/globals';
import { okAsync, ResultAsync } from 'neverthrow';
import { baseTreeAt } from '../../src/doctor/base-tree';
import { runChecks } from '../../src/doctor/run-checks';
import { type RunContext, runContextOf } from '../../src/doctor/run-context';
import { policyOf } from '../../src/policy/policy';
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

test('the checks run once on a change that edits the harness', async () => {
  const path = '.claude/skills/ship/SKILL.md';
  const work = teamRepo({ [path]: skill('name: ship') });
  const base = work.head();
  const repository = await opened(work.commit({ [path]: skill('name: ship\nallowed-tools: Bash(make)') }));
  const runContext = {
    ...runContextOf(await valueOf(snapshotOfWorkTree(repository, false)), TEAM),
    baseTree: await valueOf(baseTreeAt(repository, base)),
  };
  expect(await passesAndRules(runContext)).toEqual([1, ['access/widened']]);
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
