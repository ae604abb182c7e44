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
  const plain = path.endsWith('/') ? path.slice(0, -1) : path;
  return (NEEDS_WALK.test(plain) ? undefined : resolvePlainly(snapshot, plain)) ?? walk(snapshot, path);
}

/** Most paths lead through tracked folders to a tracked file, or to nothing. */
function resolvePlainly(snapshot: Snapshot, path: string): Resolution | undefined {
  for (let end = path.indexOf('/'); ; end = path.indexOf('/', end + 1)) {
    const entry = snapshot.entry(end < 0 ? path : path.slice(0, end));
    if (!entry) return { kind: 'missing', path };
    if (entry.status !== 'tracked' || (entry.kind !== 'folder' && entry.kind !== 'file')) return undefined;
    if (end < 0) return { kind: 'found', path, entry };
  }
}

function walk(snapshot: Snapshot, path: string): Resolution {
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
