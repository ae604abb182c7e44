import { weakMemo } from '../../common/memo';
import { type Resolution, resolve } from '../../repo/resolve';
import type { Snapshot } from '../../repo/snapshot';
import { isGuess, linesOf, lineStartsOf } from '../../syntax/decode';
import { type MarkdownLink, markdownOf } from '../../syntax/markdown';
import { folderOf, foldersDownTo, nameOf, targetOf, tidy, within } from '../../syntax/paths';
import { cutAt, partOf, type Piece } from '../../syntax/range';
import { percentDecoded } from '../../syntax/words';
import type { Document } from '../../tools/model/tool';
import { LINK_PREFIXES, MIRRORS, PLUGINS } from '../../tools/names';
import type { Harness, HarnessFile } from '../harness';
import { isDead, isPlaceholder } from '../missing-paths';
import type { PathReference } from './reference';

const NOT_RELATIVE =
  /^(?:[a-z][a-z\d+-]*:(?!\d+$)|\/\/|~|www\.|[\w.-]+\.(?:com|org|net|io|dev)(?:\/|$)|[^/]+@)/i;
const MAX_QUOTE_LENGTH = 2000;
const PAGE_ENDINGS = ['.md', '.mdx', '/index.md', '/index.mdx'];

/** A link to a file of the repository. Its text is the path alone, without prefix, line number or anchor. */
export interface Link extends PathReference {
  /** The whole destination, and the path in it with its line number. */
  address: Piece;
  written: string;
  /** The folder that it counts from. */
  folder: string;
  target: Resolution;
  isDead: boolean;
  /** It is dead from its own folder, but an agent that tries it from the root finds the file. */
  worksFromRoot: boolean;
}

/** Where else a file's links may start. */
export interface LinkBases {
  /** Folders to try when the file's own gives nothing. */
  others?: string[];
  /** The same, but not for a path that starts with `../`. */
  downFrom?: string[];
  /** Prefixes that stand for a folder, such as a plugin's root. */
  prefixes?: Record<string, string[]>;
}

/** A rule or prompt is pasted into a conversation that runs at the project's root, so its paths may start there. */
function basesOf(harness: Harness, { kind, real, readers }: HarnessFile): LinkBases {
  const plugin = foldersDownTo(folderOf(real)).findLast((folder) => harness.isPlugin(folder));
  const projects = [...new Set([...readers.map(({ found }) => found.folder), ''])];
  const inProjects = (start: string): string[] => projects.map((project) => tidy(within(project, start)));
  const prefixes = Object.fromEntries<string[]>([
    ...LINK_PREFIXES.map(([prefix, starts]) => [prefix, starts.flatMap(inProjects)] as const),
    ...PLUGINS.map(
      ({ root }) => [`\${${root}}/`, plugin === undefined ? [] : [plugin]] as [string, string[]],
    ),
  ]);
  // A mirror that lies in a tool's folder speaks of the project around it.
  const isInnerMirror = MIRRORS.some((path) => path.includes('/') && real.endsWith(nameOf(path)));
  if (kind === 'instructions') return { prefixes, others: isInnerMirror ? projects : [] };
  // A plugin's installer may copy the files that its skills share into each of them.
  return { prefixes, others: kind === 'skill' ? [plugin ?? ''].filter(Boolean) : projects };
}

const linksByFile = weakMemo((harness: Harness) =>
  weakMemo((file: HarnessFile) => linksIn(harness, file, basesOf(harness, file))),
);

/** Each is followed once, however many checks ask. */
export function linksOf(harness: Harness, file: HarnessFile): Link[] {
  return linksByFile(harness)(file);
}

export function linksIn({ snapshot }: Harness, document: Document, bases: LinkBases): Link[] {
  return markdownOf(document.content)
    .links()
    .flatMap((address) => linkOf(snapshot, document, bases, address) ?? [])
    .filter(({ address }) => !isQuoted(document, address));
}

