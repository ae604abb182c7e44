import { resolve } from 'node:path';
import { type ResultAsync, safeTry } from 'neverthrow';
import type { Failure } from '../common/failure';
import type { Host } from '../common/host';
import { openRepository, type Repository } from '../repo/repository';
import type { Call } from './arguments';

/** The plain command. git lists the files while the checks load. */
export function startCheck({ options, operands }: Call, host: Host): ResultAsync<number, Failure> {
  return safeTry(async function* () {
    const here = resolve(host.cwd, options.path ?? '');
    const opened = openRepository(here, host.env, false);
    const scope =
      operands.length > 0 ? yield* (await import('./paths')).scopeOf(operands, here, opened) : undefined;
    // A repair lists the files under its lock, and `--staged` lists no untracked ones.
    const repository = yield* options.fix || options.staged ? opened : opened.map(withFilesListed);
    return (await import('./check')).runCheck(repository, scope, options, host);
  });
}

function withFilesListed(repository: Repository): Repository {
  const { store } = repository;
  const [untracked, index] = [store.listUntracked(), store.listIndex()];
  return { ...repository, store: { ...store, listIndex: () => index, listUntracked: () => untracked } };
}
