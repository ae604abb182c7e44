import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { minimatch } from 'minimatch';
import { MAKE } from '../../src/tasks/make';
import { markdownOf } from '../../src/syntax/markdown';
import { aiPathsIn } from '../../src/harness/references/ai-paths';
import { json, markdown, printable } from '../../src/reports/escape';
import { credentialsIn, literalKeysIn, redact, redactKeys } from '../../src/syntax/credentials';
import { matchesIn, pieceOf } from '../../src/syntax/range';
import { decode, encode, lineAt, linesOf, splitLines } from '../../src/syntax/decode';
import { isTameGlob, matchesGlob } from '../../src/syntax/globs';
import { JSONC, jsonParser } from '../../src/syntax/json';
import { scriptsInCommand } from '../../src/syntax/shell-scripts';
import { type HookCode, readHookCode } from '../../src/syntax/hook-code';
import { plainFieldsIn } from '../../src/syntax/plain-yaml';
import { parseYaml } from '../../src/syntax/yaml';
import { parseToml } from '../../src/syntax/toml';
import { misshapen } from '../../src/tools/model/config-format';
import { hooksIn } from '../../src/tools/model/hook-shape';
import { TOOLS } from '../../src/tools';
import { RULE_FILES } from '../../src/tools/codex/permissions';
import { fakeSecret } from '../support/secrets';

// `FUZZ_RUNS=100000 FUZZ_SEED=1 npm run jest -- fuzz` digs deeper.
const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 2000) };

const TOKEN = fakeSecret('ghp_');
const PIECES = [
  ...'[]()<>`*_@#!:;,."\'\\/|%&$=-~ \t\n\r\0é中\u200B\u202E\x1b',
  ...['\n\n', '\r\n', '```', '    ', '> ', '- ', '<!--', '-->', '::', '##[', '%20', '../', 'https://'],
  ...['.ai/', 'a', 'b.md', '[a](b.md)', '[a](', '&amp;', '[a]: ', 'npm run ', 'make ', 'cd ', TOKEN],
];
const textOf = (pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 40, size: 'max' }).map((chosen) => chosen.join(''));
const holds = (check: (given: string) => void, pieces = PIECES) =>
  fc.assert(fc.property(textOf(pieces), check), RUNS);

test('a reference is on the line that it names, and has a reading', () => {
  holds((given) => {
    const lines = linesOf(Buffer.from(given));
    for (const { line, text: written, readings } of aiPathsIn(Buffer.from(given))) {
      expect([
        lines[line - 1].includes('.ai/'),
        written.includes('.ai/'),
        readings.includes(written),
      ]).toEqual([true, true, true]);
    }
  });
});

test('the parser finds the links that an unchanged CommonMark parser finds', () => {
  const plain = Object.assign(new MarkdownIt('commonmark'), {
    normalizeLink: String,
    validateLink: () => true,
  });
  holds((given) => {
    const expected = plain
      .parse(`Start\n\n${given}`, {})
      .flatMap(({ children }) => children ?? [])
      .filter(({ markup }) => markup !== 'autolink')
      .flatMap((token) => token.attrGet('href') ?? token.attrGet('src') ?? []);
    const found = markdownOf(Buffer.from(`Start\n\n${given}`))
      .links()
      .map((link) => link.text);
    const isLocal = (text: unknown) => !/^https?:/.test(String(text));
    expect(found.filter(isLocal)).toEqual(expected.filter(isLocal));
  });
});

test('front matter that is read without the parser has the fields that the parser gives', () => {
  const value = textOf([
    ...`aaT1 "'\\:#,[]{}&*!|>%@-?~.\t\xA0é\u2028`,
    'true',
    'Null',
    'false',
    ': ',
    ' #',
    'word ',
  ]);
  const line = fc
    .tuple(
      fc.constantFrom('a', 'b', 'c-d', 'true', 'toString'),
      fc.constantFrom('', '"', "'"),
      value,
      fc.nat(6),
    )
    .map(
      ([key, quote, text, length]) =>
        `${key}: ${quote}${length > 4 ? text : text.slice(0, length + 1)}${quote}`,
    );
  let plain = 0;
  fc.assert(
    fc.property(fc.array(line, { minLength: 1, maxLength: 2 }), (lines) => {
      const fields = plainFieldsIn(['---', ...lines]);
      if (!fields) return;
      plain++;
      expect(fields).toEqual(parseYaml(['---', ...lines].join('\n'))._unsafeUnwrap().value);
    }),
    RUNS,
  );
  expect(plain).toBeGreaterThan(RUNS.numRuns / 20);
});

