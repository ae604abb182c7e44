import { groupBy } from '../../common/lists';
import { moveRepair } from '../../fixes/move';
import type { Repair } from '../../fixes/repair';
import type { Harness } from '../../harness/harness';
import { ABOUT_FOLDER, isNamedElsewhere } from '../../harness/strays';
import { decode, jsonIn } from '../../syntax/decode';
import { writtenField } from '../../syntax/front-matter';
import { valueAt } from '../../syntax/parsed';
import { folderOf, foldersDownTo, nameOf, within } from '../../syntax/paths';
import { TOOLS } from '../../tools';
import { folderName, SKILL_FILE } from '../../tools/model/reading';
import type { Document } from '../../tools/model/tool';
import { ownerOf } from '../../tools/names';
import { FLAT_SKILLS } from '../../tools/unmodelled';
import type { CheckInput, Fault } from '../check';
import { isValidName } from './front-matter';
import { BROKEN_LINK, MISPLACED } from './rules';

/** The folders that hold a folder of skills, such as `.claude`. */
const HOMES = new Set(
  TOOLS.flatMap(({ places }) =>
    places.flatMap(({ kind, path, beside }) => (kind === 'skill' && !beside ? folderOf(path) : [])),
  ),
);

/** A path in such a folder, cut in three. */
interface SkillPath {
  project: string;
  home: string;
  rest: string;
}

function locate(path: string): SkillPath | undefined {
  const [, project = '', home, rest] = /^(?:(.*?)\/)??(\.[^/]+)\/(.+)$/.exec(path) ?? [];
  return HOMES.has(home) ? { project, home, rest } : undefined;
}

export function isInSkillsFolder(path: string): boolean {
  return /^skills?(?:\/|$)/.test(locate(path)?.rest ?? '');
}

/** What lies right in the folder of skills, a skill's file at any depth there, or one in the folder above. */
const CANDIDATE = /^skills(?:\/[^/]+)?$|^skills?\/.+\/(?:skill|Skill|SKILL)\.(?:md|MD)$|^[^/]+\/SKILL\.md$/;

/** A skill's file, and where it belongs. */
type Candidate = Document & SkillPath & { isFlat: boolean; name?: string; right: string };

export function misplacedSkills(input: CheckInput): Fault[] {
  const { harness, policy } = input;
  const readers = new Map(harness.files('skill').map((skill) => [skill.real, skill.readers]));
  const candidates = harness.paths().flatMap((path) => {
    const location = locate(path);
    const file = location && CANDIDATE.test(location.rest) && harness.finder.open(path);
    if (!file) return [];
    const owner = ownerOf(`${location.home}/skills`);
    const isFound = readers.get(file.real)?.some(({ tool }) => (owner ?? tool) === tool);
    return isFound ? [] : { ...candidateOf(file, location), owner };
  });
  const rivals = groupBy(candidates, ({ right }) => right);
  return candidates.flatMap(({ owner, ...file }) => {
    const hasRival = rivals.get(file.right)?.length !== 1;
    const fault = linkAsText(file) ?? misplaced(input, file, owner?.name ?? 'any tool', hasRival);
    // The file itself shows that its tool is in use, unless the config says otherwise.
    return fault ? { ...fault, affects: policy.tools && owner && [owner] } : [];
  });
}

/** A plugin's manifest may name such a folder as a skill's own. */
export function bareSkillsOfPlugins(harness: Harness): Fault[] {
  return harness.files('skill').flatMap(({ path }) => {
    const [folder, plugin] = [folderOf(path), folderOf(folderOf(path))];
    if (nameOf(folder) !== 'skills' || !harness.isPlugin(plugin)) return [];
    const isDeclared = harness
      .files('config')
      .some(
        (config) => folderOf(folderOf(config.path)) === plugin && valueAt(jsonIn(config.content), 'skills'),
      );
    if (isDeclared) return [];
    return {
      rule: MISPLACED,
      path,
      line: 1,
      severity: 'warning',
      message: `${path} has no folder of its own, as a plugin's skill should`,
      help: `Move it to ${folder}/NAME/${SKILL_FILE}, with its other files.`,
    };
  });
}

