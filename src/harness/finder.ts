import { memo } from '../common/memo';
import { resolve } from '../repo/resolve';
import { pathsIn, type Snapshot, spellingsIn } from '../repo/snapshot';
import { folderOf, nameOf, within } from '../syntax/paths';
import { type Document, type Found, type Place, SOURCE } from '../tools/model/tool';
import { DEFAULT_MIRROR } from '../tools/names';
import { open } from './document';

/** Links to folders that hold links to folders could multiply without end. */
const MAX_LINKS_DEEP = 3;

/** Reads what is at a place as a tool would, through links. Each place is read once. */
export class Finder {
  /** An ignored file is one person's and may be a secret, so only `withIgnored` shows it. */
  constructor(
    readonly snapshot: Snapshot,
    private readonly withIgnored: boolean,
  ) {}

  readonly open = memo((path: string): Document | undefined => {
    // Before their first commit, a mirror may still link to its AGENTS.md, or the other way round.
    const partners = [SOURCE, DEFAULT_MIRROR].map((name) => within(folderOf(path), name));
    const document = open(this.snapshot, path, partners);
    return this.withIgnored || (document && this.snapshot.entry(document.real)?.status !== 'ignored')
      ? document
      : undefined;
  });

  find(folder: string, place: Place): Found[] {
    return this.found(place)(folder);
  }

  private readonly found = memo((place: Place) =>
    memo((folder: string): Found[] => {
      const top = within(folder, place.path);
      const { files } = place;
      const entries = files
        ? (place.skipsLinkedSubfolders ? this.walk(top, 0) : this.below(top)).filter(({ relative }) =>
            files.test(relative),
          )
        : [{ relative: '', real: place.isAnyCase ? this.spelling(top) : top }];
      return entries.flatMap(({ relative, real }) => {
        const document = this.open(real);
        if (!document) return this.noteIfTooLarge(real, place);
        const isLink = this.snapshot.entry(real)?.kind === 'link';
        return { place, folder, relative, isLink, ...document, path: files ? `${top}/${relative}` : real };
      });
    }),
  );

  /** The files at the places read so far that are over the size limit. */
  readonly tooLarge = new Map<string, Place>();

  private noteIfTooLarge(path: string, place: Place): never[] {
    if (this.snapshot.entry(path)?.kind === 'file' && !this.snapshot.read(path))
      this.tooLarge.set(path, place);
    return [];
  }

  /** Each file below a folder: its path from there, and where it lies. */
  readonly below = memo((folder: string) => this.walk(folder, MAX_LINKS_DEEP));

  private walk(folder: string, linksLeft: number): { relative: string; real: string }[] {
    const { snapshot } = this;
    const target = resolve(snapshot, folder);
    if (target.kind !== 'found' || target.entry.kind !== 'folder') return [];
    const prefix = within(target.path, '');
    return pathsIn(snapshot, (listing) => listing.startingWith(prefix)).flatMap((real) => {
      const relative = real.slice(prefix.length);
      const inner = linksLeft > 0 && this.isLinkToOtherFolder(real) ? this.walk(real, linksLeft - 1) : [];
      return inner.length > 0
        ? inner.map((file) => ({ ...file, relative: `${relative}/${file.relative}` }))
        : { relative, real };
    });
  }

  isLink(path: string): boolean {
    // Asking the index spares a look at the disk for each file.
    return (
      !this.snapshot.tracked.get(path)?.mode.startsWith('100') && this.snapshot.entry(path)?.kind === 'link'
    );
  }

  private isLinkToOtherFolder(path: string): boolean {
    const target = this.isLink(path) && resolve(this.snapshot, path);
    return target && target.kind === 'found' && !path.startsWith(within(target.path, ''));
  }

  private spelling(path: string): string {
    const [folder, name] = [folderOf(path), nameOf(path)];
    return this.snapshot.entry(path)
      ? path
      : within(folder, spellingsIn(this.snapshot, folder, name).at(0) ?? name);
  }
}
