import { resolve } from '../repo/resolve';
import { folderOf } from '../syntax/paths';
import type { Found, Kind, Load, Tool } from '../tools/model/tool';
import type { View } from './context';
import { Finder } from './finder';
import { followImports } from './imports';
import { isInArchive } from './roles';

/** What this needs of the harness, which in turn needs this for the roles. */
interface Index {
  finder: Finder;
  paths: () => string[];
  files: (kind: Kind) => { readers: { tool: Tool; found: Found }[] }[];
  tools: () => Tool[];
  loads: (tool: Tool, view: View) => readonly Load[];
}

/** The files and folders that a tool loads from outside the archives, by itself or through links and imports. */
export function reachedPaths(harness: Index): Set<string> {
  const { finder } = harness;
  const linked = harness
    .paths()
    .filter((path) => !isInArchive(folderOf(path)) && finder.isLink(path))
    .map((path) => resolve(finder.snapshot, path))
    .flatMap((target) => (target.kind === 'found' ? target.path : []));
  const read = (['instructions', 'rule', 'skill', 'command', 'subagent', 'config'] as const)
    .flatMap((kind) => harness.files(kind))
    .flatMap(({ readers }) => readers)
    .filter(({ found }) => !isInArchive(found.folder))
    .flatMap(({ tool, found }) => {
      const { kind } = found.place;
      if (kind === 'skill') return folderOf(found.real);
      const rules = ['instructions', 'rule'].includes(kind) && tool.imports;
      const imported = rules ? followImports(finder, found, rules, new Set()).loaded : [];
      return [found, ...imported].map(({ real }) => real);
    });
  const configured = harness.tools().flatMap((tool) => harness.loads(tool, { start: '' }));
  return new Set([...linked, ...read, ...configured.map(({ real }) => real)]);
}
