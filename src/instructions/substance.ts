import { linesOf } from '../text/decode';

const NAMES_A_PARTNER = /\b(?:AGENTS|CLAUDE|GEMINI|copilot-instructions)\.md/i;
const MAX_POINTER_LINES = 3;
const MAX_POINTER_LENGTH = 200;
// What tools put at the top of the file that they generate.
const PREAMBLE = /^(?:#{1,6}\s|[-=*_]{3,}$|<!--.*-->$|This file provides guidance to\b)/;

/** Why a copy of this content would leave no instructions, if it would. */
export function whyHollow(content: Buffer, name: string): string | undefined {
  const lines = linesOf(content)
    .map((line) => line.trim())
    .filter(Boolean);
  if (lines.length === 0) return `${name} is empty`;
  return isPointer(lines, name) ? `${name} only points at another instruction file` : undefined;
}

function isPointer(lines: string[], name: string): boolean {
  const body = lines.filter((line) => !PREAMBLE.test(line));
  const said = body.length > 0 ? body : lines;
  const text = said.join(' ');
  if (said.length > MAX_POINTER_LINES || text.length > MAX_POINTER_LENGTH) return false;
  const others = (line: string): string => line.replaceAll(name, '');
  // A sentence may wrap, or go on to say where the instructions are; an order of its own is substance.
  return (
    said.some((line) => NAMES_A_PARTNER.test(others(line))) &&
    said.every(
      (line) => NAMES_A_PARTNER.test(line) || /^[a-z]|\b(?:instructions|guidelines|guidance)\b/.test(line),
    )
  );
}

/** The line of each `<<<<<<<` that a `=======` and a `>>>>>>>` follow. */
export function conflictsIn(lines: readonly string[]): number[] {
  const found: number[] = [];
  let opened = 0;
  let isDivided = false;
  lines.forEach((line, index) => {
    if (/^<{7}(?: |$)/.test(line)) [opened, isDivided] = [index + 1, false];
    else if (line === '=======') isDivided = true;
    else if (opened && isDivided && /^>{7}(?: |$)/.test(line)) {
      found.push(opened);
      opened = 0;
    }
  });
  return found;
}

/** Why this content must not be copied over another file, if it must not. */
export function whyNotCopy(content: Buffer, name: string): string | undefined {
  return conflictsIn(linesOf(content)).length > 0 ? `${name} has conflict markers` : whyHollow(content, name);
}
