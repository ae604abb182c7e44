// The instructions, imports and rules that Claude Code sends.
import { weakMemo } from '../../common/memo';
import { decode } from '../../syntax/decode';
import { locationOfField } from '../../syntax/front-matter';
import { matchesGlob } from '../../syntax/globs';
import { markdownOf, mentionsIn } from '../../syntax/markdown';
import { stringsIn, valueAt } from '../../syntax/parsed';
import { isInside, nameOf } from '../../syntax/paths';
import { cutAt, type Piece } from '../../syntax/range';
import { instructions, readingOf, readOptionalFrontMatter, textOf } from '../model/reading';
import {
  type Document,
  type Found,
  type ImportRules,
  type Place,
  type Reading,
  type Session,
  SOURCE,
  type When,
} from '../model/tool';
import { patternsIn, selects, YAML } from './front-matter';
import { settingsOf } from './settings';

const TEXT_TYPES = new Set(
  `md txt text json yaml yml toml xml csv html htm css scss sass less js ts tsx jsx mjs cjs mts cts py pyi pyw rb
  erb rake go rs java kt kts scala c cpp cc cxx h hpp hxx cs swift sh bash zsh fish ps1 bat cmd env ini cfg conf
  config properties sql graphql gql proto vue svelte astro ejs hbs pug jade php pl pm lua r dart ex exs erl hrl
  clj cljs cljc edn hs lhs elm ml mli f f90 f95 for cmake make makefile gradle sbt rst adoc asciidoc org tex
  latex lock log diff patch`.split(/\s+/),
);

const OWN = ['CLAUDE.md', '.claude/CLAUDE.md'].map(instructions);
const PERSONAL = instructions('CLAUDE.local.md');
const FALLBACK = [SOURCE, `.claude/${SOURCE}`].map(instructions);
const RULES: Place = { kind: 'rule', path: '.claude/rules', files: /\.md$/, read: readRule, selects };
export const IMPORTS: ImportRules = {
  find: weakMemo(importsIn),
  hops: 4,
  inRules: true,
  followsLinks: () => true,
  refuses: whyNotText,
};

export const INSTRUCTION_PLACES: Place[] = [...OWN, PERSONAL, ...FALLBACK, RULES];

/** The style is picked by its `name`, or else by its file's. */
export function sendOutputStyle(session: Session): void {
  const wanted = textOf(valueAt(settingsOf(session), 'outputStyle'));
  if (!wanted) return;
  const style = session
    .glob(session.start, '.claude/output-styles/*.md')
    .find(
      (file) =>
        (textOf(readOptionalFrontMatter(file, YAML).fields.name) ??
          nameOf(file.path).slice(0, -'.md'.length)) === wanted,
    );
  if (style) session.send(style, 'start', { bytes: Buffer.byteLength(sentText(style.content)) });
}

export function load(session: Session): void {
  const { start, opened, chain, below } = session;
  const excludes = stringsIn(valueAt(settingsOf(session), 'claudeMdExcludes'));
  const seen = new Set<string>();
  const outside = (file: Document): string | undefined =>
    isInside(start, file.path) && isInside(start, file.real)
      ? undefined
      : 'it lies outside the folder where the tool starts, so a person has to approve it';
  const imports = {
    ...IMPORTS,
    refuses: (written: string, file: Document) => whyNotText(written) ?? outside(file),
  };

  function counts(file: Document): boolean {
    // The patterns are tried on the absolute path.
    const isExcluded = excludes.some((glob) => matchesGlob(glob, `/repository/${file.path}`));
    const reason = isExcluded
      ? 'claudeMdExcludes names it'
      : sentText(file.content).trim() === '' && 'it holds no text';
    if (reason) session.skip(file, reason);
    return !reason;
  }

  function send(file: Found, when: When): void {
    if (seen.has(file.real)) return;
    const { patterns } = readingOf(file);
    const bytesOf = ({ content }: Document): { bytes: number } => ({
      bytes: Buffer.byteLength(sentText(content)),
    });
    if (!patterns) session.send(file, when, bytesOf(file));
    else if (opened && selects(patterns, opened, file)) session.send(file, 'on-read', bytesOf(file));
    else session.skip(file, `it waits for a file that matches ${patterns.join(', ')}`);
    // What a rule imports does not wait with it.
    for (const each of session.importsOf(file, imports, seen).filter(counts))
      session.send(each, when, bytesOf(each));
  }

  const find = (folders: string[], ...places: Place[]): Found[] =>
    session.find(folders, ...places).filter(counts);
  const hiderIn = (folders: string[]): Found | undefined => find(folders, ...OWN, PERSONAL).at(-1);
  const hiderAtStart = hiderIn(chain);
  for (const folder of [...chain, ...below]) {
    const hider = hiderAtStart ?? hiderIn([folder]);
    const rules = find([folder], RULES).filter((rule) => {
      const reason =
        rule.path !== rule.real && (whyNotText(rule.real) ?? outside({ ...rule, path: rule.real }));
      if (reason) session.skip(rule, reason);
      return !reason;
    });
    for (const file of [
      ...find([folder], ...(hider ? OWN : FALLBACK)),
      ...rules,
      ...find([folder], PERSONAL),
    ])
      send(file, chain.includes(folder) ? 'start' : 'on-read');
    if (hider)
      for (const file of find([folder], ...FALLBACK))
        session.skip(file, `${hider.path} hides it, and nothing imports it`);
  }
}

/** Front matter and comments are not sent, unless a comment stands in a code block. */
const sentText = weakMemo((content: Buffer): string =>
  decode(content)
    .text.replace(/^---[ \t\r]*\n[^]*?---\s*/, '')
    .replace(/```[^]*?(?:```|$)|<!--[^]*?(?:-->|$)/g, (part) => (/^<[^]*>$/.test(part) ? '' : part)),
);

function importsIn(content: Buffer): Piece[] {
  const { mentions, paragraphs } = markdownOf(content);
  // In a list it also searches the raw text, and so code spans and comments.
  const inLists = paragraphs()
    .filter(({ isInList, text }) => isInList && text.includes('@'))
    .flatMap(mentionsIn);
  return (
    [...mentions(), ...inLists]
      .sort((left, right) => left.line - right.line)
      // Only after `.md` is punctuation taken for the sentence's.
      .map((mention) => cutAt(cutAt(mention, /#/), /(?<=\.md)[.,;:!?)\]}]+$/i))
      .filter(({ text }) => /^[\w.-]/.test(text) && !/[.,;:!?)\]}]$/.test(text))
      .map((path) => ({ ...path, text: path.text.replaceAll('\\ ', ' ') }))
  );
}

function whyNotText(path: string): string | undefined {
  const type = /[^/]\.([^./]+)$/.exec(path)?.[1];
  return type && !TEXT_TYPES.has(type.toLowerCase()) ? `it does not load .${type} files` : undefined;
}

function readRule(file: Found): Reading {
  const read = readOptionalFrontMatter(file, YAML);
  const { fields } = read;
  const foreign =
    !fields.paths && fields.alwaysApply !== true && ['globs', 'applyTo'].find((key) => fields[key]);
  const problem = foreign
    ? {
        says: `has ${foreign} and no paths`,
        ...locationOfField(file.content, foreign),
        help: 'Rename the key to `paths`.',
      }
    : read.problem;
  return {
    patterns: patternsIn(read),
    problem: problem && { ...problem, effect: 'loads it for every file' },
  };
}
