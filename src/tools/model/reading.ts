// The steps that tools share when they read a rule, a skill, a subagent or a config.
import { weakMemo } from '../../common/memo';
import { isUtf16, linesOf } from '../../syntax/decode';
import {
  frontMatterOf,
  locationOfField,
  parseFrontMatter,
  type YamlDialect,
} from '../../syntax/front-matter';
import { type JsonDialect, jsonParser } from '../../syntax/json';
import type { Fields, Mistake } from '../../syntax/parsed';
import { folderOf, nameOf } from '../../syntax/paths';
import { type ConfigFormat, misshapen, type ServerFormat } from './config-format';
import type { Document, Found, Place, Problem, Reading, Session } from './tool';

export const SKILL_FILE = 'SKILL.md';
/** The ending of a Copilot agent, also where a collection ships it. */
export const AGENT_ENDING = '.agent.md';
export const YAML_HELP =
  'Mend the YAML. A value needs quotes if it holds ": ", or starts with a sign such as * or [.';

export const readingOf = weakMemo((file: Found): Reading => file.place.read?.(file) ?? {});

export function instructions(path: string): Place {
  return { kind: 'instructions', path };
}

export interface FrontMatter {
  fields: Fields;
  problem?: Problem;
}

/** The fields of a file's front matter, and the first thing wrong. Each of `required` has to be text. */
export function readFrontMatter(
  { content }: Document,
  dialect: YamlDialect,
  ...required: string[]
): FrontMatter {
  const lines = frontMatterOf(content);
  if (isUtf16(content))
    return {
      fields: {},
      problem: { says: 'is in UTF-16', line: 1, help: 'Save it as UTF-8.', isOfEncoding: true },
    };
  if (!lines) return { fields: {}, problem: noFrontMatter(content) };
  return parseFrontMatter(lines, dialect).match(
    (fields): FrontMatter => {
      const lacking = required.find((key) =>
        dialect.emptyText ? typeof fields[key] !== 'string' : !textOf(fields[key]),
      );
      return { fields, problem: lacking ? noField(content, lacking) : undefined };
    },
    ({ line, problem }) => ({
      fields: {},
      problem: {
        says: `has front matter that does not parse (${problem})`,
        line,
        help: YAML_HELP,
      },
    }),
  );
}

/** Why front matter is no YAML. Cursor writes `globs` bare and reads them as text, so that line is left out. */
export function yamlMistakeIn(lines: string[]): Mistake | undefined {
  const rest = lines.map((line) => line.replace(/^globs:.*/, 'globs:'));
  return parseFrontMatter(rest.some((line, index) => line !== lines[index]) ? rest : lines, {}).match(
    () => undefined,
    (mistake) => mistake,
  );
}

/** For a file that may well have no front matter. */
export function readOptionalFrontMatter(file: Document, dialect: YamlDialect): FrontMatter {
  return frontMatterOf(file.content) ? readFrontMatter(file, dialect) : { fields: {} };
}

export function noFrontMatter(content: Buffer): Problem {
  const fence = linesOf(content).slice(0, 5).indexOf('---');
  const help =
    fence === 0
      ? 'Close it with a second `---` line.'
      : 'Make `---` its very first line, and end the fields with another.';
  return { says: 'has no front matter', line: 1, help, isIncomplete: true };
}

export function noField(content: Buffer, key: string): Problem {
  return {
    says: `has no ${key}`,
    ...locationOfField(content, key),
    help: `Give it a \`${key}\`, as plain text.`,
    isIncomplete: true,
  };
}

export function badField({ content }: Document, key: string, says: string, help: string): Problem {
  return {
    says: `has ${/^[aeiou]/.test(key) ? 'an' : 'a'} ${key} that ${says}`,
    ...locationOfField(content, key),
    help,
  };
}

export function textOf(value: unknown): string | undefined {
  return typeof value === 'string' && value.trim() !== '' ? value : undefined;
}

/** The name of the folder that a skill's file lies in. */
export function folderName(path: string): string {
  return nameOf(folderOf(path));
}

/** The value of a config, or nothing if it does not parse. */
export function configOf({ place, content }: Found): unknown {
  return place
    .parse?.(content)
    .map(({ value }) => value)
    .unwrapOr(undefined);
}

/** For a tool that does not start with a config that it cannot take. */
export function stopIfBroken(session: Session, file: Found): void {
  const value = configOf(file);
  const fault = value ? misshapen(value, file.place.format?.shapes).at(0)?.says : 'it does not parse';
  if (fault) session.stop(file, fault);
}

/** A list of MCP servers of which little is known, so that only a server with nothing to start counts as broken. */
export function mcpFile(path: string, dialect: JsonDialect, servers: Partial<ServerFormat> = {}): Place {
  const whyRejected = ({ command, url }: Fields): string | undefined =>
    (command ?? url) ? undefined : 'it has no command or url';
  const format: ConfigFormat = {
    topic: 'mcp',
    outcome: 'loses every server',
    servers: { key: 'mcpServers', whyRejected, ...servers },
  };
  return { kind: 'config', path, parse: jsonParser(dialect), format };
}
