import { uniqueBy } from '../common/lists';
import { folderOf } from '../syntax/paths';
import { compare } from '../syntax/words';
import { readingOf } from '../tools/model/reading';
import type { Kind, Tool } from '../tools/model/tool';
import { bytesSent, type Context, type View } from './context';
import { type Harness, type HarnessFile, workingIn } from './harness';

export interface ContextChange {
  path: string;
  change: 'added' | 'removed' | 'resized';
  /** How many more reach the model, or with a minus sign how many fewer. */
  bytes: number;
  /** The first folder in which that shows. */
  folder: string;
}

/** What a change to the tree does to one tool. */
export interface ToolChanges {
  tool: Tool;
  /** The difference in what it sends whenever it starts at the root. */
  bytesAtStart: number;
  changes: ContextChange[];
}

/** Compares the root and each folder with instructions, both for a start there and for work there. */
export function changesBetween(before: Harness, after: Harness, tools: readonly Tool[]): ToolChanges[] {
  const filesOf = (...kinds: Kind[]): HarnessFile[] =>
    [before, after].flatMap((harness) => kinds.flatMap((kind) => harness.files(kind)));
  const folders = foldersOf(filesOf('instructions', 'rule', 'skill', 'subagent'));
  // Nobody starts a tool in a tool's own folder.
  const starts = [...new Set(['', ...folders])]
    .filter((folder) => !/(?:^|\/)\./.test(folder) && !after.roleOf(`${folder}/-`).isSample)
    .sort();
  const hasOwnList = listJudge(starts, filesOf('skill', 'command', 'subagent', 'config'));

  return tools
    .map((tool) => {
      const compareIn = (view: View, folder: string): ContextChange[] => {
        const withList = hasOwnList(folder);
        return differences(before.context(tool, view, withList), after.context(tool, view, withList), folder);
      };
      const [old, now] = [before, after].map((harness) => harness.context(tool, { start: '' }));
      const elsewhere = starts
        .slice(1)
        .flatMap((start) => [...compareIn({ start }, start), ...compareIn(workingIn(start), start)]);
      return {
        tool,
        bytesAtStart: bytesSent(now) - bytesSent(old),
        changes: uniqueBy(
          [...differences(old, now, ''), ...elsewhere],
          ({ path, change }) => change + path,
        ).sort((left, right) => compare(left.path, right.path)),
      };
    })
    .filter(({ changes }) => changes.length > 0);
}

function foldersOf(files: HarnessFile[]): string[] {
  return files.flatMap(({ readers }) => readers.map(({ found }) => found.folder));
}

/**
 * Tells whether the list of skills and subagents at a start may differ from that at the start above it, whose changes
 * are known by then. A skill that waits for a file, or that only a setting leads to, may show at any start.
 */
function listJudge(starts: string[], files: HarnessFile[]): (start: string) => boolean {
  const [known, holders] = [new Set(starts), new Set(foldersOf(files))];
  const addsFiles = (folder: string): boolean =>
    holders.has(folder) || (!known.has(folderOf(folder)) && addsFiles(folderOf(folder)));
  const isUnfixed = ({ readers }: HarnessFile): boolean =>
    readers.length === 0 || readers.some(({ found }) => readingOf(found).patterns);
  return files.some(isUnfixed) ? () => true : addsFiles;
}

function differences(before: Context, after: Context, folder: string): ContextChange[] {
  const [old, now] = [before, after].map(
    ({ loads }) => new Map(loads.map(({ real, bytes }) => [real, bytes])),
  );
  return [...new Set([...old.keys(), ...now.keys()])].flatMap((path) => {
    const bytes = (now.get(path) ?? 0) - (old.get(path) ?? 0);
    const change = !old.has(path) ? 'added' : now.has(path) ? 'resized' : 'removed';
    return change === 'resized' && bytes === 0 ? [] : { path, change, bytes, folder };
  });
}
