import { matcherOf, normalizeGlob } from '../text/globs';
import type { Listing } from './listing';

/** The tracked paths that match any of the patterns, in order. */
export function trackedMatching(tracked: Listing, patterns: readonly string[]): string[] {
  const paths = patterns.flatMap((pattern) =>
    candidates(tracked, normalizeGlob(pattern)).filter(matcherOf([pattern])),
  );
  return [...new Set(paths)].sort();
}

/** Narrows the listing by the glob's plain text, so that the glob sees a few paths and not all. */
function candidates(tracked: Listing, glob: string): string[] {
  const plain = glob.split(/\/?(?:\{.*\}|\[.*\]|\\.|[*?]+)\/?/);
  if (plain[0] !== '') return tracked.startingWith(plain[0]);
  return tracked.containing(plain.reduce((longest, part) => (part.length > longest.length ? part : longest)));
}
