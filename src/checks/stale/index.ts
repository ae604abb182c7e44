import type { Fault } from '../../finding';
import { open } from '../../instructions/files';
import { instructionDocuments, isMarkdown } from '../../instructions/loading';
import { scan } from '../../instructions/markdown';
import { folderOf } from '../../repo/paths';
import { decode, linesOf } from '../../text/decode';
import type { Subject } from '../check';
import { staleCommands } from './commands';
import { stalePaths } from './paths';
import type { Then } from './then';

/** Reports only what git proves: the base had it, the base's instructions named it, and it is gone. */
export function checkStale({ snapshot, policy, before }: Subject): Fault[] {
  if (!before) return [];
  const oldNames = new Map([...before.renames].map(([from, to]) => [to, from]));
  const [paths, commands] = [stalePaths(snapshot, before), staleCommands(snapshot, before.snapshot)];

  return instructionDocuments(snapshot, policy)
    .filter(isMarkdown)
    .flatMap(({ real, content }) => {
      const oldPath = oldNames.get(real) ?? real;
      const then: Then = { folder: folderOf(real), oldFolder: folderOf(oldPath) };
      const { spans, codeLines } = scan(content);
      const gone = [
        ...spans.flatMap((span) => paths(span, then)),
        ...commands([...spans, ...codeLines], then),
      ];
      const old = gone.length > 0 && open(before.snapshot, oldPath);
      if (!old) return [];
      // New text may name what is gone on purpose, to say so, or mean its namesake.
      const oldLines = new Set(linesOf(old.content));
      const oldWords = new Set(wordsIn(decode(old.content).text));
      return gone
        .filter(({ subject, line, hasNamesake }) =>
          hasNamesake
            ? oldLines.has(linesOf(content)[line - 1])
            : wordsIn(subject).every((word) => oldWords.has(word)),
        )
        .map((fault) => ({ ...fault, path: real }))
        .sort((left, right) => left.line - right.line);
    });
}

function wordsIn(text: string): string[] {
  return text.split(/[\s`"'(),;=&|:#]+/).map((word) => word.replace(/^\.\/|\/$/g, ''));
}
