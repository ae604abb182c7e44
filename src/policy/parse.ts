import { err, ok, type Result } from 'neverthrow';
import * as v from 'valibot';
import { linesOf } from '../text/decode';
import { nearest } from '../text/nearest';
import { type Mistake, parseYaml, type Yaml } from '../text/yaml';
import { CONFIG, type Config } from './schema';

/** Far enough to reach a valid name from any short word. */
const MAX_SLIPS = 40;
const NO_MAP = 'must be a map of keys to values';
/** The path of the file itself, and of each map in it. */
const SECTIONS: string[][] = [
  [],
  ...Object.entries(CONFIG.entries).flatMap(([key, { wrapped }]) => ('entries' in wrapped ? [[key]] : [])),
];

export function parseConfig(content: Buffer): Result<Config, Mistake> {
  const lines = linesOf(content);
  return parseYaml(lines.join('\n'))
    .andThen(validate)
    .mapErr((mistake) =>
      /(?:^|[:-])\u00A0/.test(lines[mistake.line - 1])
        ? { ...mistake, problem: 'This line has a no-break space. Use a plain one' }
        : mistake,
    );
}

function validate({ value: written, lineOf }: Yaml): Result<Config, Mistake> {
  const value = withoutNulls(written ?? {});
  // valibot takes a list for an object.
  const listed = SECTIONS.find(([key]) =>
    Array.isArray(key ? (value as Record<string, unknown>)[key] : value),
  );
  if (listed) return err({ line: lineOf(listed), problem: `${nameOf(listed)} ${NO_MAP}` });

  const parsed = v.safeParse(CONFIG, value, { abortEarly: true });
  if (parsed.success) return ok(parsed.output);
  const [issue] = parsed.issues;
  const path = (issue.path ?? []).map(({ key }) => key);
  return err({ line: lineOf(path), problem: problemOf(issue, path) });
}

/** A key without a value counts as not given, but still has to be a valid one. */
function withoutNulls(value: unknown, depth = 2): unknown {
  if (depth === 0 || value?.constructor !== Object) return value ?? undefined;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, withoutNulls(each, depth - 1)]));
}

function problemOf({ type, expected, input, message }: v.BaseIssue<unknown>, path: unknown[]): string {
  const name = nameOf(path);
  if (type === 'picklist') {
    return `${name} cannot be ${JSON.stringify(input)}. ${choices(String(input), String(expected).match(/(?<=")[^" ]+(?=")/g) as string[])}`;
  }
  if (type !== 'strict_object') return `${name} ${message}`;
  if (expected !== 'never') return `${name} ${NO_MAP}`;
  const word = String(input);
  const home = SECTIONS.find((section) => keysAt(section).includes(word));
  return `Unknown key "${name}". ${choices(word, keysAt(path.slice(0, -1)), home && nameOf([...home, word]))}`;
}

function nameOf(path: unknown[]): string {
  return path.filter((step) => typeof step === 'string').join('.') || 'The file';
}

function choices(word: string, valid: string[], guess = nearest(word, valid, MAX_SLIPS)): string {
  return `${guess ? `Did you mean "${guess}"? ` : ''}Valid here: ${valid.join(', ')}`;
}

function keysAt(path: unknown[]): string[] {
  interface Section {
    entries: Record<string, { wrapped: Section }>;
  }
  const section = path.reduce<Section>(
    ({ entries }, step) => entries[String(step)].wrapped,
    CONFIG as unknown as Section,
  );
  return Object.keys(section.entries);
}
