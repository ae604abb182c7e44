import { describe, expect, test } from '@jest/globals';
import { parseFrontMatter } from '../../src/syntax/front-matter';
import { matcherOf, matchesGlob, splitGlobs } from '../../src/syntax/globs';
import { JSONC, jsonParser, trailingCommasIn } from '../../src/syntax/json';
import type { Parser } from '../../src/syntax/parsed';
import { type Location, matchesIn, partOf, pieceOf } from '../../src/syntax/range';
import { parseToml } from '../../src/syntax/toml';
import { utf16 } from '../support/repo';

const read = (parse: Parser, text: string | Buffer) => parse(Buffer.from(text));

describe('JSON', () => {
  test.each([
    ['{\n"a": 1,\n}', 2, 'it has a trailing comma'],
    ['{\n// A.\n}', 2, 'it has a comment'],
    ['{"a": 1\n"b": 2}', 2, 'comma expected'],
    ['\uFEFF{}', 1, 'it starts with a byte-order mark'],
    [utf16('{}'), 1, 'it is in UTF-16'],
    ['['.repeat(201), 1, 'it nests over 200 levels deep'],
    ['[}'.repeat(201), 1, 'it nests over 200 levels deep'],
    ['[/*]*/'.repeat(201), 1, 'it nests over 200 levels deep'],
  ])('names mistake %#', (text, line, problem) => {
    expect(read(jsonParser({}), text)._unsafeUnwrapErr()).toMatchObject({ line, problem });
  });

  test('a dialect forgives', () => {
    expect(read(jsonParser(JSONC), '\uFEFF{/* A. */ "a": [1,],}')._unsafeUnwrap().value).toEqual({ a: [1] });
  });

  test('a file without a value is an empty map, unless the dialect needs one', () => {
    expect(read(jsonParser(JSONC), `// ${'['.repeat(201)}\n`)._unsafeUnwrap().value).toEqual({});
    expect(read(jsonParser({ needsValue: true }), '')._unsafeUnwrapErr().problem).toBe('value expected');
  });

  test('a dialect that takes UTF-16 takes only one byte order', () => {
    const parse = jsonParser({ bom: true, utf16le: true });
    expect([utf16('{}'), utf16('{}', 'be')].map((bytes) => parse(bytes).isOk())).toEqual([true, false]);
  });

  test('knows the line of a key or an item, or of the nearest above', () => {
    const { locate } = read(jsonParser({}), '{\n"a": [\n1,\n{\n"b": 2}]}')._unsafeUnwrap();
    expect(
      [[], ['a'], ['a', 0], ['a', 1], ['a', 1, 'b'], ['a', 1, 'c']].map((path) => locate(path).line),
    ).toEqual([1, 2, 3, 4, 5, 4]);
  });

  test('finds trailing commas, past comments and not in strings', () => {
    expect(trailingCommasIn('[",]", /**/ ]')).toEqual([{ offset: 5, closer: 12 }]);
  });
});

describe('ranges', () => {
  const json = jsonParser(JSONC);

  test.each<[Parser, string, unknown[], string, string[]]>([
    [json, '{"a": "\\"x\\u00e9\\" go.sh"}', ['a'], 'a', ['go.sh']],
    [json, '{"a": ["\\tgo.sh", 1, /**/ "go.sh",]}', ['a'], 'a', ['go.sh', 'go.sh']],
    [json, '{"a": [12, "go\\u002esh"]}', ['a', 1], 'go\\u002esh', ['go\\u002esh']],
    [json, '{"a": "go.sh"}', ['a', 'b'], 'a', []],
    [parseToml, 'a = "\\"x\\u00e9\\" go.sh" # "b"', ['a'], 'a', ['go.sh']],
    [parseToml, "[a.'b.c']\r\nd = [\r\n1.5, # ]\r\n'\\go.sh',\r\n]", ['a', 'b.c', 'd'], 'd', ['go.sh']],
    [parseToml, 'a.b = { c = [1.5, { key = "go.sh" }] }', ['a', 'b', 'c', 1, 'key'], 'key', ['go.sh']],
    [parseToml, '[[a]]\n[[a]]\n[[a.b]]\nc = """\n"x" go.sh"""', ['a', 1, 'b', 0, 'c'], 'c', ['go.sh']],
    [parseToml, 'a = "\\U0001F600 go.sh"', ['a'], 'a', ['\\U0001F600 go.sh']],
    [parseToml, 'a = "go.sh"', ['a', 'b', 'c'], 'a', []],
  ])('of a key and of the last word of its strings, %#', (parse, text, path, key, words) => {
    const { locate, stringsAt } = read(parse, text)._unsafeUnwrap();
    const source = ({ range }: Location) => text.slice(range?.start, range?.end);
    expect(source(locate(path))).toBe(key);
    expect(stringsAt(path).map((piece) => source(partOf(piece, piece.text.length - 5)))).toEqual(words);
  });
});

describe('TOML', () => {
  test('knows the line of a key or a table, or of the nearest above', () => {
    const { locate } = read(parseToml, '# A.\na = 1\n[b."c"]\nd = 2\n[[e]]\n')._unsafeUnwrap();
    expect(
      [['a'], ['b', 'c', 'd'], ['b', 'c', 'x'], ['e', 0], ['x']].map((path) => locate(path).line),
    ).toEqual([2, 4, 3, 5, 1]);
  });

  test.each([
    ['a = 1\nb = ', 2],
    [utf16('a = 1'), 1],
  ])('names mistake %# in one line', (text, line) => {
    expect(read(parseToml, text)._unsafeUnwrapErr()).toEqual({
      line,
      problem: expect.stringMatching(/^.+$/),
    });
  });
});

test('front matter over 64 KiB is not parsed', () => {
  expect(parseFrontMatter(['---', `a: ${'b'.repeat(65_536)}`], {}).isErr()).toBe(true);
});

test.each([
  ['['.repeat(300), 'It nests over 200 levels deep'],
  ['- '.repeat(300), 'It nests over 200 levels deep'],
  ['- a\n'.repeat(300), undefined],
])('front matter may be long, but not deep (%#)', (text, problem) => {
  const result = parseFrontMatter(['---', 'a:', ` ${text.replaceAll('\n', '\n ')}`], {});
  expect(result.isErr() ? result.error.problem : undefined).toBe(problem);
});

describe('globs', () => {
  test('a pattern is a glob, a file or a folder', () => {
    const paths = ['docs/a', 'app/[id]/a', 'x.md', 'p/q/a', 'docs2/a'];
    expect(paths.filter(matcherOf(['./docs/', 'app/[id]', '*.md', 'p/*']))).toEqual(paths.slice(0, -1));
  });

  test.each([
    ['a, *.{b,c},', ['a', '*.{b,c}']],
    ['', []],
  ])('splits %j', (line, globs) => {
    expect(splitGlobs(line)).toEqual(globs);
  });

  test.each([
    ['*a*a*a*', 'aaa'],
    ['{1..40}', '1'],
    ['a'.repeat(1025), 'a'.repeat(1025)],
  ])('glob %#, which could be slow, matches nothing', (glob, path) => {
    expect(matchesGlob(glob, path)).toBe(false);
  });
});

test('the search for a pattern goes on after an empty match', () => {
  expect(matchesIn(pieceOf('-ab'), /\w*/g).map(({ text }) => text)).toEqual(['', 'ab', '']);
});
