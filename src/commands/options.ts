import { err, ok, type Result } from 'neverthrow';
import type { Failure } from '../common/failure';
import { PRESET_NAMES, REPAIRS } from '../policy/choices';

export const COMMANDS = {
  check: { operands: '[PATH...]', help: 'run every check (the default); report and repair only below PATH' },
  ci: { operands: '', help: 'the same as a GitLab job, with report files and the bot' },
  init: { operands: '', help: 'pick a preset, and write the config and the CI file' },
  context: { operands: '[PATH]', help: 'show what each coding tool loads for a path' },
  explain: { operands: '[RULE|CHECK]', help: 'say what a rule finds and how to mend it, or list the rules' },
  readiness: { operands: '', help: 'score how well the repository lets an agent build, test and check' },
  audit: { operands: '[URL|PATH...]', help: 'check the default branch of many repositories' },
};

export type Command = keyof typeof COMMANDS;

export interface Option {
  /** A name for any text, or the words to choose from. An option without a value is a switch. */
  value?: string | readonly string[];
  /** It may be given several times. */
  isList?: boolean;
  commands: readonly Command[];
  /** The options that make no sense beside it. */
  excludes?: readonly string[];
  help: string;
}

/** The flags of the command line, and under the same names the inputs of the action. */
export const OPTIONS = {
  path: {
    value: 'DIR',
    commands: ['check', 'ci', 'init', 'context', 'readiness'],
    help: 'work on the repository around this folder',
  },
  config: {
    value: 'FILE',
    commands: ['check', 'ci', 'context', 'audit'],
    help: 'use this config, not .harness-doctor.yml',
  },
  policy: {
    value: 'FILE',
    commands: ['check', 'ci', 'context', 'audit'],
    help: "the organisation's policy (default: HARNESS_DOCTOR_POLICY, or that of this copy)",
  },
  preset: {
    value: PRESET_NAMES,
    commands: ['check', 'ci', 'init', 'context', 'audit'],
    help: "use this preset, not the config's",
  },
  base: {
    value: 'REF',
    commands: ['check', 'ci', 'context'],
    help: 'compare with the merge base: its findings become warnings',
  },
  history: {
    commands: ['check', 'ci'],
    help: 'also search the history for paths and commands that are gone',
  },
  staged: { commands: ['check'], help: 'check the index, not the work tree, and compare it with HEAD' },
  'agent-hook': {
    commands: ['check'],
    excludes: ['staged', 'fix', 'dry-run', 'fail-on', 'write-baseline'],
    help: "be a coding agent's stop hook: new errors go to stderr, with exit code 2",
  },
  fix: { commands: ['check', 'ci'], help: 'repair what can be repaired, and report the rest' },
  repairs: {
    value: REPAIRS,
    commands: ['check', 'ci', 'audit'],
    help: 'all: also paths, moves, modes, commas and encodings (default: basic)',
  },
  'dry-run': {
    commands: ['check', 'ci', 'init', 'audit'],
    help: 'show what would be written or sent, and do neither',
  },
  'fail-on': {
    value: ['error', 'warning', 'never'],
    commands: ['check', 'ci', 'audit'],
    help: 'the least severity that gives exit code 1 (default: error)',
  },
  format: {
    value: ['text', 'pretty', 'json', 'sarif', 'codequality', 'junit', 'markdown'],
    commands: ['check', 'context', 'readiness', 'audit'],
    help: 'the report to print (default: text; on a terminal pretty, except under strict)',
  },
  quiet: { commands: ['check'], help: 'in the text and pretty reports, print only errors and the totals' },
  'write-baseline': {
    commands: ['check'],
    help: "accept today's findings, so that later runs leave them out",
  },
  verbose: { commands: ['check'], help: 'in the pretty report, unfold the repeats of a rule' },
  tool: { value: 'ID,ID', isList: true, commands: ['context'], help: 'show only these tools' },
  'only-new': { commands: ['ci'], help: 'the same as --base, with the base of the merge request or push' },
  'report-dir': { value: 'DIR', commands: ['ci', 'audit'], help: 'where the report files go' },
  'fix-request': { commands: ['ci', 'audit'], help: 'keep one merge request with the repairs' },
  'fix-branch': {
    value: 'NAME',
    commands: ['ci', 'audit'],
    help: 'its branch (default: harness-doctor/fix/<target branch>)',
  },
  labels: { value: 'A,B', commands: ['ci', 'audit'], help: 'labels for the request and the issue' },
  issue: { commands: ['ci', 'audit'], help: 'keep one tracking issue, and close it when all is well' },
  comment: { commands: ['ci'], help: 'keep one comment on the merge request' },
  suggest: {
    commands: ['ci'],
    help: "offer the repairs on lines of the merge request's diff as suggestions",
  },
  'github-org': {
    value: 'ORG',
    commands: ['audit'],
    help: 'every repository of this organisation or person',
  },
  'gitlab-group': {
    value: 'GROUP',
    commands: ['audit'],
    help: 'every project of this group and its subgroups, or of this person',
  },
  'api-url': {
    value: 'URL',
    commands: ['audit'],
    help: "the forge's API (default: GITHUB_API_URL or CI_API_V4_URL)",
  },
  'max-requests': {
    value: 'N',
    commands: ['audit'],
    help: 'open at most this many new requests (default: 10)',
  },
  readiness: { commands: ['audit'], help: "also score each repository's readiness" },
  since: {
    value: 'FILE',
    commands: ['audit'],
    help: 'say which findings are new or fixed since this JSON report',
  },
  shard: { value: 'I/N', commands: ['audit'], help: 'take only this share of the repositories' },
  merge: { commands: ['audit'], help: "join the shards' JSON reports, given as files or folders" },
} as const satisfies Record<string, Option>;

export type OptionName = keyof typeof OPTIONS;

type ValueOf<Spec> = Spec extends { value: readonly (infer Word)[] }
  ? Word
  : Spec extends { value: string }
    ? string
    : boolean;

export type Options = { [Name in OptionName]?: ValueOf<(typeof OPTIONS)[Name]> };

export function flagOf(name: string): string {
  return name === 'path' ? '-C' : `--${name}`;
}

/** Checks one value as it was typed. `label` is what the person called the option. */
export function optionFrom(name: OptionName, label: string, text: string): Result<Options, Failure> {
  const { value = ['true', 'false'] }: Option = OPTIONS[name];
  if (typeof value !== 'string' && !value.includes(text)) {
    return err({ kind: 'usage', problem: `${label} takes ${value.join(', ')}; not "${text}"` });
  }
  return ok({ [name]: 'value' in OPTIONS[name] ? text : text === 'true' });
}

/** For a command that prints only some of the formats. The first is its default. */
export function formatOf<Format extends string>(
  command: Command | '--agent-hook',
  options: Options,
  formats: Format[],
): Result<Format, Failure> {
  const format = formats.find((each) => each === (options.format ?? formats[0]));
  const problem = `${command} prints ${formats.slice(0, -1).join(', ')} or ${formats.slice(-1).join()}`;
  return format ? ok(format) : err({ kind: 'usage', problem });
}
