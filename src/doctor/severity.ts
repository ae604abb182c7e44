import { checkIdOf, type CheckInput, type Fault, levelAt } from '../checks/check';
import type { Severity } from '../policy/presets';
import type { Columns } from './finding';

export interface RatedFault extends Fault {
  severity: Severity;
  columns?: Columns;
  /** It has no repair only because the policy asks for the basic ones. */
  needsAllRepairs?: boolean;
  /** The organisation's policy enforces it, so nothing in the repository hides it. */
  isEnforced?: boolean;
  /** The baseline holds it, so it is repaired but not reported. */
  isBaselined?: boolean;
  /** A comparison with the base found it there too. */
  isKnown?: boolean;
}

const SKILL_LOADING_RULES = ['skills/front-matter', 'skills/misplaced', 'skills/broken-link'];

/** Sets the severity from the config, the tools in use and the file's role. Nothing for a fault that is dropped. */
export function rated(fault: Fault, { harness, policy }: CheckInput): RatedFault | undefined {
  const { rule, path, affects } = fault;
  const level = levelAt(policy, rule, path);
  if (level === 'off') return undefined;
  const isOthersConcern = affects?.every((tool) => !harness.tools().includes(tool));
  const severity = level ?? (isOthersConcern ? 'warning' : (fault.severity ?? rule.severity));
  if (rule.files === 'any' || policy.ignoresRolesIn.includes(checkIdOf(rule.id)))
    return { ...fault, severity };

  const { isSample, isTestInput, isArchived, installedFrom } = harness.roleOf(path);
  // A pattern forbids a file wherever it lies, and most personal files lie in hidden folders.
  if (isTestInput || (isArchived && checkIdOf(rule.id) !== 'forbidden')) return undefined;
  if (!isSample && !installedFrom) return { ...fault, severity };
  if (rule.files === 'own' || (installedFrom && !stopsSkill(fault))) return undefined;
  const help = installedFrom
    ? `This skill is installed from ${installedFrom}: update it, or tell its authors.`
    : fault.help;
  return { ...fault, severity: 'warning', help, repair: undefined };
}

function stopsSkill({ rule, severity = rule.severity }: Fault): boolean {
  return severity === 'error' && SKILL_LOADING_RULES.includes(rule.id);
}
