import { memo, once, weakMemo } from '../common/memo';
import { Harness } from '../harness/harness';
import { type LocatedManifest, manifestsInFolder, manifestsOf } from '../harness/manifests';
import type { TaskReference } from '../harness/references/reference';
import { slipFinder } from '../syntax/nearest';
import { folderOf, isInside, shallowFirst, within } from '../syntax/paths';
import type { Manifest } from '../tasks/manifests';
import type { Evidence } from './evidence';
import { oldPathOf } from './renames';
import type { Tracer } from './tracer';

/** git compares each version of each manifest, which takes minutes for the hundreds of a large workspace. */
const MAX_SEARCHED = 20;

/** The last commit that took out each name. */
const removedNamesOf = weakMemo((lines: [line: string, commit: string][]) =>
  memo(
    (pattern: RegExp) =>
      new Map(lines.toReversed().map(([line, commit]) => [pattern.exec(line)?.[1], commit])),
  ),
);

export function taskTracer(evidence: Evidence, file: string, call: TaskReference): Tracer {
  const { runner, text: name, isElsewhere, folders } = call;
  const projects = folders.filter((folder) => !isInside(folder, folderOf(file)));
  const manifestsIn = (harness: Harness, path: string): LocatedManifest[] =>
    isElsewhere
      ? manifestsOf(harness, runner)
      : [...projects, folderOf(path)].flatMap((folder) => manifestsOf(harness, runner, folder));
  const manifests = once(() => manifestsIn(evidence.harness, file));
  const defines = ({ defined }: Manifest): boolean => defined.has(name);
  const hasNamesake = (): boolean => manifestsOf(evidence.harness, runner).some(defines);

  const slips = slipsOf(evidence.harness, call);

  return {
    isPresent: () =>
      manifests().some((manifest) => defines(manifest) || manifest.mayOffer(call)) ||
      isFileTask(evidence.harness, call),
    witness:
      slips.length > 0
        ? () =>
            hasNamesake()
              ? undefined
              : { successor: slips[0], correction: slips.length === 1 && !isElsewhere ? slips[0] : undefined }
        : undefined,
    atBase: (base) => {
      const had = manifestsIn(base.harness, oldPathOf(base, file)).findLast(defines)?.defined;
      const twin =
        had &&
        manifests()
          .flatMap(({ defined }) => [...defined])
          .find(([other, body]) => body !== '' && body === had.get(name) && !had.has(other));
      return (
        had && {
          successor: twin?.[0],
          correction: hasNamesake() ? undefined : twin?.[0],
          hasNamesake: hasNamesake(),
        }
      );
    },
    inHistory: (history) => {
      const all = hasNamesake() ? [] : manifests();
      const searched = new Set(shallowFirst(all.map(({ path }) => path)).slice(0, MAX_SEARCHED));
      const commit = all
        .filter(({ path, prefix }) => searched.has(path) && name.startsWith(prefix))
        .map(({ path, prefix }) => {
          const removalBy = (pattern?: RegExp): string | undefined =>
            pattern && removedNamesOf(history.removedLines(path))(pattern).get(name.slice(prefix.length));
          return removalBy(runner.usage ?? runner.definition) && removalBy(runner.definition);
        })
        .find(Boolean);
      return commit ? { commit } : undefined;
    },
  };
}

const slipsAmong = weakMemo((defined: Manifest['defined']) => slipFinder([...defined.keys()], String));

/** The tasks of nearly that name. A run without git's evidence reads no other manifest unless there is one. */
function slipsOf(harness: Harness, { runner, text, folders }: TaskReference): string[] {
  const near = runner.isShared ? [] : folders.flatMap((folder) => manifestsInFolder(harness, runner, folder));
  if (near.some(({ defined }) => defined.has(text))) return [];
  return [...new Set(near.flatMap(({ defined }) => slipsAmong(defined)(text)))];
}

/** The task `a:b` may be the file `a/b`, `a/b.sh` or `a/b/_default`. */
function isFileTask(
  { snapshot }: Harness,
  { runner: { taskFolders = [] }, text, folders }: TaskReference,
): boolean {
  return folders.some((folder) =>
    taskFolders.some(
      (tasks) =>
        snapshot.tracked.startingWith(within(folder, `${tasks}/${text.replaceAll(':', '/')}`)).length > 0,
    ),
  );
}
