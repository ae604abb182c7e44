import { existsSync, realpathSync } from 'node:fs';
import { join, relative, resolve as resolveOnDisk, sep } from 'node:path';
import { err, ok, type Result, type ResultAsync, safeTry } from 'neverthrow';
import type { Failure } from '../common/failure';
import type { Host } from '../common/host';
import { loadPolicy } from '../doctor/load-policy';
import { accessOf } from '../harness/access';
import { changesBetween } from '../harness/changes';
import type { View } from '../harness/context';
import { Harness, harnessOf } from '../harness/harness';
import { baseNamed, mergeBase } from '../repo/base';
import { sharingFiles, snapshotOfCommit } from '../repo/commit';
import { settle } from '../repo/deferred';
import { openRepository } from '../repo/repository';
import { resolve } from '../repo/resolve';
import { type Snapshot, spellingsIn } from '../repo/snapshot';
import { snapshotOfWorkTree } from '../repo/work-tree';
import { accessText, changesText, contextJson, contextText } from '../reports/context';
import { within } from '../syntax/paths';
import { TOOLS } from '../tools';
import type { Tool } from '../tools/model/tool';
import type { Call } from './arguments';
import { formatOf } from './options';
import { policySourceOf } from './policy-source';

export function runContext(
  { options, operands: [given = '.'] }: Call,
  host: Host,
): ResultAsync<number, Failure> {
  return safeTry(async function* () {
    const format = yield* formatOf('context', options, ['text', 'json']);
    const named = yield* toolsNamed(options.tool);
    const here = resolveOnDisk(host.cwd, options.path ?? '');
    const repository = yield* openRepository(here, host.env, false);
    const snapshot = yield* snapshotOfWorkTree(repository, true);
    const policy = yield* loadPolicy(snapshot, yield* policySourceOf(options, host));

    const typed = relative(repository.root, resolveOnDisk(realpathSync(here), given)).replaceAll(sep, '/');
    const path = yield* settle([snapshot], () => spelledAsOnDisk(repository.root, snapshot, typed));
    const target = yield* settle([snapshot], () => resolve(snapshot, path));
    if (!('path' in target)) return usage(`${given} is not in this repository`);
    // A file that does not exist yet has a context too.
    const isFolder = target.kind === 'found' && target.entry.kind === 'folder';
    const view: View = isFolder ? { start: target.path } : { start: '', opened: path };
    const contexts = yield* settle([snapshot], () => {
      const harness = new Harness(snapshot, { ...policy, withIgnored: true });
      return (named ?? toolsShownIn(harness)).map((tool) => harness.context(tool, view));
    });

    const access = yield* settle([snapshot], () =>
      accessOf(harnessOf(snapshot, policy)).filter(({ tool }) => contexts.some((each) => each.tool === tool)),
    );

    const base = options.base && (yield* mergeBase(repository, yield* baseNamed(repository, options.base)));
    const before = base ? sharingFiles(yield* snapshotOfCommit(repository, base), snapshot) : undefined;
    const changes =
      before &&
      (yield* settle([snapshot, before], () => {
        const [old, now] = [before, snapshot].map((tree) => harnessOf(tree, policy));
        return changesBetween(old, now, named ?? toolsShownIn(old, now));
      }));
    host.stdout(
      format === 'json'
        ? contextJson(contexts, changes, access)
        : changes
          ? changesText(changes)
          : contextText(contexts) + accessText(access),
    );
    return ok(0);
  });
}

/** Where the file system ignores letter case, `API` is the folder `api`. */
function spelledAsOnDisk(root: string, snapshot: Snapshot, path: string): string {
  return path.split('/').reduce((folder, name) => {
    const typed = within(folder, name);
    const isRespelled = !snapshot.entry(typed) && (snapshot.ignoresCase() || existsSync(join(root, typed)));
    return isRespelled ? within(folder, spellingsIn(snapshot, folder, name).at(0) ?? name) : typed;
  }, '');
}

function toolsShownIn(...harnesses: Harness[]): Tool[] {
  return TOOLS.filter((tool) => harnesses.some((harness) => harness.isShown(tool)));
}

function toolsNamed(list?: string): Result<Tool[] | undefined, Failure> {
  const ids = list?.split(',') ?? [];
  const unknown = ids.find((id) => !TOOLS.some((tool) => tool.id === id));
  if (unknown !== undefined)
    return usage(`--tool takes ${TOOLS.map(({ id }) => id).join(', ')}; not "${unknown}"`);
  return ok(list ? TOOLS.filter(({ id }) => ids.includes(id)) : undefined);
}

function usage(problem: string): Result<never, Failure> {
  return err({ kind: 'usage', problem });
}
