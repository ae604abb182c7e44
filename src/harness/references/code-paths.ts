import { decode } from '../../syntax/decode';
import { treeEntriesIn, type TreeEntry } from '../../syntax/drawn-tree';
import { markdownOf } from '../../syntax/markdown';
import { folderOf, tidy, within } from '../../syntax/paths';
import { cutAt, matchesIn, partOf, type Piece } from '../../syntax/range';
import { commandsIn } from '../../syntax/shell';
import { Harness } from '../harness';
import type { Page } from './pages';
import type { PathReference } from './reference';

/** A bare word such as `test` may be a folder's name by chance. `Makefile` and `a.ts` are names of files. */
const LOOKS_LIKE_PATH = /^(?!.*\\)(?:[^/~].*[/.]|\.\w|[A-Z]\w*file$)/;
/** Text without these holds no such word, and is not split into words. */
const MAY_HOLD_PATH = /[/.]|file/;
const MAX_LENGTH = 1024;
const MAX_FOLDERS = 20;
const SHELL = /^(?:(?:ba|z)?sh|shell|console|terminal|fish|powershell|pwsh|cmd|text|)$/i;
/** Its arguments need not exist. */
const MAKES_OR_REMOVES = /^(?:mkdir|touch|rm|rmdir|echo|printf|tee)$/;
/** How skills spell their own folder. */
const SKILL_FOLDER = /^\$?\{?\w{0,20}(?:SKILL_(?:DIR|ROOT)|baseDir)\}?\//;

/** The paths in code spans: all of a span, and each of its words. */
export function pathsInSpans(harness: Harness, page: Page): PathReference[] {
  return markdownOf(page.content)
    .spans()
    .filter((span) => MAY_HOLD_PATH.test(span.text) && !isLabel(page, span) && !isMarkdownSample(span))
    .flatMap((span) => {
      const words = matchesIn(span, /[^\s"'(),;=]+/g);
      if (words[0]?.text === span.text) return pathAt(page, span, page.folders);
      // A name with spaces or brackets that exists is not a command with arguments.
      if (page.folders.some((from) => harness.resolve(within(from, span.text)).kind === 'found')) return [];
      const folders = words.length > 2 ? afterCd(harness, page.folders, words) : page.folders;
      return [...matchesIn(span, /\S(?:.*\S)?/g), ...words].flatMap((word) => pathAt(page, word, folders));
    });
}

/** Code that holds a link shows how to write one. */
function isMarkdownSample({ text }: Piece): boolean {
  return text.includes('](');
}

/** The link around it says where it leads. */
function isLabel({ content }: Page, { range }: Piece): boolean {
  return decode(content).text.startsWith('`](', range.end);
}

/** The entries of drawn trees, and the arguments of shell commands. */
export function pathsInBlocks(harness: Harness, page: Page): PathReference[] {
  return markdownOf(page.content)
    .codeBlocks()
    .flatMap(({ language, lines }) => {
      const entries = treeEntriesIn(lines);
      if (entries.length > 0) return pathsInTree(harness, page, entries);
      if (!SHELL.test(language)) return [];
      let { folders } = page;
      return lines
        .filter(
          (line) => (MAY_HOLD_PATH.test(line.text) || line.text.includes('cd ')) && !isMarkdownSample(line),
        )
        .flatMap(commandsIn)
        .flatMap(({ words: all }) => {
          const words = all[0].text === '$' ? all.slice(1) : all;
          const paths = MAKES_OR_REMOVES.test(words[0]?.text)
            ? []
            : words.flatMap((word) => pathAt(page, word, folders));
          folders = afterCd(harness, folders, words);
          return paths;
        });
    });
}

/** A block often lists commands that are run apart, so the old folders still count. After a `cd` elsewhere none does. */
function afterCd(harness: Harness, folders: string[], [program, target]: (Piece | undefined)[]): string[] {
  if (program?.text !== 'cd' || !target) return folders;
  const reached = folders
    .map((from) => harness.resolve(within(from, target.text)))
    .filter((each) => each.kind === 'found');
  return reached.length > 0
    ? [...new Set([...reached.map(({ path }) => path), ...folders])].slice(0, MAX_FOLDERS)
    : [];
}

function pathAt({ kind, real }: Page, word: Piece, folders: readonly string[]): PathReference[] {
  if (!MAY_HOLD_PATH.test(word.text)) return [];
  const prefix = kind === 'skill' ? SKILL_FOLDER.exec(word.text)?.[0] : undefined;
  const path = cutAt(partOf(word, prefix?.length ?? 0), /:\d|::|#/);
  if (folders.length === 0 || path.text.length >= MAX_LENGTH || !LOOKS_LIKE_PATH.test(path.text)) return [];
  // A path that climbs can only count from its file.
  const from = prefix ? [folderOf(real)] : folders.slice(0, path.text.startsWith('../') ? 1 : undefined);
  return [{ kind: 'path', form: 'code', folders: from, ...path }];
}

/** The top of a drawing is a folder, or the project's own name. Below a folder that is not there, nothing more is wrong. */
function pathsInTree(harness: Harness, { folders }: Page, entries: TreeEntry[]): PathReference[] {
  const isFolder = (path: string): boolean =>
    folders.some((from) => harness.resolve(within(from, path)).kind === 'found');
  return entries.flatMap(({ parents, ...name }) => {
    const around = (parents.length > 0 && isFolder(parents[0]) ? parents : parents.slice(1)).join('/');
    const isJudged = parents.length > 0 && name.text.length < MAX_LENGTH && isFolder(around);
    return isJudged ? { kind: 'path', form: 'tree', parents: tidy(around), folders, ...name } : [];
  });
}
