import { structuredPatch } from 'diff';
import type { Change } from '../doctor/plan';
import { redact } from '../text/credentials';
import { decode } from '../text/decode';

/** Finding the shortest diff takes quadratic time; past this many edits, old and new are shown whole. */
const MAX_EDITS = 1000;

/** The changes as `git apply` reads them, except that credentials are hidden and all text is UTF-8. */
export function patchOf(changes: readonly Change[]): string {
  return changes
    .map(({ path, old, content }) => {
      if (!old) return fileDiff(path, undefined, content, 'new file mode 100644');
      if (!old.isLink) return fileDiff(path, old.content, content);
      return (
        fileDiff(path, old.content, undefined, 'deleted file mode 120000') +
        fileDiff(path, undefined, content, 'new file mode 100644')
      );
    })
    .join('');
}

function fileDiff(
  path: string,
  before: Buffer | undefined,
  after: Buffer | undefined,
  mode?: string,
): string {
  const [a, b] = ['a', 'b'].map((side) => quoted(redact(`${side}/${path}`)));
  const lines = [
    `diff --git ${a} ${b}`,
    ...(mode ? [mode] : []),
    `--- ${before ? a : '/dev/null'}`,
    `+++ ${after ? b : '/dev/null'}`,
    ...hunks(textOf(before), textOf(after)),
  ];
  return `${lines.join('\n')}\n`;
}

function textOf(content: Buffer | undefined): string {
  const { text, hasBom } = decode(content ?? Buffer.alloc(0));
  return redact(hasBom ? `\uFEFF${text}` : text);
}

function hunks(before: string, after: string): string[] {
  const patch =
    before &&
    after &&
    structuredPatch('', '', before, after, '', '', { context: 3, maxEditLength: MAX_EDITS });
  if (patch) {
    return patch.hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
      `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`,
      ...lines,
    ]);
  }
  const [removed, added] = [wholeSide('-', before), wholeSide('+', after)];
  return [`@@ ${removed.range} ${added.range} @@`, ...removed.lines, ...added.lines];
}

function wholeSide(sign: '-' | '+', text: string): { range: string; lines: string[] } {
  const lines = text.split('\n').map((line) => sign + line);
  const isEnded = lines.at(-1) === sign;
  const length = lines.length - Number(isEnded);
  return {
    range: `${sign}${Math.min(length, 1)},${length}`,
    lines: isEnded ? lines.slice(0, -1) : [...lines, '\\ No newline at end of file'],
  };
}

function quoted(path: string): string {
  return /["\\\p{Cc}]/u.test(path) ? JSON.stringify(path) : path;
}
