import { isUtf8 } from 'node:buffer';
import { countUpTo } from '../common/lists';
import { weakMemo } from '../common/memo';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'latin1';

export interface Decoded {
  /** Without the byte-order mark. */
  text: string;
  encoding: Encoding;
  hasBom: boolean;
}

const BOM = '\uFEFF';

/** Reads text as editors save it. Any legacy code page passes as Latin-1, which keeps every byte. */
export const decode = weakMemo((bytes: Buffer): Decoded => {
  const encoding = wideEncodingOf(bytes) ?? (isUtf8(bytes) ? 'utf-8' : 'latin1');
  const text =
    encoding === 'utf-16be'
      ? new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes)
      : bytes.toString(encoding);
  const hasBom = text.startsWith(BOM);
  return { text: hasBom ? text.slice(1) : text, encoding, hasBom };
});

export function encode({ text, encoding, hasBom }: Decoded): Buffer {
  const whole = hasBom ? BOM + text : text;
  return encoding === 'utf-16be' ? Buffer.from(whole, 'utf-16le').swap16() : Buffer.from(whole, encoding);
}

/** Broken UTF-16 does not come back from its text. */
export const isLossless = weakMemo((bytes: Buffer): boolean => encode(decode(bytes)).equals(bytes));

function wideEncodingOf({ 0: first, 1: second }: Buffer): Encoding | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : undefined;
}

/** Whether this piece of a file has letters whose meaning depends on an unknown code page. */
export function isGuess(piece: string, content: Buffer): boolean {
  return /[\x80-\uFFFF]/.test(piece) && decode(content).encoding === 'latin1';
}

export function splitLines(text: string): string[] {
  return text.split(text.includes('\r') ? /\r\n|\r|\n/ : '\n');
}

export const linesOf = weakMemo((bytes: Buffer): string[] => splitLines(decode(bytes).text));

/** Where each line starts in the decoded text. */
export const lineStartsOf = weakMemo((bytes: Buffer): number[] => {
  const { text } = decode(bytes);
  let next = 0;
  return linesOf(bytes).map(({ length }) => {
    const start = next;
    next += length + (text.startsWith('\r\n', start + length) ? 2 : 1);
    return start;
  });
});

/** The line, from 1, of an offset in the decoded text. */
export function lineAt(bytes: Buffer, offset: number): number {
  return countUpTo(lineStartsOf(bytes), offset);
}

export function withLf(bytes: Buffer): Buffer {
  return Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1');
}

export function isUtf16(bytes: Buffer): boolean {
  return wideEncodingOf(bytes) !== undefined;
}

export function lineEndingOf(text: string): string {
  return text.includes('\r\n') ? '\r\n' : '\n';
}

/** The numbers, from 0, of the lines that are nowhere in the other file. Blank lines do not count. */
export function linesOnlyIn(content: Buffer, other: Buffer): number[] {
  const kept = new Set(linesOf(other));
  return linesOf(content).flatMap((line, index) => (line.trim() === '' || kept.has(line) ? [] : index));
}

/** The value of a JSON file, or nothing if it does not parse. */
export function jsonIn(content: Buffer): unknown {
  try {
    return JSON.parse(decode(content).text);
  } catch {
    return undefined;
  }
}
