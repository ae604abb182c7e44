import { folderOf, within } from '../syntax/paths';
import type { Entry, Snapshot } from './snapshot';

export type Resolution =
  /** `unshared` is the first link or file on the way that git does not track. */
  | { kind: 'found'; path: string; entry: Entry; unshared?: string }
  /** `path` is where it would be. */
  | { kind: 'missing'; path: string }
  | { kind: 'outside' | 'submodule' | 'loop' };

/** Linux gives up after as many. */
const MAX_LINKS = 40;
const MAX_PATH_LENGTH = 4096;
/** Each folder on the way is looked up and remembered. */
const MAX_DEPTH = 64;
const NEEDS_WALK = /(?:^|\/)(?:\.{0,2}|\.git)(?:\/|$)/i;

/** Follows a path through links, one name at a time, and never out of the tree or into `.git`. */
export function resolve(snapshot: Snapshot, path: string): Resolution {
  if (isTooLong(path)) return { kind: 'outside' };
  if (!NEEDS_WALK.test(path)) {
    // No entry lies behind a link, so the last one on the way tells whether the path needs a walk.
    let last = path;
    while (!snapshot.entry(last)) last = folderOf(last);
    const entry = snapshot.entry(last) as Entry;
    if (entry.status === 'tracked' && (entry.kind === 'file' || entry.kind === 'folder'))
      return last === path ? { kind: 'found', path, entry } : { kind: 'missing', path };
  }

  const ahead = path.split('/').reverse();
  let here = '';
  let links = 0;
  let unshared: string | undefined;
  for (let name = ahead.pop(); name !== undefined; name = ahead.pop()) {
    if (name === '' || name === '.') continue;
    if ((name === '..' && here === '') || name.toLowerCase() === '.git') return { kind: 'outside' };
    const next = name === '..' ? folderOf(here) : within(here, name);
    const { kind, status } = snapshot.entry(next) ?? {};
    if (kind === 'submodule' && ahead.some(Boolean)) return { kind };
    if (kind !== 'link') {
      here = next;
      continue;
    }
    if (status !== 'tracked') unshared ??= next;
    const target = String(snapshot.read(next));
    if (++links > MAX_LINKS) return { kind: 'loop' };
    if (/^(?:\/|\\|[a-z]:)/i.test(target) || isTooLong(target)) return { kind: 'outside' };
    ahead.push(...target.split('/').reverse());
  }
  const entry = snapshot.entry(here);
  if (!entry) return { kind: 'missing', path: here };
  if (entry.status !== 'tracked') unshared ??= here;
  return { kind: 'found', path: here, entry, unshared };
}

function isTooLong(path: string): boolean {
  return path.length > MAX_PATH_LENGTH || (path.length > MAX_DEPTH && path.split('/').length > MAX_DEPTH);
}
