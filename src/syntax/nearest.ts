import { diffChars } from 'diff';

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

function sortedWordsOf(name: string): string[] {
  return name
    .replace(/([a-z])(?=[A-Z])/g, '$1 ')
    .toLowerCase()
    .split(/[\s:._-]+/)
    .sort();
}

/** Whether two different names have the same words in another case, order or with other signs between, or differ by one letter. */
export function isSlipOf(written: string, name: string): boolean {
  if (written === name || Math.abs(written.length - name.length) > 3) return false;
  const left = sortedWordsOf(written);
  const right = sortedWordsOf(name);
  if (left.length !== right.length) return false;
  if (left.every((word, index) => word === right[index])) return true;
  // One word differs, and a number is no slip.
  const word = left.filter((each) => !right.includes(each)).join();
  const other = right.filter((each) => !left.includes(each)).join();
  const isLetters = /^[a-z]{3,}$/.test(word) && /^[a-z]{3,}$/.test(other);
  return isLetters && written.length >= MIN_SLIP_LENGTH && differsByOne(word, other);
}

function differsByOne(left: string, right: string): boolean {
  let same = 0;
  while (left[same] === right[same]) same++;
  const [a, b] = [left.slice(same), right.slice(same)];
  return a.slice(1) === b.slice(1) || a.slice(1) === b || a === b.slice(1);
}
