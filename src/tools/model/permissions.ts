// What a file in tools/ says about its permission rules.
import type { Addition } from '../../syntax/json-edits';
import type { ParsedFile } from '../../syntax/parsed';
import { cutAt, type Location, partOf, type Piece } from '../../syntax/range';

export const RULE_LISTS = ['allow', 'ask', 'deny'] as const;
export type RuleList = (typeof RULE_LISTS)[number];

/** Where a tool spreads a rule over several keys, its text joins them as `tool(pattern)`. */
export interface WrittenRule extends Piece {
  list: RuleList;
}

/** Why a rule does not match what it was written for. */
export interface Flaw {
  /** Goes on from the rule: "has braces, which count as part of the name". It quotes nothing of the rule. */
  says: string;
  help: string;
  /** The rules that would do its job. */
  meant?: string[];
  /** `meant` is the one right answer, and may take the place of the rule's text. */
  isMendable?: boolean;
  /** It may match after all: in a newer release, or a call that has these very characters. */
  isUnproven?: boolean;
  /** It was never meant as a rule, so nothing is lost. */
  isComment?: boolean;
  /** It is no flaw where the config's folder has this path. */
  unlessPresent?: string;
}

export interface PermissionGrammar {
  whyDead: (rule: string, list: RuleList) => Flaw | undefined;
  /** Whether each call that `narrower` matches is sure to match `wider` too. */
  covers: (wider: string, narrower: string) => boolean;
  allowsEveryCommand: (rule: string) => boolean;
  /** The rule of the same config that decides each call in its place. */
  overriderOf?: (rule: WrittenRule, rules: readonly WrittenRule[]) => WrittenRule | undefined;
  /** Whether one deny rule stops the calls of another, although it does not cover it. */
  alsoDenies?: (rule: string, other: string) => boolean;
  /** The path that a rule names, up to its first wildcard and from the config's folder. */
  pathIn?: (rule: Piece) => Piece | undefined;
  reading?: ReadingRules;
}

export function mayMatch(grammar: PermissionGrammar, { text, list }: WrittenRule): boolean {
  const flaw = grammar.whyDead(text, list);
  return !flaw || flaw.isUnproven === true;
}

/** For a tool that can deny reading. Paths and globs count from the config's folder. */
export interface ReadingRules {
  /** `rules` are in the order in which the tool reads them. */
  isDenied: (rules: readonly WrittenRule[], path: string) => boolean;
  denyRuleFor: (glob: string) => string;
  /** The globs of the paths that a rule may take out of the deny rules before it. */
  exceptedBy: (rule: WrittenRule) => string[];
}

/** How a deny rule is written into a file. */
export interface Denial {
  /** What a new file starts with. */
  blank: object;
  add: (rule: string) => Addition;
}

/** The rules by which a skill or a command lets calls run unasked while it is in use. */
export interface PreapprovalFormat {
  grammar: PermissionGrammar;
  rulesIn: (content: Buffer) => WrittenRule[];
  /** Why a rule misses the command that the file itself runs. */
  whyMissed: (rule: string, content: Buffer) => Flaw | undefined;
}

/** The rules of `permissions.allow`, `permissions.ask` and `permissions.deny`. */
export function listedRules(
  { stringsAt }: ParsedFile,
  lists: readonly RuleList[] = RULE_LISTS,
): WrittenRule[] {
  return lists.flatMap((list) => stringsAt(['permissions', list]).map((piece) => ({ ...piece, list })));
}

export function listedDenial(rule: string): Addition {
  return { keys: ['permissions', 'deny'], value: [rule] };
}

/** A rule of the form `tool` or `tool(pattern)`. */
export interface Call {
  tool: string;
  pattern?: string;
}

export function callOf(rule: string): Call {
  const open = rule.indexOf('(');
  return open > 0 && rule.endsWith(')')
    ? { tool: rule.slice(0, open), pattern: rule.slice(open + 1, -1) }
    : { tool: rule };
}

/** For a rule that stands as a key or an item, without the name of its tool. */
export function ruleFor(tool: string, { text, line, range }: Piece, list: RuleList): WrittenRule {
  const offsetOf = (index: number): number =>
    Math.min(range.start + Math.max(index - tool.length - 1, 0), range.end);
  return { text: `${tool}(${text})`, line, range, offsetOf, list };
}

/** The key at the end of a path that a config has. */
export function keyAt({ locate }: ParsedFile, ...keys: string[]): Piece {
  return { ...(locate(keys) as Required<Location>), text: keys[keys.length - 1] };
}

/** The names after `start`, which matches the rule up to its path, and before the first that has a wildcard. */
export function plainPathAfter(start: RegExp, rule: Piece): Piece | undefined {
  const from = start.exec(rule.text)?.[0].length;
  if (!from) return undefined;
  const path = cutAt(partOf(rule, from, rule.text.length - 1), /(?:^|\/)(?:[^/*?[]*[*?[]|$)/);
  return path.text === '' ? undefined : path;
}

/** Whether a command starts with these whole words. */
export function startsWithWords(command: string, words: string): boolean {
  return `${command} `.startsWith(`${words} `);
}

export function mended(says: string, help: string, meant: string): Flaw {
  return { says, help, meant: [meant], isMendable: true };
}
