import { countUpTo } from '../common/lists';
import { memo, once, weakMemo } from '../common/memo';
import { decode, lineAt, linesOf, lineStartsOf } from './decode';
import { metadataLength } from './front-matter';
import { blocksIn, inlineTokensIn, markdownParser, type Token } from './markdown-parser';
import { linesIn, matchesIn, partOf, type Piece, pieceAt } from './range';

/** The destination of a link or image. For a link by reference it is the one in the definition. */
export interface MarkdownLink extends Piece {
  /** What stands between the brackets of an inline link. */
  label?: Piece;
}

export interface CodeBlock {
  /** The line of its opening fence, or its first line if it is indented. */
  line: number;
  /** The first word after the opening fence. */
  language: string;
  lines: Piece[];
  /** It is fenced, and no fence ends it. */
  isOpen: boolean;
}

/** The parts of a Markdown file, outside its front matter. Each is parsed when it is first asked for. */
export interface Markdown {
  /** Addresses on the web may be left out. */
  links: () => MarkdownLink[];
  /** What follows each `@` that starts a word of prose. */
  mentions: () => Piece[];
  spans: () => Piece[];
  codeBlocks: () => CodeBlock[];
  /** The source of each, with its spans and comments. */
  paragraphs: () => (Piece & { isInList: boolean })[];
}

interface Inline {
  links: MarkdownLink[];
  mentions: Piece[];
  spans: Piece[];
}