function candidateOf(file: Document, location: SkillPath): Candidate {
  const { path, content } = file;
  const { project, home, rest } = location;
  const isFlat = /^skills\/[^/]+\.md$/.test(rest);
  const stem = nameOf(path).replace(/\.md$/, '');
  const declared = writtenField(content, 'name')?.text.replace(/["']/g, '') ?? '';
  // A flat file takes the name that it gives itself, as the format asks of the folder.
  const flatName = isValidName(declared) ? declared : /^skill$/i.test(stem) ? undefined : stem;
  const name = isFlat ? flatName : folderName(path);
  return {
    ...file,
    ...location,
    isFlat,
    name,
    right: within(project, `${home}/skills/${name ?? 'NAME'}/${SKILL_FILE}`),
  };
}

function linkAsText({ path, content }: Document): Fault | undefined {
  if (!/^[\w.-]*\/[\w./-]{1,500}\s*$/.test(decode(content).text) || nameOf(path).startsWith('.'))
    return undefined;
  return {
    rule: BROKEN_LINK,
    path,
    line: 1,
    message: `${path} is a symlink that was committed as a text file, so no tool finds a skill there`,
    help: 'Remove it, and make the link again where git has `core.symlinks` on.',
  };
}

function misplaced(input: CheckInput, file: Candidate, tool: string, hasRival: boolean): Fault | undefined {
  const { harness } = input;
  const { path, content, isFlat, name, right } = file;
  const isMeantAsSkill = isFlat
    ? !ABOUT_FOLDER.test(path) || `${String(writtenField(content, 'name')?.text)}.md` === nameOf(path)
    : /skill\.md$/i.test(path) && !belongsToOtherPart(harness, path);
  const mayBeFlat = isFlat && file.home === FLAT_SKILLS.home;
  if (!isMeantAsSkill || (mayBeFlat && writtenField(content, FLAT_SKILLS.key))) return undefined;
  const hasDescription = writtenField(content, 'description') !== undefined;
  const mayBePage = !hasDescription && ((isFlat && nameOf(path) !== SKILL_FILE) || !isInSkillsFolder(path));
  const isLeftOver = harness.finder.open(right) !== undefined;
  return {
    rule: MISPLACED,
    path,
    line: 1,
    severity: isLeftOver || mayBePage || mayBeFlat || isNamedElsewhere(harness, path) ? 'warning' : undefined,
    message: `${path} is not where ${tool} looks for a skill`,
    help: isLeftOver ? `Merge it into ${right}, or remove it.` : `Move it to ${right}.`,
    repair: hasDescription && name && !isLeftOver ? moveHome(input, file, hasRival) : undefined,
  };
}

function moveHome(input: CheckInput, { path, isFlat, right }: Candidate, hasRival: boolean): Repair {
  const folder = { from: folderOf(path), to: folderOf(right) };
  const repair = moveRepair(
    input,
    { from: path, to: right },
    isFlat || folder.from === folder.to ? undefined : folder,
  );
  return hasRival ? { ...repair, refusal: 'another skill belongs there too.' } : repair;
}

/** A page of the skill around it, a part of a plugin, a command or rule, or one that is put aside. */
function belongsToOtherPart(harness: Harness, path: string): boolean {
  const isBeside =
    nameOf(path) !== SKILL_FILE && harness.entry(within(folderOf(path), SKILL_FILE)) !== undefined;
  const above = foldersDownTo(folderOf(folderOf(path))).slice(1);
  return (
    isBeside ||
    /\/(?:commands?|agents?|rules|_[^/]*|\.?(?:archived?|disabled|deprecated|system))\//.test(path) ||
    above.some((folder) => harness.entry(within(folder, SKILL_FILE)) ?? harness.isPlugin(folder))
  );
}
