import { parsePatch } from 'diff';
import type { DiffLine } from './forge';

/** For one file's patch as the forges give it. That of a binary, huge or only renamed file is empty. */
export function hunksIn(patch: string, path: string, oldPath: string): DiffLine[][] {
  return parsePatch(patch)
    .flatMap(({ hunks }) => hunks)
    .map(({ oldStart, newStart, lines }) => {
      const shown: DiffLine[] = [];
      let [oldLine, line] = [oldStart, newStart];
      for (const [sign] of lines) {
        if (sign === '-') oldLine++;
        if (sign === '+') shown.push({ path, oldPath, line: line++ });
        if (sign === ' ') shown.push({ path, oldPath, line: line++, oldLine: oldLine++ });
      }
      return shown;
    });
}