/** Text without its sign has no such part. A link has its address in brackets, or in a definition. */
const SIGNS: Record<keyof Inline, RegExp> = { links: /\](?!\(https?:)/, mentions: /@/, spans: /`/ };
const INLINE_LINK = /\]\((?!https?:)/;

/** Parses each file once, as CommonMark. */
export const markdownOf = weakMemo((content: Buffer): Markdown => {
  const env = {};
  const blocks = once(() => {
    const lines = linesOf(content);
    const skipped = metadataLength(lines);
    return blocksIn('\n'.repeat(skipped) + withoutNul(lines.slice(skipped).join('\n')), env);
  });
  const ofType = (...types: string[]): Token[] => blocks().filter(({ type }) => types.includes(type));

  const definitions = once(
    () =>
      new Map(
        ofType('reference_definition')
          .reverse()
          .map((block) => [block.meta?.label, block]),
      ),
  );
  const definedAt = memo((label: unknown) => destinationAfter(content, definitions().get(label) as Token));
  const inlineOf = memo((block: Token) => parseInline(content, block, env, definedAt));
  const all = <Part extends keyof Inline>(part: Part): (() => Inline[Part]) =>
    once(() => {
      const { text } = decode(content);
      const sign = part === 'links' && !text.includes(']:') ? INLINE_LINK : SIGNS[part];
      return (sign.test(text) ? ofType('inline', 'html_block') : [])
        .filter((block) => sign.test(block.content))
        .flatMap((block) => inlineOf(block)[part]);
    });
  return {
    links: all('links'),
    mentions: all('mentions'),
    spans: all('spans'),
    codeBlocks: once(() => ofType('fence', 'code_block').map((block) => codeBlockOf(content, block))),
    paragraphs: once(() =>
      ofType('inline')
        .filter(({ tag }) => tag === 'p')
        .map((block) => ({ isInList: block.level > 0, ...textOf(content, block) })),
    ),
  };
});

/** What follows each `@` after a space, with no regard for markup. */
export function mentionsIn(block: Piece): Piece[] {
  return linesIn(block).flatMap((line) => matchesIn(line, /(?<=(?<!\S)@)(?:[^\s\\]|\\ ){1,1024}/g));
}

/** CommonMark asks for this. */
function withoutNul(text: string): string {
  return text.replaceAll('\0', '\uFFFD');
}

/** The lines of a block, from this one of the file on. They lack their indentation and their list or quote marks. */
function linesOfBlock(content: Buffer, { content: text }: Token, first: number): Piece[] {
  const sources = linesOf(content);
  const starts = lineStartsOf(content);
  return (text.endsWith('\n') ? text.slice(0, -1) : text).split('\n').map((line, index) => {
    const source = sources[first + index];
    const own = line.trimStart();
    const at = source === line ? line.length - own.length : withoutNul(source).lastIndexOf(own);
    const end = starts[first + index] + at + own.length;
    return { text: line, line: first + index + 1, range: { start: end - line.length, end } };
  });
}

/** Each line has its own shift. */
function textOf(content: Buffer, block: Token): Piece & Required<Pick<Piece, 'offsetOf'>> {
  const lines = linesOfBlock(content, block, block.map[0]);
  let next = 0;
  const starts = lines.map(({ text }) => (next += text.length + 1) - text.length - 1);
  const offsetOf = (index: number): number => {
    const at = countUpTo(starts, index) - 1;
    return lines[at].range.start + index - starts[at];
  };
  const text = block.content.slice(0, next - 1);
  return { text, line: lines[0].line, range: { start: offsetOf(0), end: offsetOf(text.length) }, offsetOf };
}

function codeBlockOf(content: Buffer, block: Token): CodeBlock {
  const [first, end] = block.map;
  const isFenced = block.type === 'fence';
  const lines = block.content === '' ? [] : linesOfBlock(content, block, first + Number(isFenced));
  const isOpen = isFenced && end === first + 1 + lines.length;
  return { line: first + 1, language: block.info.trim().split(/\s/, 1)[0], lines, isOpen };
}

/** The range of the destination that starts at an index, after any white space. */
function destinationIn(text: string, index: number): [start: number, end: number] {
  let start = index;
  while (/\s/.test(text.charAt(start))) start++;
  const { pos } = markdownParser().helpers.parseLinkDestination(text, start, text.length);
  return text[start] === '<' ? [start + 1, pos - 1] : [start, Math.max(pos, start)];
}

function destinationAfter(content: Buffer, definition: Token): [start: number, end: number] {
  const { text } = decode(content);
  return destinationIn(text, text.indexOf(']:', lineStartsOf(content)[definition.map[0]]) + 2);
}

function parseInline(
  content: Buffer,
  block: Token,
  env: Record<string, unknown>,
  definedAt: (label: unknown) => [start: number, end: number],
): Inline {
  const whole = textOf(content, block);
  const found: Inline = { links: [], mentions: [], spans: [] };
  if (block.type === 'html_block') {
    const text = whole.text.replace(/<!--[^]*?(?:-->|$)/g, (comment) => comment.replace(/./g, ' '));
    return whole.text.trimStart().startsWith('<!--')
      ? { ...found, mentions: mentionsIn({ ...whole, text }) }
      : found;
  }
  const part = (from: number, to: number): Piece => {
    const piece = partOf(whole, from, to);
    piece.line = lineAt(content, piece.range.start);
    return piece;
  };

  for (const { type, content: text, markup, meta, attrs, at, limit } of inlineTokensIn(whole.text, env)) {
    if (type === 'mention') found.mentions.push(part(at + 1, at + 1 + text.length));
    if (type === 'code_inline') {
      const inner = at + markup.length;
      // CommonMark strips one space from each end, if both have one.
      const from =
        inner + Number(whole.text.slice(inner, inner + text.length).replaceAll('\n', ' ') !== text);
      found.spans.push(Object.assign(part(from, from + text.length), { text }));
    }
    const isLink = type === 'link_open' ? markup !== 'autolink' : type === 'image';
    if (!isLink || String(meta?.label).startsWith('^')) continue;
    const address = String(attrs?.[0][1]);
    if (meta?.label) found.links.push(pieceAt(content, ...definedAt(meta.label), address));
    else {
      const label: [number, number] = type === 'image' ? [at + 2, at + 2 + text.length] : [at, limit];
      const { start, end } = part(...destinationIn(whole.text, label[1] + 2)).range;
      found.links.push({ label: part(...label), ...pieceAt(content, start, end, address) });
    }
  }
  return found;
}
