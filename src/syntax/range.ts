import { decode, lineAt, linesOf, lineStartsOf } from './decode';

/** Offsets in a file's decoded text. `end` is past the last character. */
export interface Range {
  start: number;
  end: number;
}

/** A line of a file, counted from 1, or a range that starts on that line. */
export interface Location {
  line: number;
  range?: Range;
}

/** Text that a parser found, and where it stands. */
export interface Piece extends Location {
  text: string;
  range: Range;
  /** The offset in the file of an index in `text`. Given where escapes or line prefixes shift it. */
  offsetOf?: (index: number) => number;
}

/** `text` is the value of what stands in the range, if that is not the source itself. */
export function pieceAt(
  content: Buffer,
  start: number,
  end: number,
  text = decode(content).text.slice(start, end),
): Piece {
  return { text, line: lineAt(content, start), range: { start, end } };
}

/** Text that stands in no file. Its offsets count from its own start. */
export function pieceOf(text: string): Piece {
  return { text, line: 1, range: { start: 0, end: text.length } };
}

export function locationOf({ line, range }: Location): Location {
  return { line, range };
}

/** A part of a piece that lies on one line. It keeps the whole range if its offsets are not known. */
export function partOf({ text, line, range, offsetOf }: Piece, from: number, to = text.length): Piece {
  // This runs for every word, and a spread costs many times as much as a literal.
  const part = text.slice(from, to);
  if (offsetOf)
    return {
      text: part,
      line,
      range: { start: offsetOf(from), end: offsetOf(to) },
      offsetOf: (index) => offsetOf(from + index),
    };
  const isVerbatim = range.end - range.start === text.length;
  return {
    text: part,
    line,
    range: isVerbatim ? { start: range.start + from, end: range.start + to } : range,
  };
}

/** The piece without an ending that a pattern matches. */
export function cutAt(piece: Piece, ending: RegExp): Piece {
  const index = piece.text.search(ending);
  return index < 0 ? piece : partOf(piece, 0, index);
}

/**
 * Each match of a global pattern in a piece that lies on one line. If the pattern ends with a group, that is
 * the match: V8 searches for the text before a group many times faster than for a lookbehind.
 */
export function matchesIn(piece: Piece, pattern: RegExp): Piece[] {
  const matches: Piece[] = [];
  pattern.lastIndex = 0;
  for (let match; (match = pattern.exec(piece.text));) {
    const end = pattern.lastIndex;
    matches.push(partOf(piece, end - match[match.length - 1].length, end));
    if (match[0] === '') pattern.lastIndex++;
  }
  return matches;
}

/** The same in all of a file, for a pattern that matches no line break. */
export function matchesInFile(content: Buffer, pattern: RegExp): Piece[] {
  return matchesIn(pieceOf(decode(content).text), pattern).map(({ range }) =>
    pieceAt(content, range.start, range.end),
  );
}

export function linesIn(piece: Piece): Piece[] {
  let from = 0;
  return piece.text.split('\n').map(({ length }, index) => {
    const line = { ...partOf(piece, from, from + length), line: piece.line + index };
    from += length + 1;
    return line;
  });
}

/** Each line of a file, without its ending. */
export function linePiecesOf(content: Buffer): Piece[] {
  return linesOf(content).map((_, index) => linePieceAt(content, index + 1));
}

export function linePieceAt(content: Buffer, line: number): Piece {
  const text = linesOf(content)[line - 1];
  const start = lineStartsOf(content)[line - 1];
  return { text, line, range: { start, end: start + text.length } };
}
