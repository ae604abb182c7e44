// What a move does to the paths in one page.
import { once } from '../common/memo';
import { pathIn } from '../harness/references/links';
import { pathOf, type PathReference } from '../harness/references/reference';
import type { Replacement } from '../repo/edits';
import { resolve } from '../repo/resolve';
import type { Snapshot } from '../repo/snapshot';
import { decode } from '../syntax/decode';
import { type MarkdownLink, markdownOf } from '../syntax/markdown';
import { folderOf, isInside, nameOf, targetOf, tidy, within, writtenLike } from '../syntax/paths';
import { linePiecesOf, matchesIn, type Piece, pieceAt } from '../syntax/range';
import type { Document } from '../tools/model/tool';
import { pathEdits } from './paths';

/** Of a file, or of a folder with all that is in it. */
export interface Move {
  from: string;
  to: string;
}

/** It tells where things were at the time. */
const RECORD = /^(?:change|history|release|news)/i;
/** Such a path may count from its page if it leads somewhere from there. */
const CLIMBING = /(?<![\w./-])(?:\.\.\/){1,64}[\w.@+/-]{0,1024}\w/g;
const IN_HTML = /\b(?:href|src)=["']$/;
/** Not a path in someone's home folder, in an address or in an old revision, and no part of a longer name. */
// Patterns with Unicode classes take a millisecond each to build.
const beforePath = once(() => /(?:(?<![\p{L}\p{M}\p{N}_./~-]|[\w~^]:)(?:\.\/)?|PROJECT_DIR["}]*\/)$/u);
const afterPath = once(() => /^(?![\p{L}\p{M}\p{N}_%+@~-]|\.[\p{L}\p{N}_])/u);
/** How much of the text around a path those patterns get. */
const CONTEXT_LENGTH = 100;

/** The first move that covers the path decides. */
export function placeAfter(moves: readonly Move[], path: string): string {
  const move = moves.find(({ from }) => isInside(from, path));
  return move ? move.to + path.slice(move.from.length) : path;
}

/** The edits that keep each path leading where it does, and for a link that cannot be kept, the reason. */
export function relinked(
  snapshot: Snapshot,
  page: Document,
  moves: readonly Move[],
): (Replacement | string)[] {
  const [folder, newFolder] = [page.real, placeAfter(moves, page.real)].map(folderOf);
  const { text } = decode(page.content);

  function follow(piece: MarkdownLink, form: PathReference['form']): (Replacement | string)[] {
    const written = pathOf({ ...piece, form });
    const [old, reached] = [folder, newFolder].map((from) => tidy(targetOf(from, written)));
    const target = resolve(snapshot, old);
    // After a run that was cut short, a link that is rewritten already leads nowhere yet.
    if (written === '' || target.kind !== 'found') return [];
    const moved = placeAfter(moves, target.path);
    const now = moved === target.path ? old : moved;
    if (now === reached) return [];
    const edits = pathEdits(page, { ...piece, form }, writtenLike(written, newFolder, now));
    if (edits.length > 0 && (reached === old || !snapshot.entry(reached))) return edits;
    return form === 'code' ? [] : [`it is not clear what to write for ${written} in ${page.real}.`];
  }

  const { links, mentions, spans } = markdownOf(page.content);
  const linked = [
    ...links().flatMap((link) => follow({ ...link, ...pathIn(link) }, 'link')),
    ...mentions().flatMap((piece) => follow(piece, 'import')),
  ];
  if (RECORD.test(nameOf(page.real))) return linked;

  // A path in code may count from the root as well as from its page.
  const isFromPage = (span: Piece): boolean =>
    /\w[./]|[./]\w/.test(span.text) && (folder === '' || resolve(snapshot, span.text).kind !== 'found');
  const climbing = linePiecesOf(page.content).flatMap((line) => matchesIn(line, CLIMBING));
  const inHtml = climbing.filter(({ range }) => IN_HTML.test(textBefore(text, range.start)));
  const sure = [
    ...linked,
    ...[...spans().filter(isFromPage), ...inHtml].flatMap((piece) => follow(piece, 'code')),
  ];
  // In a command or a code sample it may as well count from another folder, so neither text is known to be right.
  const starts = new Set(sure.map((edit) => typeof edit !== 'string' && edit.start));
  const unsure = climbing
    .filter((piece) => !starts.has(piece.range.start) && follow(piece, 'code').length > 0)
    .map((piece) => `it is not clear where ${piece.text} in ${page.real} counts from.`);
  const fromRoot = moves
    .filter(({ from }) => from.includes('/') && (folder === '' || !snapshot.entry(within(folder, from))))
    .flatMap((move) => fromRootEdits(snapshot, page, move));
  return [...sure, ...unsure, ...fromRoot];
}

function textBefore(text: string, offset: number): string {
  return text.slice(Math.max(offset - CONTEXT_LENGTH, 0), offset);
}

function fromRootEdits(snapshot: Snapshot, page: Document, { from, to }: Move): Replacement[] {
  const { text } = decode(page.content);
  // A name may go on after a space or a sign.
  const longer = snapshot
    .children(folderOf(from))
    .map((name) => within(folderOf(from), name))
    .filter((path) => path !== from && path.startsWith(from));
  const edits = [];
  for (let start = text.indexOf(from); start >= 0; start = text.indexOf(from, start + from.length)) {
    const end = start + from.length;
    const isWhole =
      beforePath().test(textBefore(text, start)) && afterPath().test(text.slice(end, end + CONTEXT_LENGTH));
    if (isWhole && !longer.some((path) => text.startsWith(path, start)))
      edits.push(...pathEdits(page, { ...pieceAt(page.content, start, end), form: 'prose' }, to));
  }
  return edits;
}
