import { ok, type ResultAsync, safeTry } from 'neverthrow';
import type { Failure } from '../common/failure';
import { type Host, screenOf } from '../common/host';
import { countOpen } from '../doctor/finding';
import { runDoctor } from '../doctor/run';
import { withFilteredFromDisk } from '../repo/filters';
import type { Git } from '../repo/git';
import type { Repository } from '../repo/repository';
import type { Store } from '../repo/stores/store';
import { errorLines } from '../reports/text';
import { matcherOf } from '../syntax/globs';
import { count } from '../syntax/words';
import { PERSONAL_FILES } from '../tools';
import { runOptionsOf } from './check';
import type { Options } from './options';

/** The errors that the work tree has and the base, or else HEAD, has not, in words for an agent. */
export function newErrors(
  repository: Repository,
  git: Git,
  options: Options,
  host: Host,
): ResultAsync<string, Failure> {
  return safeTry(async function* () {
    const run = yield* runOptionsOf(options, repository, host);
    const shared = withoutPersonalFiles(withFilteredFromDisk(repository, git));
    const { report } = yield* runDoctor(shared, { ...run, onlyNew: true });
    const errors = countOpen(report.checks, 'error');
    const lead = `harness-doctor: the changes since ${run.base?.ref ?? 'the start'} cause ${count(errors, 'error')} in the files that instruct coding agents. Mend what your work caused, and tell the user of the rest.`;
    return ok(errors > 0 ? `${lead}\n${errorLines(report, { manual: host.manual }, screenOf(host))}` : '');
  });
}

/** A personal file is never committed, so it differs from HEAD at every stop. It counts as ignored. */
function withoutPersonalFiles(repository: Repository): Repository {
  const { store } = repository;
  const listUntracked: Store['listUntracked'] = () =>
    store.listUntracked().map((all) => all.without(all.startingWith('').filter(matcherOf(PERSONAL_FILES))));
  return { ...repository, store: { ...store, listUntracked } };
}
