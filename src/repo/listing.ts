import { memo, once } from '../common/memo';
import { folderOf, foldersDownTo, nameOf } from '../syntax/paths';

const NUL = 0;

/** What git records for a path. */
export interface Recorded {
  mode: string;
  oid: string;
  /** Left out of a sparse checkout. */
  isSkipped: boolean;
}

export const FILE_MODE = '100644';
export const EXECUTABLE_MODE = '100755';
export const LINK_MODE = '120000';
export const SUBMODULE_MODE = '160000';

/**
 * Sorted `<details><separator><path>\0` records, as `ls-files -z` and `ls-tree -z` print them.
 * They are searched in place: a million paths as strings would cost seconds and hundreds of megabytes.
 */
export class Listing {
  /** Where the paths that were listed start. Most are looked up next. */
  private readonly starts = new Map<string, number>();

  constructor(
    private readonly bytes: Buffer,
    private readonly separator: '\t' | ' ' = '\t',
  ) {}

  static of(records: readonly { details: string; path: string }[]): Listing {
    const sorted = records
      .map(({ details, path }) => ({ details, key: Buffer.from(path) }))
      .sort((left, right) => left.key.compare(right.key));
    return new Listing(
      Buffer.from(sorted.map(({ details, key }) => `${details}\t${key.toString()}\0`).join('')),
    );
  }

  /** The paths must be listed. */
  without(paths: readonly string[]): Listing {
    const starts = paths.map((path) => this.seek(path)).sort((left, right) => left - right);
    const ends = [0, ...starts.map((start) => this.next(start))];
    const kept = ends.map((end, index) => this.bytes.subarray(end, starts[index]));
    return new Listing(Buffer.concat(kept), this.separator);
  }

  has(path: string): boolean {
    return this.pathAt(this.seek(path)) === path;
  }

  hasFolder(folder: string): boolean {
    return this.pathAt(this.seek(`${folder}/`)).startsWith(`${folder}/`);
  }

  get(path: string): Recorded | undefined {
    const listed = this.starts.get(path);
    const start = listed ?? this.seek(path);
    if (listed === undefined && this.pathAt(start) !== path) return undefined;
    // `ls-files` prints tag, mode, id and stage; `ls-tree` prints mode, type and id.
    const fields = this.bytes.toString('latin1', start, this.pathStart(start) - 1).split(' ');
    return { mode: fields[fields.length - 3], oid: fields[2], isSkipped: fields[0] === 'S' };
  }

  startingWith(prefix: string): string[] {
    const paths = new Set<string>();
    for (let start = this.seek(prefix); start < this.bytes.length; start = this.next(start)) {
      const path = this.pathAt(start);
      if (!path.startsWith(prefix)) break;
      if (!paths.has(path)) this.starts.set(path, start);
      paths.add(path);
    }
    return [...paths];
  }

  containing(fragment: string): string[] {
    return this.search(fragment).filter((path) => path.includes(fragment));
  }

  /** One search for each name, however many checks ask. */
  readonly named = memo((name: string): readonly string[] =>
    this.search(`${name}\0`).filter((path) => path === name || path.endsWith(`/${name}`)),
  );

  /** The files and the folders with this name. */
  readonly endingAt = memo((name: string): readonly string[] => {
    const folders = this.containing(`${name}/`).flatMap((path) => foldersDownTo(folderOf(path)));
    return [...this.named(name), ...new Set(folders.filter((folder) => nameOf(folder) === name))];
  });

  /** The part below a folder, which a search reads alone. `0` follows `/`. */
  readonly below = memo((folder: string): Listing =>
    folder === ''
      ? this
      : new Listing(this.bytes.subarray(this.seek(`${folder}/`), this.seek(`${folder}0`)), this.separator),
  );

  /** The paths that lead through or end at any of these names, in any letter case. One pass serves them all. */
  through(names: readonly string[]): string[] {
    const pattern = new RegExp(
      `[/${this.separator}](?:${names.join('|').replaceAll('.', '\\.')})[/\\0]`,
      'gi',
    );
    const hits = this.bytes.toString('latin1').matchAll(pattern);
    return [...new Set(Array.from(hits, ({ index }) => this.pathAt(this.recordAround(index))))];
  }

  readonly links = once((): readonly string[] =>
    this.search(`${LINK_MODE} `).filter((path) => this.get(path)?.mode === LINK_MODE),
  );

  children(folder: string): string[] {
    const prefix = folder === '' ? '' : `${folder}/`;
    const names = new Set<string>();
    for (let start = this.seek(prefix); start < this.bytes.length;) {
      const path = this.pathAt(start);
      if (!path.startsWith(prefix)) break;
      const [name] = path.slice(prefix.length).split('/', 1);
      names.add(name);
      // `0` follows `/`, so this skips all that lies in a subfolder.
      const isFolder = path.length > prefix.length + name.length;
      start = Math.max(this.next(start), isFolder ? this.seek(`${prefix}${name}0`) : 0);
    }
    return [...names];
  }

  /** Whether any path that holds a fragment passes a test. It stops at the first. */
  some(fragment: string, test: (path: string) => boolean): boolean {
    for (const path of this.hits(fragment)) if (test(path)) return true;
    return false;
  }

  /** A path in conflict has several records. */
  private search(text: string): string[] {
    return [...new Set(this.hits(text))];
  }

  /** The path of each record that holds this text. */
  private *hits(text: string): Generator<string> {
    let hit = this.bytes.indexOf(text);
    while (hit >= 0 && hit < this.bytes.length) {
      yield this.pathAt(this.recordAround(hit));
      hit = this.bytes.indexOf(text, this.next(hit));
    }
  }

  /** The start of the first record whose path does not sort before this one. */
  private seek(path: string): number {
    const wanted = Buffer.from(`${path}\0`);
    const { bytes } = this;
    let [low, high] = [0, bytes.length];
    // What both bounds share with the path, every record between them does too.
    let [sameBelow, sameAbove] = [0, 0];
    while (low < high) {
      const { start, from, end } = this.probe((low + high) >>> 1);
      let same = Math.min(sameBelow, sameAbove);
      while (wanted[same] !== NUL && wanted[same] === bytes[from + same]) same++;
      if (bytes[from + same] < wanted[same]) {
        low = end;
        sameBelow = same;
      } else {
        high = start;
        sameAbove = same;
      }
    }
    return low;
  }

  /** Searches probe the same few offsets again and again. */
  private readonly probe = memo((offset: number) => {
    const start = this.recordAround(offset);
    return { start, from: this.pathStart(start), end: this.next(offset) };
  });

  private recordAround(offset: number): number {
    return this.bytes.lastIndexOf(NUL, Math.max(offset - 1, 0)) + 1;
  }

  private next(offset: number): number {
    return this.bytes.indexOf(NUL, offset) + 1;
  }

  private pathStart(start: number): number {
    return this.bytes.indexOf(this.separator.charCodeAt(0), start) + 1;
  }

  /** Past the last record comes a NUL, which no path equals or starts with. */
  private pathAt(start: number): string {
    if (start >= this.bytes.length) return '\0';
    return this.bytes.toString('utf8', this.pathStart(start), this.next(start) - 1);
  }
}

export const NO_PATHS = new Listing(Buffer.alloc(0));
