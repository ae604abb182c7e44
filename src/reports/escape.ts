// Text from a repository stays text wherever it goes. All escaping is here.

const UNPRINTABLE =
  /[\p{Cc}\p{Cs}\u061C\u180E\u200B\u200E\u200F\u2028-\u202E\u2060-\u2069\uFEFF\uFFFE\uFFFF\u{E0000}-\u{E007F}]/gu;
const NAMED: Partial<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\t' };

function unicodeEscape(text: string): string {
  return text.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** One line that starts no terminal escape and no workflow command, and hides nothing. */
export function printable(text: string): string {
  return text
    .replace(UNPRINTABLE, (char) => NAMED[char] ?? unicodeEscape(char))
    .replaceAll('##[', '##\\[')
    .replace(/^(\s*)::/, '$1\\::');
}

/** Stricter, for text that is laid out in columns: no tab, and nothing without a shape but an emoji's selector. */
export function visible(text: string): string {
  return printable(text)
    .replace(
      /(?!(?<=\p{Extended_Pictographic})\uFE0F)[\p{Default_Ignorable_Code_Point}\p{Cf}]/gu,
      unicodeEscape,
    )
    .replaceAll('\t', '  ');
}

/** Line endings stay, so that a patch still applies. */
export function printableLines(text: string): string {
  return text
    .split(/(\r?\n)/)
    .map((part, index) => (index % 2 ? part : printable(part)))
    .join('');
}

/** Parses to the same value, and is safe in a log. */
export function json(value: unknown): string {
  const text = JSON.stringify(value, null, 2)
    .replace(UNPRINTABLE, (char) => (char === '\n' ? char : unicodeEscape(char)))
    .replaceAll('##[', '##\\u005b');
  return `${text}\n`;
}

export function xml(text: string): string {
  return printable(text).replace(/[<>&"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

function longestRun(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}

export function codeSpan(text: string): string {
  const ticks = '`'.repeat(longestRun(text) + 1);
  const gap = text.includes('`') ? ' ' : '';
  return ticks + gap + printable(text) + gap + ticks;
}

function fenceAround(text: string): string {
  return '`'.repeat(Math.max(3, longestRun(text) + 1));
}

/** For lines that are `printable` as they are. */
export function codeBlock(info: string, lines: string[]): string {
  const fence = fenceAround(lines.join('\n'));
  return [fence + info, ...lines, fence].join('\n');
}

/** Each line of a diff starts with a sign, so none is a fence or a GitLab quick action. */
export function diffBlock(diff: string): string {
  const fence = fenceAround(diff);
  return `${fence}diff\n${printableLines(diff)}${fence}`;
}

const CLOSING_WORD =
  /((?:clos(?:e[sd]?|ing)|fix(?:e[sd]|ing)?|resolv(?:e[sd]?|ing)|implement(?:s|ed|ing)?):?)[ \t]+(?=(?:issues? +)?(?:\S{0,999}#\d|https?:|\[\w+:|\w+-\d))/gi;

/** GitLab acts on `Closes #12` even in code, so the space becomes a visible sign for one. */
export function withoutClosingStatements(text: string): string {
  return text.replace(CLOSING_WORD, '$1␣');
}

/** Seven hexadecimal digits may name a commit. */
function isPlain(word: string): boolean {
  return /^(?!.*\b[\da-fA-F]{7})\(?(?:[\p{L}\p{N}]+(?:['-]\p{L}+)*|UTF-\d+)\)?[.,:;?]?$/u.test(word);
}

/**
 * A sentence for Markdown. Forges find mentions, references and links even behind a backslash,
 * so every word that is not plain goes into a code span, where they do not.
 */
export function markdown(sentence: string): string {
  return (sentence.match(/\(?`[^`]+`\)?[.,:;?]?(?= |$)|[^ ]+/g) ?? [])
    .map((word) => {
      if (isPlain(word)) return word;
      const [, opening, core, closing] = /^(\(?)([^]+?)(\)?[.,:;?]?)$/.exec(word) as RegExpExecArray;
      return opening + codeSpan(core.replace(/^`([^`]+)`$/, '$1')) + closing;
    })
    .join(' ');
}

export function tableCell(markup: string): string {
  // Doubled, a backslash of the text cannot cancel the one that guards the bar.
  return markup.replace(/\\+\|?|\|/g, (run) => (run.endsWith('|') ? run.replace(/./g, '\\$&') : run));
}

export function urlPath(path: string): string {
  return [...Buffer.from(path)]
    .map((byte) =>
      /[\w./-]/.test(String.fromCharCode(byte))
        ? String.fromCharCode(byte)
        : `%${byte.toString(16).toUpperCase().padStart(2, '0')}`,
    )
    .join('');
}
