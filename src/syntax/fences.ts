import { markdownOf } from './markdown';
import { linePieceAt, linePiecesOf, partOf, type Piece } from './range';

/** A fenced block that does not end where its author meant it to. */
export interface BrokenFence {
  opening: Piece;
  /** The first fence inside it that was meant to open a block. Without one, the block is just left open. */
  inner?: Piece;
  /** The fence that was meant to end it, and a pair's marks that would hold, if there is only one reading. */
  mend?: { closing: Piece; marks: string };
}

type Fence = Piece & { hasLanguage: boolean };

/** Only a block in one of these shows Markdown. Any other with a fence inside has lost its own end. */
const SHOWS_MARKDOWN = /^(?:md[cx]?|markdown|te?xt|)$/i;

export function brokenFences(content: Buffer): BrokenFence[] {
  const broken: BrokenFence[] = [];
  let readUpTo = 0;
  for (const block of markdownOf(content).codeBlocks()) {
    const first = linePieceAt(content, block.line);
    const marks = /`{3,}|~{3,}/.exec(first.text);
    const isIndented = block.lines.at(0)?.line === block.line;
    if (!marks || isIndented || block.line <= readUpTo) continue;
    const opening = partOf(first, marks.index, marks.index + marks[0].length);
    const inner = block.lines
      .filter(({ text }) => text.includes(opening.text))
      .flatMap((line) => fenceIn(line, opening, 0))
      .find((each) => each.hasLanguage);
    // A stray fence at the very end hides nothing.
    // One that hides an import is reported as that import.
    const hidesText =
      block.isOpen &&
      block.lines.some(({ text }) => text.trim() !== '') &&
      !block.lines.some(({ text }) => /^@\S+$/.test(text));
    if (!inner && !hidesText) continue;

    const later = linePiecesOf(content)
      .slice(block.line)
      .flatMap((line) => fenceIn(line, opening, marks.index));
    const mend = inner && SHOWS_MARKDOWN.test(block.language) ? mendOf(later) : undefined;
    broken.push({ opening, inner, mend });
    // The blocks that follow are read wrongly because of this one.
    readUpTo = mend?.closing.line ?? Infinity;
  }
  return broken;
}

/** The marks on a line, if they are of the kind and length that end the block of `opening`. */
function fenceIn(line: Piece, opening: Piece, indentation: number): Fence[] {
  const [, space, marks = '', info] = /^( *)(`{3,}(?!`)|~{3,}(?!~))([^`]*)$/.exec(line.text) ?? [];
  if (!marks.startsWith(opening.text) || space.length > indentation + 3) return [];
  return [{ ...partOf(line, space.length, space.length + marks.length), hasLanguage: info.trim() !== '' }];
}

function mendOf(fences: Fence[]): BrokenFence['mend'] {
  let depth = 1;
  const end = fences.findIndex(({ hasLanguage }) => (depth += hasLanguage ? 1 : -1) === 0);
  // Before another bare fence, this one may as well open an inner block.
  if (end < 0 || fences.at(end + 1)?.hasLanguage === false) return undefined;
  const [longest] = fences.slice(0, end + 1).sort((a, b) => b.text.length - a.text.length);
  return { closing: fences[end], marks: longest.text + longest.text[0] };
}
