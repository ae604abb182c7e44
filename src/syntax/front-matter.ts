import { err, ok, type Result } from 'neverthrow';
import { memo, weakMemo } from '../common/memo';
import { decode, linesOf, lineStartsOf } from './decode';
import { type Fields, isMap, type Mistake, type ParsedFile } from './parsed';
import { plainFieldsIn } from './plain-yaml';
import { type Location, type Piece, pieceAt } from './range';
import { parseYaml } from './yaml';

/** What a tool forgives in front matter that is not YAML. */
export interface YamlDialect {
  tabs?: boolean;
  repeatedKeys?: boolean;
  /** Whether `""` will do for a field that it requires. */
  emptyText?: boolean;
  /** Whether it takes the rest of this line for text, on a second try. `key` has its indentation. */
  quotes?: (key: string, value: string) => boolean;
}

/** Real front matter is a few lines; the parser is slow on megabytes. */
const MAX_LENGTH = 64 * 1024;

/** The number of lines that front matter takes, its two fences included. */
export function frontMatterLength(lines: readonly string[]): number {
  const isFence = (line: string): boolean => line.trimEnd() === '---';
  return isFence(lines[0]) ? lines.findIndex((line, index) => index > 0 && isFence(line)) + 1 : 0;
}

/** The same for a file that need not have any, and so may open with a rule instead. */
export function metadataLength(lines: readonly string[]): number {
  return /^(?:#(?!#* )|[\w-]+:)/.test(lines.at(1) ?? '') ? frontMatterLength(lines) : 0;
}

/** The lines up to the closing fence. The opening one stays in, so that line numbers are the file's. */
export const frontMatterOf = weakMemo((content: Buffer): string[] | undefined => {
  const length = frontMatterLength(linesOf(content));
  return length > 0 ? linesOf(content).slice(0, length - 1) : undefined;
});

const parseStrictly = weakMemo((lines: string[]) => parse(lines, false));
/** Most tools mend the same lines in the same way. */
const parseMended = weakMemo(() =>
  memo((mayRepeatKeys?: boolean) => memo((text: string) => parse(text.split('\n'), mayRepeatKeys))),
);

export function parseFrontMatter(
  lines: string[],
  { tabs, repeatedKeys, quotes }: YamlDialect,
): Result<Fields, Mistake> {
  return parseStrictly(lines).orElse((mistake) => {
    const spaced = tabs ? lines.map((line) => line.replace(/^\t/, '  ')) : lines;
    const quoted = spaced.map((line) => {
      const [, key, value] = /^(\s*[^:\s][^:]*):\s+(\S.*)/.exec(line) ?? [];
      return key && quotes?.(key, value.trimEnd()) ? `${key}: ${JSON.stringify(value.trimEnd())}` : line;
    });
    const parseAgain = parseMended(lines)(repeatedKeys);
    return parseAgain(spaced.join('\n'))
      .orElse(() => parseAgain(quoted.join('\n')))
      .mapErr((left) => (quotes ? left : mistake));
  });
}

function parse(lines: string[], mayRepeatKeys?: boolean): Result<Fields, Mistake> {
  const text = lines.join('\n');
  if (text.length > MAX_LENGTH) return err({ line: 1, problem: 'It is over 64 KiB' });
  const plain = plainFieldsIn(lines);
  if (plain) return ok(plain);
  return parseYaml(text, mayRepeatKeys).andThen(({ value }) => ok(isMap(value) ? value : {}));
}

/** What follows a key at the top level, on its line and as it is written. */
export function writtenField(content: Buffer, key: string): Piece | undefined {
  const { line, range } = locationOfField(content, key);
  if (!range) return undefined;
  const rest = linesOf(content)[line - 1].slice(key.length + 1);
  const start = range.end + 1 + rest.length - rest.trimStart().length;
  return pieceAt(content, start, start + rest.trim().length);
}

/** Where a key at the top level stands, also in front matter that does not parse. Line 1 if it is missing. */
export function locationOfField(content: Buffer, key: string): Location {
  const index = (frontMatterOf(content) ?? []).findIndex((line) => line.startsWith(`${key}:`));
  if (index < 0) return { line: 1 };
  const start = lineStartsOf(content)[index];
  return { line: index + 1, range: { start, end: start + key.length } };
}

/** One key at the top level with its positions in the file. The others, which may not be YAML, are blanked. */
export function parseField(content: Buffer, key: string): ParsedFile | undefined {
  const { line, range } = locationOfField(content, key);
  if (!range) return undefined;
  const lines = frontMatterOf(content) as string[];
  const next = lines.findIndex((text, index) => index >= line && /^[^\s#-]/.test(text));
  const text = decode(content).text.slice(0, lineStartsOf(content)[next < 0 ? lines.length : next]);
  if (text.length > MAX_LENGTH) return undefined;
  const blanked = text.slice(0, range.start).replace(/[^\r\n]/g, ' ') + text.slice(range.start);
  return parseYaml(blanked, true).unwrapOr(undefined);
}
