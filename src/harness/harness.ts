import { groupBy } from '../common/lists';
import { memo, once, weakMemo } from '../common/memo';
import { memoUntilBehind } from '../repo/deferred';
import { type Resolution, resolve } from '../repo/resolve';
import { type Entry, pathsIn, type Snapshot } from '../repo/snapshot';
import { whyNotWritable } from '../repo/writable';
import { matcherOf } from '../syntax/globs';
import { folderOf, nameOf, within } from '../syntax/paths';
import { TOOLS } from '../tools';
import { SKILL_FILE } from '../tools/model/reading';
import {
  type Document,
  type Found,
  type Kind,
  type Load,
  type Place,
  SOURCE,
  type Tool,
} from '../tools/model/tool';
import { ownerOf, PLUGINS, WORKTREE_FOLDERS } from '../tools/names';
import { type Context, Recorder, type View } from './context';
import { open } from './document';
import { Finder } from './finder';
import { reachedPaths } from './reached';
import { isInArchive, isInSkippedFolder, type Role, type RoleOverride, rolesIn } from './roles';

export interface HarnessOptions {
  /** Files that no check looks at. */
  exclude?: readonly string[];
  /** The ids of the tools that the repository is set up for, where its files should not decide. */
  tools?: readonly string[];
  overrides?: readonly RoleOverride[];
  budget?: { bytes?: number };
  /** Also one person's files that git ignores. */
  withIgnored?: boolean;
}

export interface Reader {
  tool: Tool;
  /** The file as that tool finds it, perhaps through a link. */
  found: Found;
}

/** A file that steers an agent. It comes once, however many links lead to it. */
export interface HarnessFile extends Document {
  kind: Kind;
  readers: Reader[];
}

/** A collection's manual in another language. */
const TRANSLATED_SKILLS =
  /(?:^|\/)(?:docs?|i18n|locales?|translations?)\/[a-z]{2}(?:[-_][A-Za-z]{2,4})?\/skills\//;

/** The name by which a folder with this place is found. */
function headOf({ path, beside = path }: Place): string {
  return beside.split('/')[0];
}

/** The inventory of a snapshot. Each part is built when it is first asked for. */
export class Harness {
  readonly finder: Finder;
  readonly roleOf: (path: string) => Role;
  readonly isExcluded: (path: string) => boolean;

  constructor(
    readonly snapshot: Snapshot,
    private readonly options: HarnessOptions,
  ) {
    this.finder = new Finder(snapshot, options.withIgnored ?? false);
    this.roleOf = rolesIn(
      this.finder,
      once(() => reachedPaths(this)),
      options.overrides ?? [],
    );
    this.isExcluded = matcherOf(options.exclude ?? []);
  }

  entry(path: string): Entry | undefined {
    return this.snapshot.entry(path);
  }

  /** Where a path leads, through links. */
  resolve(path: string): Resolution {
    return resolve(this.snapshot, path);
  }

  /** A file's content or a link's target; nothing for a file over the size limit. */
  read(path: string): Buffer | undefined {
    return this.snapshot.read(path);
  }

  /** Reads one of a group of files that may link to each other, even if git ignores them. */
  openAmong(paths: readonly string[], path: string): Document | undefined {
    return open(this.snapshot, path, paths);
  }

  /** Whether agents that work on the project follow the file. */
  isLive(path: string): boolean {
    const role = this.roleOf(path);
    return !role.isSample && !role.isArchived;
  }

  readonly isPlugin = memo((folder: string): boolean =>
    PLUGINS.some(({ marker }) => this.entry(within(folder, marker))),
  );

  /** Why no repair may write this path. */
  whyNotWritable(path: string): string | undefined {
    return whyNotWritable(this.snapshot, path);
  }

  /** The tracked files and the untracked ones with this name, outside the skipped folders. */
  named(name: string): string[] {
    return pathsIn(this.snapshot, (listing) => listing.named(name)).filter(
      (path) => !isInSkippedFolder(path),
    );
  }

  /** The root, and each folder with an AGENTS.md or one of these mirrors. */
  instructionFolders(mirrors: readonly string[]): string[] {
    const names = [SOURCE, ...mirrors].filter((name) => !name.includes('/'));
    return [...new Set(['', ...names.flatMap((name) => this.named(name)).map(folderOf)])].sort();
  }

  /** Each path that leads through a tool's folder or has the name of a tool's file, in any letter case. */
  readonly paths = once((): string[] => {
    const heads = [...new Set(TOOLS.flatMap(({ places }) => places.map(headOf))), SKILL_FILE];
    return pathsIn(this.snapshot, (listing) => listing.through(heads)).filter((path) => this.isInScope(path));
  });

