import { Minimatch } from 'minimatch';
import { memo, weakMemo } from '../memo';

const compile = memo(
  (glob: string) =>
    new Minimatch(glob, { dot: true, nonegate: true, nocomment: true, noext: true, platform: 'linux' }),
);

/** A pattern as a plain glob from the root: `./docs/` is `docs`. */
export function normalizeGlob(pattern: string): string {
  return pattern.replace(/^\.?\/|\/$/g, '');
}

/** Each pattern is a glob, a file or a folder; a folder stands for all that is in it. */
export const matcherOf = weakMemo((patterns: readonly string[]): ((path: string) => boolean) => {
  const globs = patterns.map(normalizeGlob).flatMap((glob) => [glob, `${glob}/**`]);
  return (path) => globs.some((glob) => compile(glob).match(path));
});