function linkOf(
  snapshot: Snapshot,
  document: Document,
  bases: LinkBases,
  address: MarkdownLink,
): Link | undefined {
  const { others = [], downFrom = [], prefixes = {} } = bases;
  const prefix = Object.keys(prefixes).find((each) => address.text.startsWith(each)) ?? '';
  const from = prefixes[prefix] as string[] | undefined;
  const whole = partOf(address, prefix.length);
  const written = cutAt(whole, /[#?]/).text;
  if (NOT_RELATIVE.test(written) || isGuess(written, document.content) || from?.length === 0)
    return undefined;

  const [path, own] = [percentDecoded(written), folderOf(document.real)];
  // People write a prefix for the root also before a path from the file.
  const folders = from ? [...from, own] : [own, ...others, ...(path.startsWith('../') ? [] : downFrom)];
  const piece = pathIn(whole);
  const readings = written ? [path, whole.text, percentDecoded(piece.text)] : [`/${document.real}`];
  const { folder, target } = firstFound(snapshot, folders, readings);
  // `../../issues` is a page of the forge, so a way out of the repository is a slip only if the file is inside.
  const inside = path.replace(/^(?:\.\.\/)+/, '');
  const climbsTooFar = target.kind === 'outside' && inside.includes('/') && snapshot.tracked.has(inside);
  const dead =
    (climbsTooFar || isDead({ snapshot }, target)) &&
    !isPlaceholder(path) &&
    !isRoute(snapshot, folder, path);
  const { label } = address;
  return {
    kind: 'path',
    form: 'link',
    ...piece,
    folders,
    label,
    address,
    written,
    folder,
    target,
    isDead: dead,
    worksFromRoot: dead && !climbsTooFar && resolve(snapshot, path).kind === 'found',
  };
}

/** The first reading from the first folder that leads somewhere, or else the very first. */
function firstFound(
  snapshot: Snapshot,
  folders: string[],
  readings: string[],
): Pick<Link, 'folder' | 'target'> {
  for (const folder of folders)
    for (const reading of readings) {
      const target = resolve(snapshot, targetOf(folder, reading));
      if (target.kind === 'found') return { folder, target };
    }
  return { folder: folders[0], target: resolve(snapshot, targetOf(folders[0], readings[0])) };
}

/** A link's destination without its anchor, query or line number. */
export function pathIn(address: Piece): Piece {
  return cutAt(cutAt(address, /[#?]/), /:\d+(?:[:-]\d+)?$/);
}

/** An address on a site: its page has an ending, and a path from the site's root starts somewhere else. */
function isRoute(snapshot: Snapshot, folder: string, path: string): boolean {
  const route = tidy(targetOf(folder, path)).replace(/\.html$/, '');
  if (/\.\w+$/.test(route)) return false;
  if (!path.startsWith('/')) return PAGE_ENDINGS.some((ending) => snapshot.entry(route + ending));
  return !snapshot.entry(route.split('/')[0]) || routesOf(snapshot.tracked).has(route.replace(/^docs\//, ''));
}

/** Each page's path without its ending, and each tail of that. */
const routesOf = weakMemo((tracked: Snapshot['tracked']) => {
  const pages = tracked.containing('.md').map((path) => path.replace(/(?:\/index)?\.mdx?$/, '').split('/'));
  return new Set(pages.flatMap((names) => names.map((_, index) => names.slice(index).join('/'))));
});

/** A link inside a quoted sentence is a sample of writing. */
function isQuoted({ content }: Document, { line, range, label }: MarkdownLink): boolean {
  if (!label) return false;
  const source = linesOf(content)[line - 1];
  const start = lineStartsOf(content)[line - 1];
  if (!/["”]/.test(source.slice(range.end - start, MAX_QUOTE_LENGTH))) return false;
  const prose = source.slice(0, range.start - start).replace(/`[^`]*`|\s"[^"]*"\)/g, '');
  return prose.split('"').length % 2 === 0 || /“[^“”]*$/.test(prose);
}
