// What a tree shows of a path that git never held.
import { memo, weakMemo } from '../common/memo';
import { Harness } from '../harness/harness';
import { pathOf, type PathReference } from '../harness/references/reference';
import { resolve } from '../repo/resolve';
import { decode } from '../syntax/decode';
import { slipFinder } from '../syntax/nearest';
import { folderOf, nameOf, targetOf, tidy, within } from '../syntax/paths';
import { SKILL_FILE } from '../tools/model/reading';

/** The folders that the Agent Skills format gives a skill for its own files. */
const SKILL_RESOURCE = /^(?:\.\/)?(references|scripts|assets)\/\S*\.\w+$/;
/** `.js` for `.ts` is no slip: that is how TypeScript spells an import. */
const NEAR_EXTENSIONS = ['.js .mjs .cjs .json', '.ts .tsx .mts', '.yml .yaml', '.md .mdx .mdc'].map((group) =>
  group.split(' '),
);
/** A skill that names SKILL.md this often is about writing skills, and its paths are examples. */
const MIN_MENTIONS_OF_FORMAT = 3;

const slipsAmong = weakMemo((names: string[]) =>
  memo((extension: string) =>
    slipFinder(
      names.filter((name) => name.endsWith(extension)),
      (name) => name.slice(0, -extension.length),
    ),
  ),
);

/** A path that differs from a missing one by a slip in its last name, or the folder that the file became. */
export function nearPath({ snapshot }: Harness, folder: string, written: string): string | undefined {
  const [, stem, extension] = /^(.+)(\.[a-z]\w*)$/i.exec(nameOf(written)) ?? [];
  const parent = stem && resolve(snapshot, targetOf(folder, folderOf(tidy(written))));
  if (!parent || parent.kind !== 'found') return undefined;
  const isTracked = (name: string): boolean =>
    snapshot.entry(within(parent.path, name))?.status === 'tracked';
  const becameFolder =
    written.includes('/') &&
    snapshot.children(within(parent.path, stem)).some((name) => name.endsWith(extension));
  const others = written.includes('/')
    ? (NEAR_EXTENSIONS.find((group) => group.includes(extension)) ?? [])
    : [];
  const near = [
    ...slipsAmong(snapshot.children(parent.path))(extension)(stem),
    ...others.filter((other) => other !== extension).map((other) => stem + other),
  ];
  const name = becameFolder ? `${stem}/` : near.sort().find(isTracked);
  return name && written.slice(0, -nameOf(written).length) + name;
}

/** Whether a skill names one of its own resources. The project may have a folder of the same name. */
export function isLackingInSkill(harness: Harness, file: string, reference: PathReference): boolean {
  const folder = SKILL_RESOURCE.exec(pathOf(reference))?.[1];
  const skill = folder && nameOf(file) === SKILL_FILE && harness.finder.open(file);
  if (!skill || decode(skill.content).text.split(SKILL_FILE).length > MIN_MENTIONS_OF_FORMAT) return false;
  return folder === 'references' || harness.entry(within(folderOf(file), folder)) !== undefined;
}
