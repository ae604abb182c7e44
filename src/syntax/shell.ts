import { countUpTo } from '../common/lists';
import { partOf, type Piece } from './range';

export type Quoting = 'none' | 'single' | 'double';

/** `$NAME` or `${NAME…}`, as it is written. In single quotes the shell does not expand it. */
export interface Variable extends Piece {
  name: string;
  quoting: Quoting;
}

/** Its range includes its quotes. Its text lacks them, and keeps variables and `$(…)` as they are written. */
export interface Word extends Piece {
  variables: Variable[];
}

/** A simple command. Its text is its source. */
export interface Command extends Piece {
  words: Word[];
  /** What follows each `<`, `>` and the like. These are not among its words. */
  redirections: Word[];
  /** What ends it: `|`, `&&`, `||`, `;`, `&`, a parenthesis, a line break, or nothing at the end. */
  operator: string;
}

const BLANK = /(?:[ \t\r]|\\\r?\n)*(?:#[^\n]*)?/y;
const OPERATOR = /&&|\|\||\|&?|&(?!>)|[;()\n]/y;
const REDIRECTION = /[\d&]?(?:<<[<-]?|>[>&|]?|<&?)/y;
/** `<name>` in documentation, and `${{ name }}` in a workflow. */
const PLACEHOLDER = /<\w[^<>\n;&]{0,60}(?<! )>|\$\{\{[^}\n]{0,200}\}\}/y;
/** These mean nothing to the shell, in quotes or not. */
const PLAIN = /[\w./:=-]+/y;
const PLAIN_WORD = /[\w./:=-]+(?=[ \t\r\n]|$)/y;
const VARIABLE = /\$(?:\w+|\{\w(?:[^{}\n]|\{[^{}\n]{0,200}\}){0,200}\})/y;
const WORD_END = /[ \t\r\n;&|()<>]/y;
/** A backslash before a letter or a dot stays, as in a Windows path. */
const ESCAPE = { none: /\\[^\w.]/y, double: /\\[$`"\\\n]/y, single: /(?!)/y };
/** An apostrophe inside a word that nothing closes nearby, as in "don't". */
const APOSTROPHE = /(?<=\w)'(?=\w)(?![^'\s]{0,200}')/y;
/** A word holds the source of its substitutions, so unlimited nesting would take quadratic time. */
const MAX_DEPTH = 8;

/**
 * The simple commands of a script, without comments and here-documents. Those in `$(…)` or backticks come
 * before the command that holds them. Any text is accepted: a quote that never closes is a plain character.
 */
export function commandsIn(script: Piece): Command[] {
  return new ShellReader(script).read();
}

class ShellReader {
  private readonly script: Piece;
  private readonly lineBreaks: number[];
  private readonly lastIndexOf: Record<string, number>;
  private readonly commands: Command[] = [];
  private hereDocumentEnds: string[] = [];
  private depth = 0;
  private at = 0;

  constructor(script: Piece) {
    const { text } = script;
    this.script = script;
    this.lineBreaks = text.includes('\n') ? Array.from(text.matchAll(/\n/g), ({ index }) => index) : [];
    this.lastIndexOf = { '"': text.lastIndexOf('"'), "'": text.lastIndexOf("'"), '`': text.lastIndexOf('`') };
  }

  /** Reads to the end, or past the character that closes a substitution. */
  read(closer?: string): Command[] {
    let parentheses = 0;
    while (this.at < this.script.text.length) {
      const operator = this.readCommand(closer);
      if (operator === '(') parentheses++;
      if (operator === ')' ? parentheses-- === 0 && closer === ')' : operator === '' && this.take(/`/y))
        break;
      if (operator === '\n') this.skipHereDocuments();
    }
    return this.commands;
  }

  private readCommand(closer?: string): string {
    const [words, redirections]: Word[][] = [[], []];
    this.take(BLANK);
    const start = this.at;
    let end = start;
    while (
      this.at < this.script.text.length &&
      this.script.text[this.at] !== closer &&
      !this.peek(OPERATOR)
    ) {
      const redirection = this.peek(PLACEHOLDER) ? '' : this.take(REDIRECTION);
      this.take(BLANK);
      const word = this.readWord(closer);
      (redirection ? redirections : words).push(word);
      if (/^<<-?$/.test(redirection)) this.hereDocumentEnds.push(word.text);
      end = this.at;
      this.take(BLANK);
    }
    const operator = this.take(OPERATOR);
    if (words.length > 0) this.commands.push({ words, redirections, operator, ...this.part(start, end) });
    return operator;
  }

  private readWord(closer?: string): Word {
    const source = this.script.text;
    const start = this.at;
    if (this.take(PLAIN_WORD)) {
      const { text, line, range, offsetOf } = this.part(start, this.at);
      return { text, line, range, offsetOf, variables: [] };
    }
    const variables: Variable[] = [];
    /** Where each character of the word stands in the script. */
    const indexes: number[] = [];
    let quoting: Quoting = 'none';
    while (this.at < source.length) {
      const from = this.at;
      const character = source[from];
      const requoted = this.quotingAfter(character, quoting);
      if (this.take(PLAIN)) {
        for (let index = from; index < this.at; index++) indexes.push(index);
      } else if (requoted !== quoting) {
        quoting = requoted;
        this.at++;
      } else if (this.take(ESCAPE[quoting])) {
        if (source[from + 1] !== '\n') indexes.push(from + 1);
      } else {
        if (this.take(VARIABLE)) {
          const variable = this.part(from, this.at);
          variables.push({ ...variable, name: variable.text.split(/\W+/)[1], quoting });
        } else if (quoting === 'single') this.at++;
        else if (quoting === 'none' && character === closer) break;
        else if (!this.take(PLACEHOLDER) && !this.readSubstitution()) {
          if (quoting === 'none' && this.peek(WORD_END)) break;
          this.at++;
        }
        for (let index = from; index < this.at; index++) indexes.push(index);
      }
    }
    let text = '';
    for (const index of indexes) text += source[index];
    indexes.push((indexes.at(-1) ?? start - 1) + 1);
    const { line, range } = this.part(start, this.at);
    const isLocated = range !== this.script.range;
    const offsetOf = (index: number): number => this.part(indexes[index], indexes[index]).range.start;
    return { text, line, range, offsetOf: isLocated ? offsetOf : undefined, variables };
  }

  private quotingAfter(character: string, quoting: Quoting): Quoting {
    if (character !== '"' && character !== "'") return quoting;
    const kind = character === '"' ? 'double' : 'single';
    if (quoting !== 'none') return quoting === kind ? 'none' : quoting;
    return this.lastIndexOf[character] > this.at && !this.peek(APOSTROPHE) ? kind : 'none';
  }

  private readSubstitution(): boolean {
    if (this.depth === MAX_DEPTH) return false;
    const opener = this.take(this.lastIndexOf['`'] > this.at ? /\$\(|`/y : /\$\(/y);
    if (!opener) return false;
    this.depth++;
    this.read(opener === '`' ? '`' : ')');
    this.depth--;
    return true;
  }

  private skipHereDocuments(): void {
    for (const end of this.hereDocumentEnds) {
      let line = this.take(/[^\n]*\n?/y);
      while (line !== '' && line.trim() !== end) line = this.take(/[^\n]*\n?/y);
    }
    this.hereDocumentEnds = [];
  }

  private part(from: number, to: number): Piece {
    const part = partOf(this.script, from, to);
    part.line += countUpTo(this.lineBreaks, from - 1);
    return part;
  }

  /** What a sticky pattern matches at the current position. */
  private peek(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    return pattern.test(this.script.text) ? this.script.text.slice(this.at, pattern.lastIndex) : '';
  }

  private take(pattern: RegExp): string {
    const text = this.peek(pattern);
    this.at += text.length;
    return text;
  }
}