  isInScope(path: string): boolean {
    const isCopy =
      TRANSLATED_SKILLS.test(path) || WORKTREE_FOLDERS.some((folder) => path.includes(`${folder}/`));
    return !isInSkippedFolder(path) && !isCopy && !this.isExcluded(path);
  }

  private readonly foldersWith = memo((head: string): string[] => {
    const folders = this.paths()
      .filter((path) => path.includes(head))
      .flatMap((path) => {
        const index = `/${path}/`.indexOf(`/${head}/`);
        return index < 0 ? [] : path.slice(0, Math.max(index - 1, 0));
      });
    return [...new Set(folders)].sort();
  });

  /** What the tools find at their places. A SKILL.md elsewhere is a skill without a reader. */
  readonly files = memo((kind: Kind): HarnessFile[] => {
    const readers = TOOLS.flatMap((tool) =>
      tool.places
        .filter((place) => place.kind === kind && (tool.own.test(place.path) || this.isShown(tool)))
        .flatMap((place) =>
          this.foldersWith(headOf(place)).flatMap((folder) => this.finder.find(folder, place)),
        )
        .filter((found) => this.isCounted(found))
        .map((found) => ({ tool, found })),
    );
    const byFile = groupBy(readers, ({ found }) => found.real);
    const unread = kind === 'skill' ? this.paths().filter((path) => nameOf(path) === SKILL_FILE) : [];
    const paths = new Set([
      ...byFile.keys(),
      ...unread.flatMap((path) => this.finder.open(path)?.real ?? []),
    ]);
    return [...paths].sort().map((path) => ({
      ...(byFile.get(path)?.[0].found ?? (this.finder.open(path) as Document)),
      path,
      kind,
      readers: byFile.get(path) ?? [],
    }));
  });

  private isCounted({ path, real, place, folder }: Found): boolean {
    // Most files that match a name only in another letter case are pages about agents, not for them.
    const isExact = place.files ?? path === within(folder, place.path);
    const isPage = place.kind === 'instructions' && this.roleOf(path).isInSkill;
    const hasCompany = !place.beside || this.snapshot.entry(within(folder, place.beside));
    return !!isExact && !!hasCompany && !isPage && this.isInScope(path) && this.isInScope(real);
  }

  /** The tools that the repository is set up for: those for which it holds a file of their own. */
  readonly tools = once((): Tool[] =>
    TOOLS.filter((tool) => this.options.tools?.includes(tool.id) ?? this.hasOwnFile(tool)),
  );

  /** A further tool takes part only where it is set up. The others always do. */
  isShown(tool: Tool): boolean {
    return !tool.isFurther || this.tools().includes(tool);
  }

  private hasOwnFile({ places, own }: Tool): boolean {
    return places
      .filter(({ path }) => own.test(path))
      .some((place) =>
        this.foldersWith(headOf(place)).some((folder) =>
          this.finder
            .find(folder, place)
            .some(
              (found) => this.isCounted(found) && !this.roleOf(found.path).isSample && !isInArchive(folder),
            ),
        ),
      );
  }

  /** Whether a tool is set up, and the file is not one that it borrows from another tool's folder. */
  isMeantFor({ tool, found: { place } }: Reader): boolean {
    const owner = place.path.includes('/') ? ownerOf(place.path) : undefined;
    return this.tools().includes(tool) && (owner ?? tool) === tool;
  }

  /** The instructions and rules that a tool sends. */
  loads(tool: Tool, view: View): readonly Load[] {
    const recorder = new Recorder(this.finder, view, this.options.budget?.bytes);
    tool.load(recorder);
    return recorder.loads;
  }

  /** The same with its system prompt, skills and subagents, and what it skips. */
  context(tool: Tool, view: View, withList = true): Context {
    const recorder = new Recorder(this.finder, view, this.options.budget?.bytes);
    tool.prompt?.(recorder);
    tool.load(recorder);
    if (withList) tool.list?.(recorder);
    return recorder.contextOf(tool);
  }
}

/** A tool starts at the root, and then works in this folder. */
export function workingIn(folder: string): View {
  return { start: '', opened: within(folder, '-') };
}

const indexesOf = memoUntilBehind((snapshot: Snapshot) =>
  weakMemo((options: HarnessOptions) => new Harness(snapshot, options)),
);

/** The one index of a snapshot under these options. Call it inside `settle`. */
export function harnessOf(snapshot: Snapshot, options: HarnessOptions): Harness {
  return indexesOf(snapshot)(options);
}