test('a glob matches the same paths with its shortcut as without', () => {
  const options = { dot: true, nonegate: true, nocomment: true, noext: true };
  const glob = fc.array(fc.constantFrom(...'aab//*?.', '**', '[ab]', '{a,b/}', '\\a', '[', '{'), {
    maxLength: 6,
  });
  const paths = ['a', 'b', 'aa', 'a/a', 'a/b', 'b/a', 'a/a/b', 'a.a', '.a', '[a', '{a'];
  fc.assert(
    fc.property(glob, (parts) => {
      const given = parts.join('');
      fc.pre(isTameGlob(given));
      expect(paths.filter((path) => matchesGlob(given, path))).toEqual(
        paths.filter((path) => minimatch(path, given, options)),
      );
    }),
    RUNS,
  );
});

test('each piece of Markdown has the range of its text', () => {
  holds((given) => {
    const content = Buffer.from(`Start\n\n${given}`);
    const { mentions, spans, codeBlocks, links } = markdownOf(content);
    const code = codeBlocks().flatMap(({ lines }) => lines);
    const words = [...mentions(), ...spans(), ...code].flatMap((piece) => matchesIn(piece, /[a-z.]+/g));
    const plainLinks = /[\\&]/.test(given) ? [] : links();
    for (const { text, range } of [...words, ...plainLinks])
      expect(decode(content).text.slice(range.start, range.end)).toBe(text);
    for (const { line, range } of [...mentions(), ...links()])
      expect(lineAt(content, range.start)).toBe(line);
  });
});

test('a make target is found whatever follows it', () => {
  holds((given) =>
    expect(MAKE.tasksIn(Buffer.from(`target: all\n${given}`), 'Makefile')[0].name).toBe('target'),
  );
});

test('no credential outlasts redaction, and no line is lost to it', () => {
  holds((given) => {
    const hidden = redact(given);
    expect([credentialsIn(hidden), hidden.includes(TOKEN), splitLines(hidden).length]).toEqual([
      [],
      false,
      splitLines(given).length,
    ]);
  });
});

