import { diffChars } from 'diff';
import { groupBy } from '../common/lists';
import { memo, once } from '../common/memo';

/** The candidate that the fewest typing slips turn into `word`, if any is close enough. */
export function nearest(word: string, candidates: readonly string[], slips: number): string | undefined {
  let best: string | undefined;
  let allowed = slips;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) > allowed) continue;
    const changes = diffChars(word.toLowerCase(), candidate.toLowerCase(), { maxEditLength: allowed });
    if (!changes) continue;
    best = candidate;
    allowed = changes.reduce((sum, part) => sum + (part.added || part.removed ? part.count : 0), 0) - 1;
  }
  return best;
}

/** In a shorter name, one other letter makes another word. */
const MIN_SLIP_LENGTH = 6;
/** File systems allow no more. */
const MAX_NAME_LENGTH = 255;

/**
 * Finds the items of whose name a text is a slip, in their order: it has the same words in another case, order or
 * with other signs between, or differs by one letter. Only names that share all its other words are tried.
 */
export function slipFinder<Item>(
  items: readonly Item[],
  nameOf: (item: Item) => string,
): (written: string) => Item[] {
  const byRest = once(() =>
    groupBy(
      items.flatMap((item, index) => splitsOf(nameOf(item)).map(({ word, rest }) => ({ word, rest, index }))),
      ({ rest }) => rest,
    ),
  );
  return memo((written) => {
    const near = splitsOf(written).flatMap(({ word, rest }) =>
      (byRest().get(rest) ?? []).filter(
        (other) =>
          word === other.word || (written.length >= MIN_SLIP_LENGTH && differsByOne(word, other.word)),
      ),
    );
    return [...new Set(near.map(({ index }) => index))]
      .sort((left, right) => left - right)
      .map((index) => items[index])
      .filter((item) => nameOf(item) !== written && Math.abs(nameOf(item).length - written.length) <= 3);
  });
}

/** All of a name's words, and for each in which a letter can slip, the others. A number is no slip. */
function splitsOf(name: string): { word: string; rest: string }[] {
  if (name.length > MAX_NAME_LENGTH) return [];
  const words = name
    .replace(/([a-z])(?=[A-Z])/g, '$1 ')
    .toLowerCase()
    .split(/[\s:._-]+/)
    .sort();
  const slipping = words.filter(
    (word) => /^[a-z]{3,}$/.test(word) && words.indexOf(word) === words.lastIndexOf(word),
  );
  return [
    { word: '', rest: words.join() },
    ...slipping.map((word) => ({ word, rest: [...words.filter((other) => other !== word), ' '].join() })),
  ];
}

function differsByOne(left: string, right: string): boolean {
  let same = 0;
  while (left[same] === right[same]) same++;
  const [a, b] = [left.slice(same), right.slice(same)];
  return a.slice(1) === b.slice(1) || a.slice(1) === b || a === b.slice(1);
}
