import { inEachCopy } from '../../fixes/copies';
import { utf8Repair } from '../../fixes/encoding';
import { quoted, yamlRepair } from '../../fixes/front-matter';
import type { Source } from '../../harness/documents';
import type { Harness } from '../../harness/harness';
import { verdictOn } from '../../harness/problems';
import { locationOfField, writtenField } from '../../syntax/front-matter';
import { folderOf } from '../../syntax/paths';
import { locationOf, partOf } from '../../syntax/range';
import { count } from '../../syntax/words';
import { folderName, readFrontMatter, SKILL_FILE, textOf } from '../../tools/model/reading';
import type { Fault } from '../check';
import { CUT_DESCRIPTION, FORMAT, FRONT_MATTER } from './rules';

// The format is that of agentskills/agentskills, docs/specification.mdx.
const MAX_LENGTHS = { description: 1024, compatibility: 500 };

export function isValidName(name: string): boolean {
  const hasWords = /^[^-]+(?:-[^-]+)*$/.test(name) && Array.from(name).length <= 64;
  return (
    hasWords && Array.from(name.replace(/[a-z\d-]/g, '')).every((letter) => /[\p{Ll}\p{Lo}]/u.test(letter))
  );
}

export function frontMatterFaults(harness: Harness, skill: Source): Fault[] {
  const verdict = verdictOn(harness, skill);
  const limits = formatFaults(harness, skill);
  // If only other tools skip the skill, report the limit of the format that it breaks instead.
  if (!verdict || (!verdict.isLoss && limits.length > 0)) return limits;
  const { says, outcome, line, range, help, isLoss, isOfEncoding } = verdict;
  const message = `${SKILL_FILE} ${says}: ${outcome}`;
  const repair = isOfEncoding ? utf8Repair(harness, skill) : yamlRepair(skill);
  return [
    {
      rule: FRONT_MATTER,
      path: skill.real,
      line,
      range,
      severity: isLoss ? 'error' : 'warning',
      message,
      help,
      repair,
    },
  ];
}

function formatFaults(harness: Harness, skill: Source): Fault[] {
  const { real, content } = skill;
  const { fields, problem } = readFrontMatter(skill, {});
  if (problem) return [];
  const limit = (key: string, says: string, help: string): Fault => ({
    rule: FORMAT,
    path: real,
    ...locationOfField(content, key),
    key,
    message: `The skill's ${key} ${says}`,
    help,
  });
  const tooLong = Object.entries(MAX_LENGTHS)
    .filter(([key, max]) => Array.from(textOf(fields[key])?.trim() ?? '').length > max)
    .map(([key, max]) => limit(key, `is longer than ${max} characters`, 'Shorten it.'));

  const [name, folder] = [textOf(fields.name), folderName(real)];
  if (!name)
    return [limit('name', 'is missing', "Add `name`, with the name of the skill's folder."), ...tooLong];
  // A plugin's skills may carry its name and a colon.
  if (!isValidName(name.replace(/^[a-z-]+:/, '')))
    return [
      limit('name', 'is not valid', 'Use 1 to 64 lower-case letters, digits and single inner hyphens.'),
      ...tooLong,
    ];
  // A prefix for the vendor or the skill above, or a folder for one of several variants, is on purpose.
  const fits =
    /^skills?$/.test(folder) ||
    name.replaceAll('-', '').endsWith(folder.toLowerCase().replace(/[-_ ]/g, '')) ||
    (folder.startsWith(name) && hasNamesake(harness, skill, name)) ||
    harness.roleOf(folderOf(real)).isInSkill;
  return fits
    ? tooLong
    : [limit('name', `differs from its folder's, ${folder}`, 'Rename one of them.'), ...tooLong];
}

function hasNamesake(harness: Harness, { real }: Source, name: string): boolean {
  return harness
    .files('skill')
    .some(
      (other) =>
        folderName(other.real) !== folderName(real) && writtenField(other.content, 'name')?.text === name,
    );
}

export function cutDescription(skill: Source): Fault[] {
  const written = writtenField(skill.content, 'description');
  const kept = written && /^[^"'|>#]/.test(written.text) && /^(.*?) #\S/.exec(written.text)?.[1];
  // A tool that repairs broken YAML quotes the line, and so keeps all of it.
  if (!kept || readFrontMatter(skill, {}).problem) return [];
  const message = `YAML ends the description at " #", so tools get only its first ${count(kept.length, 'character')}`;
  return [
    {
      rule: CUT_DESCRIPTION,
      path: skill.real,
      ...locationOf(partOf(written, kept.length + 1)),
      message,
      help: 'Put the description in quotes.',
      // After ` # ` may come a comment that was meant as one.
      repair: / #\s/.test(written.text)
        ? undefined
        : inEachCopy(skill, [quoted(skill.real, written)], 'Quoted the description'),
    },
  ];
}
