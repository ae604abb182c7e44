// markdown-it, set up to keep positions and to find `@` mentions.
import type { StateInline, Token as FullToken } from 'markdown-it';
import { once } from '../common/memo';
import { library } from './libraries';

/** What the parser's rules fill in. Its own class takes many times as long to make. */
export interface Token extends Pick<
  FullToken,
  'type' | 'tag' | 'level' | 'content' | 'markup' | 'info' | 'attrs' | 'meta'
> {
  /** A block's first line from 0, and the one after its last. */
  map: [first: number, end: number];
  /** The parser's offset and limit at an inline token. For a link they frame its label. */
  at: number;
  limit: number;
}

const KEPT_BLOCKS = new Set(['inline', 'fence', 'code_block', 'html_block', 'reference_definition']);
/** Up to a character at which another rule may start, or a link's label end. */
const TEXT = /[^\n\\`[\]!<&@]+/y;
const MENTION = /^@((?:[^\s\\*`<]|\\ ){1,1024})/;

function tokenOf(type: string, tag: string, level: number, at = 0, limit = 0): Token & FullToken {
  const token = {
    type,
    tag,
    level,
    content: '',
    markup: '',
    info: '',
    attrs: null,
    meta: null,
    map: null,
    at,
    limit,
  };
  return token as unknown as Token & FullToken;
}

export const markdownParser = once(() => {
  const parser = new (library('markdown-it'))('commonmark', { maxNesting: 100 }).disable([
    'emphasis',
    'balance_pairs',
    'fragments_join',
  ]);
  parser.normalizeLink = (url) => url;
  parser.validateLink = () => true;

  // A file can have a million blocks, so only the tokens that hold text are kept.
  // Each gets the tag of the block around it, and as its level the number of list items around it.
  parser.block.State = class extends parser.block.State {
    private opened = '';
    private openItems = 0;

    override push(type: string, tag: string, nesting: FullToken['nesting']): FullToken {
      this.level += nesting;
      if (tag === 'li') this.openItems += nesting;
      const token = tokenOf(type, this.opened, this.openItems);
      if (KEPT_BLOCKS.has(type)) this.tokens.push(token);
      this.opened = tag;
      return token;
    }
  };

  // The text between the inline tokens is not kept.
  parser.inline.State = class extends parser.inline.State {
    override push(type: string, tag: string, nesting: FullToken['nesting']): FullToken {
      this.level += nesting;
      const token = tokenOf(type, tag, this.level, this.pos, this.posMax);
      this.tokens.push(token);
      this.pending = '';
      return token;
    }

    override pushPending(): FullToken {
      return this.push('text', '', 0);
    }
  };

  parser.inline.ruler.at('text', text);
  parser.inline.ruler.push('mention', mention);
  return parser;
});

/** `env` gathers the definitions of links. */
export function blocksIn(text: string, env: Record<string, unknown>): Token[] {
  const tokens: (Token & FullToken)[] = [];
  markdownParser().block.parse(text, markdownParser(), env, tokens);
  return tokens;
}

export function inlineTokensIn(text: string, env: Record<string, unknown>): Token[] {
  const tokens: (Token & FullToken)[] = [];
  markdownParser().inline.parse(text, markdownParser(), env, tokens);
  return tokens;
}

/** The parser's own rule also stops at the signs of markup that is turned off here. */
function text(state: StateInline, isSilent: boolean): boolean {
  TEXT.lastIndex = state.pos;
  if (!TEXT.test(state.src)) return false;
  const end = Math.min(TEXT.lastIndex, state.posMax);
  if (!isSilent) state.pending += state.src.slice(state.pos, end);
  state.pos = end;
  return true;
}

/** A word starts after a space, after other markup, and inside emphasis. */
function mention(state: StateInline, isSilent: boolean): boolean {
  const { src, pos, posMax, pending } = state;
  if (isSilent || src[pos] !== '@') return false;
  if (pending !== '' && !/(?:[\s*]|(?:^|\s)_)$/.test(src.slice(Math.max(pos - 2, 0), pos))) return false;
  const word = MENTION.exec(src.slice(pos, posMax))?.[1];
  if (word === undefined) return false;
  state.push('mention', '', 0).content = word.replace(/_$|(?<=\/)__\w+__.*/, '');
  state.pending = '@';
  state.pos++;
  return true;
}
