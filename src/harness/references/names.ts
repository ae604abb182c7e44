import { memo, once } from '../../common/memo';
import { decode, lineAt, linesOf } from '../../syntax/decode';
import { frontMatterOf, locationOfField } from '../../syntax/front-matter';
import { markdownOf } from '../../syntax/markdown';
import {
  linePieceAt,
  linePiecesOf,
  matchesIn,
  matchesInFile,
  partOf,
  type Piece,
  pieceOf,
} from '../../syntax/range';
import type { Offering } from '../../tools/model/naming';
import { NAMINGS } from '../../tools/names';
import type { ParsedConfig } from '../configs';
import type { Harness } from '../harness';
import type { Page } from './pages';
import type { NameReference } from './reference';

const NAME = /^\w[\w-]{0,63}(?::\w[\w-]{0,63}){0,3}$/;
/** It starts a word, and no more of a path or address follows. */
const AFTER_SLASH =
  /\/(?<=(?:^|[\s("'|]|(?<![\w`>})])(?:`|\*\*))\/)([a-z][\w-]*(?::\w[\w-]*)*)(?![\w/?#=-]|[.:][\w*])/g;
const SPEAKS_OF_ADDRESSES = /\b(?:GET|POST|PUT|PATCH|DELETE|URLs?|[Rr]outes?|[Ee]ndpoints?)\b/;
const NOUN_AFTER = /^`\*{0,2} (skill|subagent|agent|slash command)\b/i;
const NOUN_BEFORE = /\b(skill|subagent|slash command):? \*{0,2}`$/i;
const NOUN_OF_SECTION = /\b(skill|sub-?agent|slash command)s\b/i;
const STARTS_ITEM = /^ {0,8}[-*|] \*{0,2}`$/;

export function namesInPage(_: Harness, { content }: Page): NameReference[] {
  const isAboutAddresses = memo((line: number) => SPEAKS_OF_ADDRESSES.test(linesOf(content)[line - 1]));
  return [
    ...NAMINGS.flatMap(({ inText }) => inText(pieceOf(decode(content).text))).map((name) =>
      as('call')({ ...name, line: lineAt(content, name.range.start) }),
    ),
    ...skillsInFrontMatter(content).map((name) => as('call')({ ...name, noun: 'skill' })),
    ...matchesInFile(content, AFTER_SLASH)
      .filter(({ line }) => !isAboutAddresses(line))
      .map((name) => as('slash')({ ...name, noun: 'command' })),
    ...namesInSpans(content),
  ];
}

export function namesInConfig(config: ParsedConfig): NameReference[] {
  const names = config.format.topic === 'settings' ? config.tool.naming?.inSettings(config) : undefined;
  return (names ?? []).map(as('call'));
}

function as(form: NameReference['form']): (name: Omit<NameReference, 'kind' | 'form'>) => NameReference {
  return (name) => ({ kind: 'name', form, ...name });
}

/** The list may stand on the key's line, or on those below it. */
function skillsInFrontMatter(content: Buffer): Piece[] {
  return NAMINGS.flatMap(({ skillsField }) => {
    const { line, range } = locationOfField(content, skillsField);
    if (!range) return [];
    const lines = linePiecesOf(content);
    const below = lines.slice(line, frontMatterOf(content)?.length);
    const end = below.findIndex(({ text }) => !/^\s*- /.test(text));
    return [partOf(lines[line - 1], skillsField.length + 1), ...below.slice(0, end < 0 ? undefined : end)]
      .flatMap((each) => matchesIn(each, /#.*|[^\s,"'[\]]+/g))
      .filter(({ text }) => NAME.test(text));
  });
}

/** A skill often has the name of the program or package that it is about, so the text has to say which it means. */
function namesInSpans(content: Buffer): NameReference[] {
  const headings = once(() => {
    let heading = '';
    return linesOf(content).map((text) => (heading = text.startsWith('#') ? text : heading));
  });
  return markdownOf(content)
    .spans()
    .filter(({ text }) => NAME.test(text))
    .flatMap((span) => {
      const { text, range } = linePieceAt(content, span.line);
      const [start, end] = [span.range.start - range.start, span.range.end - range.start];
      const before = text.slice(Math.max(start - 20, 0), start);
      const isListed = span.text.includes('-') && STARTS_ITEM.test(before);
      const said =
        NOUN_AFTER.exec(text.slice(end, end + 20)) ??
        NOUN_BEFORE.exec(before) ??
        (isListed ? NOUN_OF_SECTION.exec(headings()[span.line - 1]) : null);
      return said ? as('span')({ ...span, noun: nounOf(said[1]) }) : [];
    });
}

function nounOf(word: string): Offering {
  if (/agent/i.test(word)) return 'subagent';
  return /skill/i.test(word) ? 'skill' : 'command';
}
