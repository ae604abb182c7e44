import { weakMemo } from '../common/memo';
import { pathsIn } from '../repo/snapshot';
import { nameOf } from '../syntax/paths';
import { linePieceAt, matchesIn, matchesInFile } from '../syntax/range';
import { TOOLS } from '../tools';
import type { Document, Stray, Tool } from '../tools/model/tool';
import { anyOf, INSTRUCTION_NAMES } from '../tools/names';
import { instructionsOf } from './documents';
import type { Harness, HarnessFile, Reader } from './harness';

const STEMS = anyOf(INSTRUCTION_NAMES.map((name) => name.replace('.md', '')));
/** A page about the folder that it is in. */
export const ABOUT_FOLDER = new RegExp(
  String.raw`(?:^|/)(?:_[^/]*|(?:readme|index|${STEMS}|changelog|license|contributing|template)(?:[._-][^/]*)?\.md)$`,
  'i',
);

/** The files that lie where a tool never looks, and that no tool finds another way. */
export function straysOf(
  harness: Harness,
  topic: Stray['topic'],
): (Document & { tool: Tool; help: string })[] {
  const strays = TOOLS.flatMap((tool) =>
    (tool.strays ?? []).filter((stray) => stray.topic === topic).map((stray) => ({ ...stray, tool })),
  );
  return harness.paths().flatMap((path) => {
    const stray = strays.find(({ pattern }) => pattern.test(path));
    const file = stray && !ABOUT_FOLDER.test(path) && harness.finder.open(path);
    return file && !readFiles(harness).has(file.real) ? { ...file, tool: stray.tool, help: stray.help } : [];
  });
}

const textsOf = weakMemo((harness: Harness): HarnessFile[] => [
  ...instructionsOf(harness),
  ...(['skill', 'command', 'subagent', 'config'] as const).flatMap((kind) => harness.files(kind)),
]);

const readFiles = weakMemo((harness: Harness) => {
  // A tool would read a config in a hidden folder, but nobody starts one there.
  const isReached = ({ found: { folder } }: Reader): boolean =>
    !nameOf(folder).startsWith('.') || harness.isPlugin(folder);
  const read = textsOf(harness).filter(({ kind, readers }) =>
    kind === 'config' ? readers.some(isReached) : kind !== 'skill' || readers.length > 0,
  );
  return new Set(read.map(({ real }) => real));
});

const ENDING = /\.(?:mdc?|txt|jsonc?)\b/g;
const FILE_NAME = new RegExp(
  String.raw`(?<![^\s/\x60"'([@*:])(?:[\w.-]{1,64}/(?=SKILL\.md|\.?mcp\.json))?[^\s/\x60"'([@*:]{1,200}${ENDING.source}`,
  'g',
);

/** Each file name in the harness's texts (a SKILL.md or mcp.json with its folder's), with the files that hold it. */
const namesIn = weakMemo((harness: Harness): Map<string, Set<string>> => {
  const names = new Map<string, Set<string>>();
  for (const { real, content } of textsOf(harness))
    for (const line of new Set(matchesInFile(content, ENDING).map((ending) => ending.line)))
      for (const { text: name } of matchesIn(linePieceAt(content, line), FILE_NAME))
        names.set(name, (names.get(name) ?? new Set<string>()).add(real));
  return names;
});

/** Whether another file of the harness names this one, so that an agent or a setting may lead to it all the same. */
export function isNamedElsewhere(harness: Harness, path: string): boolean {
  const holders = namesIn(harness).get(path.replace(/^.*\/(?!(?:SKILL\.md|\.?mcp\.json)$)/s, ''));
  return holders !== undefined && holders.size > Number(holders.has(path));
}

/** The subagents and commands, also those that a collection or another tool's plugin ships, which no modelled tool reads in place. */
export function promptsIn(harness: Harness): Document[] {
  return promptPaths(harness)
    .filter((path) => /(?:^|\/)(?:agents|commands)\/[^/]+\.md$/.test(path))
    .flatMap((path) => harness.finder.open(path) ?? [])
    .filter(({ path, real }) => path === real);
}

/** Each path that leads through a folder named `agents` or `commands`. */
export const promptPaths = weakMemo((harness: Harness): string[] =>
  pathsIn(harness.snapshot, (listing) => listing.through(['agents', 'commands'])).filter((path) =>
    harness.isInScope(path),
  ),
);
