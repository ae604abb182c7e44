import { Harness } from '../harness/harness';
import { isDead, isPlaceholder } from '../harness/missing-paths';
import { pathOf, type PathReference } from '../harness/references/reference';
import type { History } from '../repo/history';
import { isIgnored } from '../repo/ignores';
import type { Resolution } from '../repo/resolve';
import { folderOf, isInside, nameOf, targetOf, tidy, within, writtenLike } from '../syntax/paths';
import type { Evidence } from './evidence';
import { type Destination, movedEarlier, movedSinceBase, oldFolderOf } from './renames';
import { respelled } from './spelling';
import type { Fate, Tracer } from './tracer';
import { isLackingInSkill, nearPath } from './witnesses';

/** A file that was removed this often is made again whenever it is needed. */
const RECURRING = 3;
const PAGE_EXTENSIONS = ['.md', '.mdc'];

/** A folder that a path may count from, and where it leads from there. */
interface Reading {
  folder: string;
  target: Resolution;
}

export function pathTracer(evidence: Evidence, file: string, reference: PathReference): Tracer {
  const { harness } = evidence;
  const written = pathOf(reference);
  const readings = reference.folders.map((folder): Reading => ({
    folder,
    target: harness.resolve(targetOf(folder, written)),
  }));
  // Code is a path only by its looks, so it needs more proof than a link or a setting.
  const isLoose = reference.form === 'code' || reference.form === 'tree';
  const mayBeAbsent = (): boolean =>
    isLoose && !readings.every(({ target }) => isDead(harness, target) && !isBuiltInto(harness, target));
  // In a tool's folder, a page speaks of the whole project.
  const scope = folderOf(file).replace(/(?:^|\/)\..*/, '');
  const namesakes = (): readonly string[] => (isLoose ? pathsEndingWith(harness, written) : []);

  function fateAt(folder: string, old: string, to?: Destination): Fate {
    const now = to && tidy(to.path);
    const isSure =
      now &&
      to.isCertain &&
      namesakes().every((path) => path === now) &&
      (harness.isLive(now) || !harness.isLive(old));
    return { successor: to?.path, correction: isSure ? correctionTo(reference, folder, now) : undefined };
  }

  return {
    isPresent: () => isLoose && readings.some(({ target }) => target.kind !== 'missing'),

    atBase(base) {
      const old = readings
        .flatMap(({ folder }) => {
          const target = base.harness.resolve(targetOf(oldFolderOf(base, file, folder), written));
          return target.kind === 'found' ? { folder, path: target.path } : [];
        })
        .at(0);
      // A name without a folder is still true while a file below has it.
      const isBare = reference.form === 'code' && !written.includes('/');
      if (!old || (isBare && namesakes().some((path) => isInside(scope, path)))) return undefined;
      const to = movedSinceBase(evidence, base, old.path);
      // An ignored file may now be each person's own, unless it was tracked against the same rule and only moved.
      return mayBeAbsent() && !(to && isIgnored(base.snapshot, old.path))
        ? undefined
        : fateAt(old.folder, old.path, to);
    },

    inHistory(history) {
      if (isLoose && (isPlaceholder(written) || !/\w[./]\.?\w/.test(written))) return undefined;
      const direct = readings.flatMap(({ folder, target }) =>
        target.kind === 'missing' ? spellingsOf(target.path).map((path) => ({ folder, path })) : [],
      );
      const old = direct.find(({ path }) => history.removalOf(path) && !harness.entry(path));
      const path = old?.path ?? (isLoose ? removedEndingWith(harness, history, scope, written) : undefined);
      const removal = path && history.removalOf(path);
      if (!removal || removal.times >= RECURRING || mayBeAbsent()) return undefined;
      // The text may mean a path that ends with it, unless git proves that this is the very file that moved.
      const others = namesakes();
      const mayBeMoved =
        old && others.length === 1 && written.includes('/') && harness.entry(others[0])?.kind === 'file';
      if (others.length > 0 && !mayBeMoved) return undefined;
      const to = movedEarlier(evidence, history, path);
      if (others.length > 0 && to?.path !== others[0]) return undefined;
      // A bare name may be that of any file, so it is not rewritten.
      return {
        ...(old && !(isLoose && !written.includes('/'))
          ? fateAt(old.folder, path, to)
          : { successor: to?.path }),
        commit: removal.commit,
      };
    },

    witness() {
      if (isLoose && isPlaceholder(written)) return undefined;
      const correction = readings.map(({ folder }) => respelled(harness, folder, written)).find(Boolean);
      if (!isLoose) return { correction };
      const successor =
        correction ??
        [...reference.folders, ...foldersAbove(harness, scope, written)]
          .map((folder) => nearPath(harness, folder, written))
          .find(Boolean);
      const isOfSkill = !successor && isLackingInSkill(harness, file, reference);
      if (!(successor ?? isOfSkill) || mayBeAbsent() || (successor && namesakes().length > 0))
        return undefined;
      return isOfSkill
        ? { says: "is not in the skill's folder" }
        : { successor, correction: reference.form === 'code' ? correction : undefined };
    },
  };
}

/** A page is often named without its extension. */
function spellingsOf(path: string): string[] {
  return nameOf(path).includes('.')
    ? [path]
    : [path, ...PAGE_EXTENSIONS.map((extension) => path + extension)];
}

/** git ignores all that a folder would hold, as it does for a build's output. */
function isBuiltInto(harness: Harness, target: Resolution): boolean {
  return target.kind === 'missing' && isIgnored(harness.snapshot, `${target.path}/a`);
}

/** An entry of a drawn tree can only change its name. */
function correctionTo(reference: PathReference, folder: string, path: string): string | undefined {
  const text = writtenLike(reference.text, within(folder, reference.parents ?? ''), path);
  return text === reference.text || (reference.form === 'tree' && /\/./.test(text)) ? undefined : text;
}

/** The tracked files and folders in a scope whose path ends like this. */
function pathsEndingWith({ snapshot }: Harness, written: string, scope = ''): string[] {
  const tail = tidy(written);
  return snapshot.tracked
    .below(scope)
    .endingAt(nameOf(tail))
    .filter((path) => `/${path}`.endsWith(`/${tail}`) && isInside(scope, path) && snapshot.entry(path));
}

/** People leave out the first folders of a path. A bare name could be any file's, so it has to be of several words. */
function removedEndingWith(
  harness: Harness,
  history: History,
  scope: string,
  written: string,
): string | undefined {
  const isDistinct =
    /\.\w+$/.test(written) &&
    /[a-z][/A-Z_-][a-z]/.test(written.replace(/\d/g, 'a')) &&
    !written.startsWith('.');
  const paths = isDistinct ? history.removedNamed(nameOf(written)) : [];
  const [path, ...others] = paths.filter((each) => each.endsWith(`/${written}`)) as [string?, ...string[]];
  // A name that several files have had is a convention.
  const isOnly = path && others.length === 0 && harness.snapshot.tracked.named(nameOf(written)).length <= 1;
  return isOnly && isInside(scope, path) && harness.isLive(path) ? path : undefined;
}

/** Where a path counts from if its first folders are left out, and only one folder ends like its own. */
function foldersAbove(harness: Harness, scope: string, written: string): string[] {
  const parent = folderOf(written);
  const folders = parent === '' || scope === '' ? [] : pathsEndingWith(harness, parent, scope);
  return folders.length === 1 ? [tidy(folders[0].slice(0, -parent.length))] : [];
}
