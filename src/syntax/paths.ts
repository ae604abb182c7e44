import { posix } from 'node:path';

// Paths in a repository are relative to its root, with `/` on every system. The root is ''.

export function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), 0));
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** Leaves `.` and `..` in, as only a snapshot knows where they lead after a link. */
export function within(folder: string, path: string): string {
  return folder === '' ? path : `${folder}/${path}`;
}

/** Where a path that a file in `folder` names lies: `/x` starts at the root. */
export function targetOf(folder: string, written: string): string {
  return written.startsWith('/') ? written.slice(1) : within(folder, written);
}

export function tidy(path: string): string {
  if (!/(?:^|\/)\.{0,2}(?:\/|$)/.test(path)) return path;
  return posix.normalize(path).replace(/^\.$|^\.\/$|\/$/, '');
}

export function relativeTo(folder: string, path: string): string {
  return posix.relative(`/${folder}`, `/${path}`);
}

/** Whether a path is this folder, or lies below it. */
export function isInside(folder: string, path: string): boolean {
  return `${path}/`.startsWith(within(folder, ''));
}

/** The root, then each folder down to this one. */
export function foldersDownTo(folder: string): string[] {
  return folder === '' ? [''] : [...foldersDownTo(folderOf(folder)), folder];
}

/** Those nearest to the root first, and otherwise in the given order. */
export function shallowFirst(paths: readonly string[]): string[] {
  return paths
    .map((path) => ({ path, depth: path.split('/').length }))
    .sort((left, right) => left.depth - right.depth)
    .map(({ path }) => path);
}

/** A file that a run had staged beside its place when it was killed. */
export function isLeftover(path: string): boolean {
  return /\.harness-doctor-\d+$/.test(path);
}

/** The way from a folder to a path, in the style of another. */
export function writtenLike(style: string, folder: string, path: string): string {
  const way = style.startsWith('/') ? `/${path}` : relativeTo(folder, path) || '.';
  const start = style.startsWith('./') && !/^\.\.?(?:\/|$)/.test(way) ? './' : '';
  return start + way + (style.endsWith('/') ? '/' : '');
}
