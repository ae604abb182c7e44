import { withDenyRules } from '../../fixes/deny-rules';
import { type Repair, rewriting } from '../../fixes/repair';
import { isDropped } from '../../harness/access';
import type { Harness } from '../../harness/harness';
import { wouldBeIgnored } from '../../harness/ignored';
import { alternativesOf, matcherOf, normalizeGlob } from '../../syntax/globs';
import { isMap } from '../../syntax/parsed';
import { listOf } from '../../syntax/words';
import type { PermissionFormat } from '../../tools/model/config-format';
import { type Denial, mayMatch, type WrittenRule } from '../../tools/model/permissions';
import type { Found, Place, Tool } from '../../tools/model/tool';
import { type CheckInput, type Fault, FIX } from '../check';
import { quoted } from './faults';
import { protectionOf } from './protection';
import { UNPROTECTED } from './rules';

type Settings = Pick<Found, 'place' | 'real' | 'content'>;

export function unprotectedPaths(input: CheckInput, entries: readonly string[]): Fault[] {
  return input.harness.tools().flatMap((tool) => {
    const places = tool.places.filter(({ format }) => format?.permissions?.denial);
    return places.length > 0 ? faultsOf(input, tool, places, entries) : [];
  });
}

function faultsOf(input: CheckInput, tool: Tool, places: Place[], entries: readonly string[]): Fault[] {
  const { harness } = input;
  const [place] = places;
  const { grammar, denial } = place.format?.permissions as Required<PermissionFormat>;
  const { reading } = grammar as Required<typeof grammar>;
  const rulesIn = (all: Settings[]): WrittenRule[] => all.flatMap((each) => rulesOf(each) ?? []);
  const gapsIn = (rules: WrittenRule[], globs: string[]): string[] =>
    globs.filter((glob) => protectionOf(reading, rules, glob) !== 'all');

  const files = places.flatMap((each) => harness.finder.find('', each));
  const rules = rulesIn(files);
  const open = entries
    .map((entry) => ({ entry, globs: globsOf(harness, entry) }))
    .map((each) => ({ ...each, gaps: gapsIn(rules, each.globs) }))
    .filter(({ gaps }) => gaps.length > 0);
  if (open.length === 0) return [];

  // The last file has the last word. One edit closes every gap, so the findings share it.
  const file = files.at(-1) ?? { place, real: place.path, content: Buffer.alloc(0) };
  const allGaps = [...new Set(open.flatMap(({ gaps }) => gaps))];
  const content = withRules(file, denial, allGaps.map(reading.denyRuleFor));
  const obstacle =
    obstacleTo(input, tool, file) ??
    (gapsIn(rulesIn([...files.slice(0, -1), { ...file, content }]), allGaps).length > 0
      ? 'Add it by hand, after each rule that allows reading.'
      : undefined);
  return open.map(({ entry, globs, gaps }) => {
    const added = listOf(gaps.map((glob) => quoted(reading.denyRuleFor(glob))));
    const isPartial = globs.some((glob) => protectionOf(reading, rules, glob) !== 'none');
    const repair: Repair = { edits: [rewriting(file, content)], done: `Denied ${added} in ${file.real}.` };
    return {
      rule: UNPROTECTED,
      path: file.real,
      line: 1,
      key: `${tool.id} ${entry}`,
      message: `${tool.name} ${isPartial ? 'denies reading only part of' : 'does not deny reading'} ${quoted(entry)}`,
      help: obstacle ? `Deny ${added}. ${obstacle}` : `Deny ${added}, or run ${FIX}.`,
      repair: obstacle ? undefined : repair,
    };
  });
}

/** Without braces and classes, which not every tool takes. A folder stands for all that is in it. */
function globsOf(harness: Harness, entry: string): string[] {
  return alternativesOf(entry).map((written) => {
    const glob = normalizeGlob(written);
    const found = harness.entry(glob);
    const isFolder = written.endsWith('/') || (found?.kind === 'folder' && found.status !== 'ignored');
    return (isFolder ? `${glob}/**` : glob).replace(/^\.?\//, '').replace(/\*?\[[^[\]/]+\]\*?/g, '*');
  });
}

/** Those that are not dead. Nothing for a file that its tool does not take. */
function rulesOf({ place, content }: Settings): WrittenRule[] | undefined {
  const { parse, format } = place as Required<Place>;
  const { grammar, rulesIn } = format.permissions as PermissionFormat;
  const parsed = parse(content).unwrapOr(undefined);
  if (!parsed || !isMap(parsed.value) || isDropped({ ...parsed, format })) return undefined;
  return rulesIn(parsed, content).filter((rule) => mayMatch(grammar, rule));
}

function withRules(file: Settings, denial: Denial, rules: string[]): Buffer {
  return rulesOf(file) ? withDenyRules(file.content, denial, rules) : file.content;
}

/** What a person has to do first. */
function obstacleTo({ harness, policy }: CheckInput, tool: Tool, file: Settings): string | undefined {
  const { real, content } = file;
  if (!rulesOf(file)) return `First mend this file, which ${tool.name} does not take.`;
  if (content.length > 0) return undefined;
  if (wouldBeIgnored(harness, real)) return 'First have git track this file, which it ignores.';
  if (harness.entry(real) && !harness.finder.open(real)) return 'First make this a regular file under 4 MiB.';
  const forbids = ({ severity, forbidden: { patterns, allow } }: CheckInput['policy']): boolean =>
    severity.forbidden !== 'off' && matcherOf(patterns)(real) && !matcherOf(allow)(real);
  return [policy, policy.own ?? []].flat().some(forbids)
    ? 'First add this file to `forbidden.allow`.'
    : undefined;
}
