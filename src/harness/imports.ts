import { weakMemo } from '../common/memo';
import { type Resolution, resolve } from '../repo/resolve';
import { isUtf16 } from '../syntax/decode';
import { folderOf, tidy, within } from '../syntax/paths';
import type { Piece } from '../syntax/range';
import type { Document, Imported, ImportRules } from '../tools/model/tool';
import type { Finder } from './finder';

export const IN_SUBMODULE = 'it lies in a submodule, which the tool may read but the doctor does not';

/** An import of something that is there, and that the tool does not load. */
export interface RefusedImport extends Piece {
  from: Document;
  path: string;
  reason: string;
}

export interface Imports {
  loaded: Imported[];
  refused: RefusedImport[];
}

/** Where an import that is written in a file of `folder` leads. `@/x` is not from the repository's root. */
export function resolveImport(
  { snapshot }: Pick<Finder, 'snapshot'>,
  folder: string,
  written: string,
): Resolution {
  return /^[~/]/.test(written) ? { kind: 'outside' } : resolve(snapshot, tidy(within(folder, written)));
}

export function importBase(rules: ImportRules, { path, real }: Document, isTopFile: boolean): string {
  return folderOf(rules.followsLinks(isTopFile) ? real : path);
}

const importsIn = weakMemo((rules: ImportRules) => weakMemo(rules.find));

/** Follows a file's imports depth first. The first visit to a file wins, and adds it to `seen`. */
export function followImports(finder: Finder, top: Document, rules: ImportRules, seen: Set<string>): Imports {
  const imports: Imports = { loaded: [], refused: [] };

  function follow(from: Document, hopsLeft: number): void {
    const folder = importBase(rules, from, from === top);
    if (isUtf16(from.content) || !from.content.includes('@')) return;
    for (const piece of importsIn(rules)(from.content)) {
      const target = resolveImport(finder, folder, piece.text);
      const path = tidy(within(folder, piece.text));
      const refuse = (reason: string): unknown => imports.refused.push({ ...piece, from, path, reason });
      if (target.kind === 'submodule') refuse(IN_SUBMODULE);
      if (target.kind !== 'found' || target.entry.kind !== 'file' || seen.has(target.path)) continue;

      const file = finder.open(path);
      if (!file) {
        if (target.entry.status !== 'ignored' && !target.unshared) refuse('it is over 4 MiB');
        continue;
      }
      const reason = hopsLeft === 0 ? 'it is too many imports deep' : rules.refuses?.(piece.text, file);
      if (reason) {
        refuse(reason);
        continue;
      }
      seen.add(file.real);
      imports.loaded.push({ ...file, importedBy: from.path });
      follow(file, hopsLeft - 1);
    }
  }

  seen.add(top.real);
  follow(top, rules.hops);
  return imports;
}
