import { percentDecoded } from '../text/words';

/** A `.ai/` path in the text. Prose does not always show where a path ends, so it may have several readings. */
export interface Reference {
  line: number;
  written: string;
  readings: string[];
  isLink: boolean;
}

const WORD = /[^\s`"'<>()[\]|,;=“”‘’«»—–、。，；：！？（）「」『』【】《》]+/g;
const MAX_LENGTH = 1024;
const CJK = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}ー]`;
// Emphasis, an import's `@`, a label such as `see:`, or a script that sets no space before a path.
const LEAD = new RegExp(String.raw`^(?:[*_@→]+|~~|\p{L}{2,}:(?!/)|${CJK}+(?=@?\.))+`, 'u');
// What may follow a file's extension: emphasis, a line number, a query, or such a script again.
const AFTER_EXTENSION = new RegExp(
  String.raw`(?<=[^/.]\.[A-Za-z0-9]{1,12})(?:[*_~.!]+$|[:?].*|${CJK}[^./]*$)`,
  'u',
);
const NOT_LITERAL = /[*?{}$…]|\.\.\.|%\w+%(?![0-9A-F]{2})|NNN|XXX|xxx|YYYY|\/:/;
const WITH_SPACES = /^[^`"<>|]{1,200}?[^\s./]\.[A-Za-z0-9]{1,12}(?![\w/])/;

export function referencesIn(lines: readonly string[]): Reference[] {
  return lines.flatMap((text, index) =>
    text.includes('.ai/')
      ? [...text.matchAll(WORD)].flatMap((word) => referenceAt(text, word.index, word[0], index + 1) ?? [])
      : [],
  );
}

function referenceAt(text: string, start: number, word: string, line: number): Reference | undefined {
  if (word.length > MAX_LENGTH || !word.includes('.ai/') || word.includes('://')) return undefined;
  const unled = word.replace(LEAD, '');
  const path = unled
    .replace(/\\(?=[_*.-])|\\$/g, '')
    .replace(/#.*/, '')
    .replace(AFTER_EXTENSION, '')
    .replace(/(?<![.:!?])(?:\.{1,2}|[:!?])$/, '');
  if (!/(?:^|\/)\.ai\/./.test(path) || /^(?:[~/]|\w:)/.test(path) || NOT_LITERAL.test(path)) return undefined;

  const end = start + word.length;
  const hasExtension = /[^/]\.\w+$/.test(path);
  if (!hasExtension && /^(?:<(?!\/|br)|[[(])/.test(text.slice(end, end + 3))) return undefined;

  const from = end - unled.length;
  const longer = hasExtension ? undefined : WITH_SPACES.exec(text.slice(from, from + 220))?.[0];
  const isQuoted = longer !== undefined && /^(?:``|""|<>)$/.test(text[from - 1] + text[from + longer.length]);
  const written = isQuoted ? longer : path;
  if (NOT_LITERAL.test(written)) return undefined;
  return {
    line,
    written,
    readings: [...new Set([percentDecoded(written), written, path, longer ?? path])],
    isLink: /\](?:\(|: )<?$/.test(text.slice(Math.max(start - 4, 0), start)),
  };
}
