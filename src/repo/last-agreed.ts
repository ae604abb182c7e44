// Finds the last commit in which two files were the same, in a fixed number of git calls.
import { ok, okAsync, type ResultAsync, safeTry } from 'neverthrow';
import type { Failure } from '../common/failure';
import { type Git, inputLines, outputLines, pathspecsFor } from './git';
import type { Listing } from './listing';
import type { Objects } from './objects';
import { deepen, isShallow } from './remote';
import type { Agreement } from './snapshot';

/** How many commits back the search goes, for each pair. */
const MAX_COMMITS = 500;

/** A blob's id, if the path is a regular file. */
type Version = string | undefined;

/** A commit that touches any of the paths, and for each parent the versions that differ there. */
interface Step {
  commit: string;
  parents: { commit: string; versions: Map<string, Version> }[];
}

/** For each pair of paths, their content in the last commit, up to `tip`, in which it was the same. */
export function lastAgreed(
  repository: Objects,
  tip: string,
  pairs: string[][],
): ResultAsync<Agreement[], Failure> {
  const { git, store } = repository;
  if (!git) return okAsync([]);
  return safeTry(async function* () {
    const search = (): ResultAsync<Version[], Failure> =>
      stepsOf(git, tip, pairs).andThen((steps) =>
        steps.length === 0
          ? okAsync(pairs.map(() => undefined))
          : store.listCommit(tip).map((files) => pairs.map((pair) => agreedVersion(steps, files, pair))),
      );
    let oids = yield* search();
    const isCutOff = oids.includes(undefined) && (yield* isShallow(git));
    if (isCutOff) oids = yield* deepen(repository, [tip], MAX_COMMITS).andThen(search);
    const none: Agreement = isCutOff && (yield* isShallow(git)) ? undefined : 'never';

    const found = oids.filter((oid) => oid !== undefined);
    const contents = (found.length > 0 ? yield* store.readBlobs(found) : []).values();
    return ok(oids.map((oid) => (oid ? contents.next().value : none)));
  });
}

/** Children come before their parents. It reads trees only, so that a clone without blobs fetches none. */
function stepsOf(git: Git, tip: string, pairs: string[][]): ResultAsync<Step[], Failure> {
  const paths = ['--', ...pathspecsFor(pairs.flat())];
  // Before the first commit there is no HEAD.
  const flags = [
    '--ignore-missing',
    '--topo-order',
    '--parents',
    `--max-count=${MAX_COMMITS * pairs.length}`,
  ];
  return safeTry(async function* () {
    const graph = outputLines(yield* git(['rev-list', ...flags, tip, ...paths])).map((line) =>
      line.split(' '),
    );
    const input = inputLines(
      graph.flatMap(([commit, ...parents]) => parents.map((each) => `${commit} ${each}`)),
    );
    const output = yield* git(['diff-tree', '--stdin', '--always', '-r', '-z', ...paths], { input });
    const differences = differencesIn(output.toString()).values();
    return ok(
      graph.map(([commit, ...parents]) => ({
        commit,
        parents: parents.map((each) => ({ commit: each, versions: new Map(differences.next().value) })),
      })),
    );
  });
}

/** For each line of its input git prints the commit, and then a record and a path for each file that differs. */
function differencesIn(output: string): [path: string, old: Version][][] {
  const all: ReturnType<typeof differencesIn> = [];
  for (const [, mode, oid, path] of output.matchAll(/(?::(\d+) \d+ (\w+) [^\0]+\0)?([^\0]+)\0/gy))
    if (oid) all[all.length - 1].push([path, versionOf({ mode, oid })]);
    else all.push([]);
  return all;
}

function versionOf(file?: { mode: string; oid: string }): Version {
  return file?.mode.startsWith('100') ? file.oid : undefined;
}

/** As `git log` does, this follows only the parent of a merge from which the pair came, if there is one. */
function agreedVersion(steps: Step[], files: Listing, pair: string[]): Version {
  const reached = new Map([[steps[0].commit, pair.map((path) => versionOf(files.get(path)))]]);
  for (const { commit, parents } of steps) {
    const own = reached.get(commit);
    if (!own) continue;
    if (own[0] && own[0] === own[1]) return own[0];
    const origin = parents.find(({ versions }) => !pair.some((path) => versions.has(path)));
    for (const { commit: parent, versions } of origin ? [origin] : parents)
      reached.set(
        parent,
        pair.map((path, index) => (versions.has(path) ? versions.get(path) : own[index])),
      );
  }
  return undefined;
}
