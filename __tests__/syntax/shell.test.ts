import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { partOf, type Piece, pieceOf } from '../../src/syntax/range';
import { commandsIn } from '../../src/syntax/shell';

const read = (script: string) => commandsIn(pieceOf(script));
const texts = (pieces: Piece[]) => pieces.map(({ text }) => text);

test.each([
  ['', ''],
  ['a b | c && d || e; f & g', '[a,b]| [c]&& [d]|| [e]; [f]& [g]'],
  ['a "b c"\'d\' e\\ f "\\"" \'\\\' ""', '[a,b cd,e f,",\\,]'],
  ['a \\\n  b\\\nc # d; e\n# f\ng#h', '[a,bc]\n [g#h]'],
  ['a > b 2>&1 <c &>>d e', '[a,e]'],
  ['(cd a && b)', '[cd,a]&& [b])'],
  ['a "$(b "c" | (d))/e" f', '[b,c]| [d]) [a,$(b "c" | (d))/e,f]'],
  ['a `b c` d', '[b,c] [a,`b c`,d]'],
  ["a '$(b); c'", '[a,$(b); c]'],
  ["a <<-'END' | b\nc\n\tEND\nd <<END\ne", '[a]| [b]\n [d]\n'],
  ['a <file name> b/<c>.ts ${{ d || e }}', '[a,<file name>,b/<c>.ts,${{ d || e }}]'],
  ["don't\nit's 5\" `a", "[don't]\n [it's,5\",`a]"],
  ['.\\a\\b.ps1', '[.\\a\\b.ps1]'],
])('%j is read as %j', (script, commands) => {
  const shown = read(script).map(({ words, operator }) => `[${texts(words).join()}]${operator}`);
  expect(shown.join(' ')).toBe(commands);
});

test('a command has its source and its redirections', () => {
  const [{ text, redirections }] = read(' a "b" > c # d');
  expect([text, texts(redirections)]).toEqual(['a "b" > c', ['c']]);
});

test('a word tells its variables and how each is quoted', () => {
  const [{ variables }] = read('$A"${B:-${C}}"\'$D\'\\$E')[0].words;
  expect(variables.map(({ name, text, quoting }) => `${name} ${text} ${quoting}`)).toEqual([
    'A $A none',
    'B ${B:-${C}} double',
    'D $D single',
  ]);
});

test('a word and its parts have their place in the file', () => {
  const [, word] = commandsIn({ text: 'a\nb "c/d"', line: 3, range: { start: 10, end: 19 } })[1].words;
  expect(word).toMatchObject({ line: 4, range: { start: 14, end: 19 } });
  expect(partOf(word, 2).range).toEqual({ start: 17, end: 18 });
});

test.each(['a bc', 'a "bc"'])(
  'where the offsets of %j are not known, its words have its whole range',
  (text) => {
    const range = { start: 10, end: 30 };
    expect(partOf(commandsIn({ text, line: 1, range })[0].words[1], 1).range).toEqual(range);
  },
);

test('deep nesting does not overflow the stack', () => {
  expect(read('$('.repeat(20_000)).length).toBeLessThanOrEqual(20_000);
});

test('any text gives words that lie inside it', () => {
  const unit = fc.constantFrom(...'a2 \n\r\\\'"`$(){}<>&|;#', '$(', '<<');
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 40 }), (script) => {
      for (const { range } of read(script).flatMap(({ words }) => words))
        expect(range.start < range.end && range.end <= script.length).toBe(true);
    }),
    { numRuns: 2000 },
  );
});
