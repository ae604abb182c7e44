import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { errAsync, ok, okAsync, type ResultAsync, safeTry } from 'neverthrow';
import type { Failure } from '../common/failure';
import type { Env } from '../common/host';
import { CONFIG_NAMES } from '../policy/policy';
import { retrying, waitNotice } from '../forge/retrying';
import { isInSkippedFolder } from '../harness/roles';
import { type Git, gitIn } from '../repo/git';
import { SUBMODULE_MODE } from '../repo/listing';
import type { Objects } from '../repo/objects';
import { credentialsFor, fetchBlobs, withOutageNamed } from '../repo/remote';
import { gitStore } from '../repo/stores/git';
import type { Store } from '../repo/stores/store';
import { SOURCE } from '../tools/model/tool';
import { DEFAULT_MIRROR } from '../tools/names';
import type { Target } from './targets';

export type Clone = Objects & { git: Git };

export interface CloneOptions {
  program: string;
  cwd: string;
  env: Env;
  log: (text: string) => void;
}

/** More than any real repository's instructions or list of files, and little enough to hold for several at once. */
const MAX_BYTES = 100 * 1024 * 1024;
/** git does not pass on a server's Retry-After. */
const PAUSES_MS = [1000, 5000, 20_000, 60_000];

/** Opens a local repository where it is. Clones a remote one into `folder`: one commit's trees, and no blob. */
export function openTarget(
  { url, server }: Target,
  folder: string,
  { program, cwd, env, log }: CloneOptions,
): ResultAsync<Clone, Failure> {
  const gitAt = (at: string, extra: Env): Git => {
    const git = gitIn(program, at, {
      ...env,
      GIT_DIR: undefined,
      GIT_WORK_TREE: undefined,
      GIT_CEILING_DIRECTORIES: dirname(at),
      ...extra,
    });
    return (args, call) =>
      retrying(
        () => git(args, { ...call, isRemote: true, maxBytes: MAX_BYTES }).mapErr(withOutageNamed),
        PAUSES_MS,
        (pause, status) => {
          log(waitNotice(pause / 1000, status));
        },
      );
  };
  const refuse = (problem: string): ResultAsync<never, Failure> => errAsync({ kind: 'bad-target', problem });

  if (!server && !/^[\w+]+:\/\/|^[\w.@-]{2,}:/.test(url)) {
    const path = resolve(cwd, url);
    if (!existsSync(path)) return refuse('There is no such folder');
    const git = gitAt(path, {});
    return okAsync({ git, store: gitStore(git) });
  }
  if (server && !/^https?:/.test(url)) return refuse('The forge gives no HTTP address for it');
  if (/^https?:\/\/[^/]*@/.test(url))
    return refuse(
      'Its URL holds a credential. Put that in HARNESS_DOCTOR_TOKEN, and name the forge with --api-url',
    );

  const credentials = server ? credentialsFor(server.url, server.connection.token, env) : {};
  const clone = [
    'clone',
    '--quiet',
    '--bare',
    '--depth=1',
    '--filter=blob:none',
    '--no-tags',
    '--template=',
    '--origin=origin',
    '--',
    url,
    folder,
  ];
  return gitAt(
    dirname(folder),
    credentials,
  )(clone).map(() => {
    const git = gitAt(folder, { ...credentials, GIT_DIR: folder });
    return { git, store: fetchingStore(git) };
  });
}

/** Fetches blobs in batches; git by itself would call the server for each. The first batch takes what checks usually read. */
function fetchingStore(git: Git): Store {
  const store = gitStore(git);
  const blobs = new Map<string, Buffer | undefined>();
  let likely: string[] = [];
  return {
    ...store,
    listCommit: (commit) =>
      store.listCommit(commit).andTee((tracked) => {
        const named = [SOURCE, DEFAULT_MIRROR]
          .flatMap((name) => tracked.named(name))
          .filter((path) => !isInSkippedFolder(path));
        likely = [...CONFIG_NAMES, '.gitignore', ...named]
          .flatMap((path) => tracked.get(path) ?? [])
          .filter(({ mode }) => mode !== SUBMODULE_MODE)
          .map(({ oid }) => oid);
      }),
    readBlobs: (oids) =>
      safeTry(async function* () {
        const wanted = [...new Set([...oids, ...likely])].filter((oid) => !blobs.has(oid));
        if (wanted.length > 0) {
          yield* fetchBlobs(git, wanted);
          (yield* store.readBlobs(wanted)).forEach((blob, index) => blobs.set(wanted[index], blob));
        }
        return ok(oids.map((oid) => blobs.get(oid)));
      }),
  };
}
