import { shownLines } from '../doctor/shown-lines';
import type { Diff, NewThread, Review } from '../forge/forge';
import { codeBlock, markdown, printable } from '../reports/escape';
import { redact } from '../syntax/credentials';
import { linesOf } from '../syntax/decode';
import { digest } from '../syntax/hash';
import { hiddenIn } from '../syntax/hidden';
import { MAX_POST_BYTES } from './description';
import type { LineRepair } from './line-repairs';
import { marked, mayBeMarked } from './marker';

export interface Suggestion extends NewThread {
  /** The same wherever the lines move, and whichever job finds the repair. */
  edit: string;
}

const LAST_ENDING = /\r?\n$/;

/** The repair as a thread, if it lies in one hunk and the forge would apply it exactly. */
export function suggestionOf(
  repair: LineRepair,
  { hunks }: Diff,
  { fenceInfo }: Pick<Review, 'fenceInfo'>,
  job: string,
): Suggestion | undefined {
  const { file, start, end, before, after, faults } = repair;
  const { path } = file;
  const firstLine = start + 1;
  const last = hunks
    .find((hunk) => hunk.some((each) => each.path === path && each.line === firstLine))
    ?.find(({ line }) => line === end);
  const info = fenceInfo(path, end - start);
  const lines = after === '' ? [] : after.replace(LAST_ENDING, '').split(/\r?\n/);
  if (!last || !info || !appliesExactly(repair, lines) || !mayBeQuoted(repair, lines)) return undefined;

  const reasons = new Set(
    faults.map(({ message, rule }) => `${markdown(redact(`${message}.`))} ${rule.loses}`),
  );
  const edit = digest([path, before, after]);
  const body = marked('suggestion', [...reasons, codeBlock(info, lines)].join('\n\n'), { job, edit });
  return Buffer.byteLength(body) <= MAX_POST_BYTES ? { firstLine, last, body, edit } : undefined;
}

/** A forge joins the lines with line feeds, and keeps the ending of the last line that it replaces. */
function appliesExactly({ before, after }: LineRepair, lines: string[]): boolean {
  // It may or may not take a byte-order mark for a part of the first line.
  if (before.startsWith('\uFEFF')) return false;
  if (lines.length === 0) return true;
  // It may trim a block, and GitLab takes a blank one for a deletion.
  const hasBlankEdge = [lines[0], lines[lines.length - 1]].some((line) => line.trim() === '');
  return !hasBlankEdge && after === lines.join('\n') + (LAST_ENDING.exec(before)?.[0] ?? '');
}

/** Nothing in a suggestion can be escaped or redacted, since it goes into the file. */
function mayBeQuoted({ file }: LineRepair, lines: string[]): boolean {
  const text = lines.join('\n');
  const shownAt = shownLines(file);
  const isShown = (line: string): boolean => shownAt(linesOf(file.content).indexOf(line) + 1) === line;
  // Backticks inside a block can hide from GitLab that a line such as `/close` is code.
  const mayRunCommand = text.includes('```') && lines.some((line) => line.startsWith('/'));
  return (
    lines.every((line) => printable(line) === line && isShown(line)) &&
    hiddenIn(text).length === 0 &&
    mayBeMarked(text) &&
    !mayRunCommand
  );
}
