/** A file of a commit that was edited, removed or renamed. */
export interface ChangedFile {
  path: string;
  renamedTo?: string;
}

/** From git's `--name-status -z`, filtered to these three kinds. */
export function changedFilesIn(output: string): ChangedFile[] {
  return Array.from(
    output.matchAll(/[DM]\0([^\0]+)\0|R\d+\0([^\0]+)\0([^\0]+)\0/gy),
    ([, path, from, renamedTo]) => (from ? { path: from, renamedTo } : { path }),
  );
}

/** From the old path to the new one. */
export function renamesAmong(changed: readonly ChangedFile[]): Map<string, string> {
  return new Map(changed.flatMap(({ path, renamedTo }) => (renamedTo ? [[path, renamedTo]] : [])));
}
