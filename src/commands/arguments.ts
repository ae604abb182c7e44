import { err, ok, type Result } from 'neverthrow';
import type { Failure } from '../common/failure';
import {
  type Command,
  COMMANDS,
  flagOf,
  type Option,
  optionFrom,
  type OptionName,
  type Options,
  OPTIONS,
} from './options';

export interface Call {
  command: Command | 'help' | 'version';
  options: Options;
  operands: string[];
}

const NAMES = Object.keys(OPTIONS) as OptionName[];

export function parseArguments(argv: readonly string[]): Result<Call, Failure> {
  // What follows `--` is an operand, whatever it looks like.
  const end = argv.includes('--') ? argv.indexOf('--') : argv.length;
  const words = argv.slice(0, end);
  if (words.includes('--help') || words.includes('-h'))
    return ok({ command: 'help', options: {}, operands: [] });
  if (words.includes('--version')) return ok({ command: 'version', options: {}, operands: [] });

  const options: Options = {};
  const plain: string[] = [];
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    if (!word.startsWith('-')) {
      plain.push(word);
      continue;
    }
    const option = readOption(word, words, options);
    if (option.isErr()) return err(option.error);
    Object.assign(options, option.value);
  }
  const command = Object.hasOwn(COMMANDS, plain[0]) ? (plain.shift() as Command) : 'check';
  return callOf(command, options, [...plain, ...argv.slice(end + 1)]);
}

/** Takes the option's value off `rest`, unless it came after a `=`. */
function readOption(word: string, rest: string[], given: Options): Result<Options, Failure> {
  const [flag, inline] = word.split(/=(.*)/s) as [string, string?];
  const name = NAMES.find((each) => flagOf(each) === flag);
  if (!name) return usage(`Unknown option: ${word}`);
  if (!('value' in OPTIONS[name])) return optionFrom(name, flag, inline ?? 'true');
  const text = inline ?? (rest.at(0)?.startsWith('--') ? undefined : rest.shift());
  if (!text) return usage(`${flag} needs a value`);
  return optionFrom(name, flag, 'isList' in OPTIONS[name] && given[name] ? [given[name], text].join() : text);
}

function maxOperands(command: Command): number {
  const pattern = COMMANDS[command].operands;
  return pattern.includes('...') ? Infinity : Number(pattern !== '');
}

function callOf(command: Command, options: Options, operands: string[]): Result<Call, Failure> {
  const surplus = operands.at(maxOperands(command));
  if (surplus !== undefined) return usage(`Unknown option: ${surplus}`);
  for (const name of NAMES.filter((each) => options[each])) {
    const other = (OPTIONS[name] as Option).excludes?.find((each) => each in options);
    if (other) return usage(`${flagOf(name)} cannot be used with ${flagOf(other)}`);
  }
  const foreign = NAMES.find(
    (name) => name in options && !(OPTIONS[name] as Option).commands.includes(command),
  );
  if (!foreign) return ok({ command, options, operands });
  return usage(`Unknown option: ${flagOf(foreign)} (it belongs to: ${OPTIONS[foreign].commands.join(', ')})`);
}

function usage(problem: string): Result<never, Failure> {
  return err({ kind: 'usage', problem });
}