test('escaped text starts no command and no markup', () => {
  const renderer = new MarkdownIt({ html: true, linkify: true });
  holds((given) => {
    expect(printable(given)).not.toMatch(/^\s*::|##\[|[^\P{Cc}\t]/u);
    expect(JSON.parse(json(given))).toBe(given);
    const html = renderer.render(`See ${markdown(given)}`).replace(/<code>.*?<\/code>|^<p>|<\/p>\n$/g, '');
    expect(html).not.toMatch(/[<@#]/);
  });
});

test('decoding and encoding gives back the bytes of any 8-bit text', () => {
  fc.assert(
    fc.property(fc.uint8Array(), (rest) => {
      const bytes = Buffer.from([65, 66, ...rest]);
      expect(encode(decode(bytes))).toEqual(bytes);
    }),
    RUNS,
  );
});

const CONFIG_PIECES = [
  ...'[]{}",:=.#\'\\ \n\r\0é1a',
  ...['"a"', '"a":', '{"a":', 'a = ', '[a]\n', '[[a]]\n', '"""', '//', '/*', '*/', 'true', '\r\n'],
];

test.each([
  ['JSON', jsonParser({})],
  ['JSONC', jsonParser(JSONC)],
  ['TOML', parseToml],
])('%s, however deep, gives a value or a mistake, and a line of the file', (_, parse) => {
  const depth = fc.constantFrom(1, 1, 1, 1, 1, 1, 1, 300);
  fc.assert(
    fc.property(textOf(CONFIG_PIECES), depth, (piece, times) => {
      const given = `${piece.slice(0, 8).repeat(times - 1)}${piece}`;
      const line = parse(Buffer.from(given)).match(
        ({ locate }) => locate(['a', 0, 'a']).line,
        (mistake) => mistake.line,
      );
      expect([line >= 1, line <= given.split(/\r\n?|\n/).length]).toEqual([true, true]);
    }),
    RUNS,
  );
});

test('comments and a trailing comma change no value of JSONC, and are a mistake in JSON', () => {
  fc.assert(
    fc.property(fc.json({ stringUnit: 'grapheme-ascii' }), (written) => {
      fc.pre(!written.includes('__proto__'));
      const content = Buffer.from(`// ]\n[${written}, /* " */]`);
      expect(jsonParser(JSONC)(content)._unsafeUnwrap().value).toEqual([JSON.parse(written)]);
      expect(jsonParser({})(content).isErr()).toBe(true);
    }),
    RUNS,
  );
});

test("any value under a tool's keys gives problems that are worded, and no crash", () => {
  const keys = fc.constantFrom(
    ...`hooks PreToolUse matcher type command url args env name owner plugins source metadata pluginRoot agents
    statusLine permissions toString constructor`.split(/\s+/),
  );
  const { map } = fc.letrec((tie) => ({
    map: fc.dictionary(keys, tie('value'), { maxKeys: 8 }),
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(null, true, 0, '', './a', 'command', 'constructor'),
      fc.array(tie('value'), { maxLength: 2 }),
      tie('map'),
    ),
  }));
  const formats = TOOLS.flatMap(({ places }) => places.flatMap(({ format }) => format ?? []));
  fc.assert(
    fc.property(map, (value) => {
      const said = formats.flatMap(({ shapes, problems, hooks, servers, paths }) => [
        [
          ...misshapen(value, shapes),
          ...(problems?.(value) ?? []),
          ...(hooks ? hooksIn(value, hooks).problems : []),
        ].map(({ says }) => says),
        servers?.whyRejected(value),
        paths?.(value).map(({ path }) => path),
      ]);
      expect(said.join()).not.toMatch(/undefined|\[object|native code/);
    }),
    RUNS,
  );
});

test('a script of a command is a plain path, with nothing left for a shell to expand', () => {
  const pieces = [
    ...' ;|&()<>"\'`\\$*#\n',
    '${',
    '}',
    '$(',
    '$ROOT/',
    '$A',
    'A=',
    'sh ',
    'cd ',
    './a.sh',
    ' b/c ',
  ];
  holds((given) => {
    const paths = scriptsInCommand(pieceOf(given), ['ROOT']).map(({ path }) => path.text);
    expect(paths.filter((path) => /[\p{Cc}\s$*`\\]/u.test(path))).toEqual([]);
  }, pieces);
});

test("what is found in a hook's code is on one of its lines", () => {
  const pieces = [
    ...' ;|()"\'#\n',
    '"""',
    '$A',
    'exit 1',
    'exit(',
    'echo blocked',
    'jq ',
    '.a',
    'a=$(cat)',
    '[[ ',
    'env.A',
    'a = json.load(sys.stdin)',
    'a["b"]',
  ];
  holds((given) => {
    for (const language of ['shell', 'python', 'javascript'] as const) {
      const code = readHookCode(given, language) as HookCode;
      for (const { name, line } of [...code.variables, ...code.fields])
        expect(
          given
            .split('\n')
            .slice(line - 1)
            .join(),
        ).toContain(name);
    }
  }, pieces);
});

test('any matcher or condition gets a remedy that is worded, or none', () => {
  const formats = TOOLS.flatMap(({ places }) => places.flatMap(({ format }) => format?.hooks ?? []));
  holds(
    (matcher) => {
      const said = formats.flatMap(
        ({ blocking: [event], misfires }) =>
          misfires?.(
            { event, group: [], keys: [], matcher, ofGroup: {}, handler: { if: matcher } },
            { name: 'a', servers: ['s'] },
          ) ?? [],
      );
      expect(said.filter(({ help }) => !/^[A-Z]/.test(help) || help.includes('undefined'))).toEqual([]);
    },
    [...'|,() *.:\\[]?', 'Bash', 'edit', 'mcp__', 's', '__'],
  );
});

test('no literal key that is found outlasts redaction', () => {
  const key = fakeSecret('k7', 30);
  holds(
    (given) => expect(literalKeysIn(redactKeys(given))).toEqual([]),
    [...'"\':=, \n@\\', 'key', 'token', 'Bearer ', '://a:', 'key=', '"key": "', key],
  );
});

test('each permission grammar takes any rule, and what it proposes is not dead', () => {
  const grammars = TOOLS.flatMap(({ places }) => places).flatMap(
    ({ format }) => format?.permissions?.grammar ?? [],
  );
  const pieces = [...PIECES, ...'{}?^', ':*', '**', 'mcp__', '__', 'command:', 'domain:', '/home/'];
  const tools = ['Bash', 'Read', 'Write', 'WebFetch', 'Shell', 'read', 'bash', 'run_shell_command', 'mcp__a'];
  const pattern = fc.array(fc.constantFrom(...pieces), { maxLength: 6 }).map((chosen) => chosen.join(''));
  const rule = fc.oneof(
    pattern,
    fc.tuple(fc.constantFrom(...tools), pattern).map(([tool, given]) => `${tool}(${given})`),
  );
  fc.assert(
    fc.property(fc.constantFrom(...grammars), rule, (grammar, text) => {
      const flaw = grammar.whyDead(text, 'deny');
      const mends = flaw?.isMendable ? (flaw.meant as string[]) : [];
      expect(mends.filter((each) => grammar.whyDead(each, 'deny'))).toEqual([]);
      expect(grammar.covers(text, text)).toBe(true);
      expect(text).toContain(grammar.pathIn?.(pieceOf(text))?.text ?? '');
      expect(grammar.reading?.isDenied([{ ...pieceOf(text), list: 'allow' }], 'a/b') ?? false).toBe(false);
    }),
    RUNS,
  );
});

test("Codex's rules are found in any text, each at its call", () => {
  const pieces = [
    ...'[](),="\'#\n\\',
    'prefix_rule',
    'prefix_rule(pattern=[',
    '"a"',
    '"a"])',
    'decision',
    '"""',
  ];
  const { parse, format } = RULE_FILES;
  holds((given) => {
    const content = Buffer.from(given);
    const rules = parse?.(content)
      .map((config) => format?.permissions?.rulesIn(config, content))
      .unwrapOr(undefined);
    expect(rules?.filter(({ range }) => given.slice(range.start, range.end) !== 'prefix_rule')).toEqual([]);
  }, pieces);
});
