import * as v from 'valibot';
import { alternativesOf, isTameGlob } from '../syntax/globs';
import { TOOLS } from '../tools';
import { MIRRORS } from '../tools/names';
import { PRESET_NAMES, REPAIRS } from './choices';

// The one definition of `.harness-doctor.yml` and of an organisation's policy. The JSON Schemas for editors are generated from it.

const MAX_ENTRIES = 500;

function key<Value>(
  description: string,
  schema: v.GenericSchema<Value>,
): v.OptionalSchema<v.GenericSchema<Value>, undefined> {
  return v.optional(v.pipe(schema, v.description(description)));
}

function list<Item>(item: v.GenericSchema<Item>): v.GenericSchema<Item[]> {
  return v.pipe(
    v.array(item, 'must be a list'),
    v.maxLength(MAX_ENTRIES, `has more than ${MAX_ENTRIES} entries`),
  );
}

const text = v.pipe(
  v.string('must be text'),
  v.nonEmpty('must not be empty'),
  v.maxLength(256, 'is longer than 256 characters'),
);

const globs = v.pipe(
  list(
    v.pipe(
      text,
      v.regex(/^[^!]/, 'must not start with "!": globs here cannot be negated'),
      v.check(isTameGlob, 'has too many wildcards or alternatives; write several simpler globs'),
    ),
  ),
  v.check(
    (all) => all.flatMap(alternativesOf).length <= MAX_ENTRIES,
    `spells out more than ${MAX_ENTRIES} globs`,
  ),
);

const bytes = v.pipe(
  v.number('must be a number'),
  v.integer('must be a whole number'),
  v.minValue(1, 'must be at least 1'),
);

const LEVEL = v.optional(v.picklist(['error', 'warning', 'off']));

const KEYS = {
  preset: key('The policy to start from.', v.picklist(PRESET_NAMES)),
  exclude: key('Files of the harness to leave alone: globs, files or folders.', globs),
  tools: key(
    'The tools that the repository is set up for. By default, those for which it holds a file.',
    list(v.picklist(TOOLS.map(({ id }) => id))),
  ),
  history: key(
    'Also search the history for paths and commands that are gone.',
    v.boolean('must be true or false'),
  ),
  repairs: key(
    'basic: parity, .gitignore and the deny rules of access.protect. all: each repair that has one right answer.',
    v.picklist(REPAIRS),
  ),
  parity: v.optional(
    v.strictObject({
      mode: key(
        'identical: mirrors are copies of AGENTS.md. linked: they may import it or link to it.',
        v.picklist(['identical', 'linked']),
      ),
      mirrors: key('The files that have to match AGENTS.md.', list(v.picklist(MIRRORS))),
      drift: key(
        'What a repair does with a mirror that differs.',
        v.picklist(['overwrite', 'merge', 'refuse']),
      ),
    }),
  ),
  gitignore: v.optional(
    v.strictObject({
      entries: key(
        "What .gitignore has to cover. Replaces the preset's list.",
        list(v.pipe(text, v.regex(/^[^!#\s].*$/, 'must be one pattern that ignores something'))),
      ),
    }),
  ),
  forbidden: v.optional(
    v.strictObject({
      add: key('Further globs, files or folders that must not be tracked.', globs),
      allow: key('Globs, files or folders that may be tracked all the same.', globs),
    }),
  ),
  budget: v.optional(
    v.strictObject({
      bytes: key('How much the AGENTS.md files from the root down to a folder may hold.', bytes),
      start: key('How much any tool in use may load at its start, from the root.', bytes),
    }),
  ),
  access: v.optional(
    v.strictObject({
      protect: key('Globs, files or folders that each tool in use has to deny reading.', globs),
      mcpServers: key(
        'The MCP servers that are approved, by address or command line. * stands for any text.',
        list(text),
      ),
    }),
  ),
};

export type Levels = Partial<Record<string, v.InferOutput<typeof LEVEL>>>;

export interface Override {
  paths: string[];
  severity?: Levels;
  role?: 'own' | 'sample';
}

export type Config = v.InferOutput<v.StrictObjectSchema<typeof KEYS, undefined>> & {
  severity?: Levels;
  overrides?: Override[];
  /** Only in an organisation's policy. */
  enforce?: Config;
};

/** `ids` are those of the checks and their rules. */
function keysOf(ids: readonly string[]): v.ObjectEntries {
  const levels = v.strictObject(Object.fromEntries(ids.map((id) => [id, LEVEL])));
  const severity = key('The severity of a check or a rule. Also turns it on or off.', levels);
  const role = key(
    "own: the project's agents follow these files. sample: none does.",
    v.picklist(['own', 'sample']),
  );
  const overrides = key(
    'Settings for some paths. The last entry that matches wins.',
    list(v.strictObject({ paths: globs, severity, role })),
  );
  return { ...KEYS, severity, overrides };
}

export function configSchema(ids: readonly string[]): v.GenericSchema<Config> {
  return v.strictObject(keysOf(ids));
}

export function organisationSchema(ids: readonly string[]): v.GenericSchema<Config> {
  const enforce = key('What a repository may tighten, and cannot loosen.', configSchema(ids));
  return v.strictObject({ ...keysOf(ids), enforce });
}

/** The parts by which one of valibot's schemas holds others. */
interface Shape {
  type: string;
  wrapped?: Shape;
  item?: Shape;
  entries?: Record<string, Shape>;
}

/** The keys of each map in the file, by its path. The entries of a list are at `name[]`. */
export function sectionsOf({ wrapped, item, entries }: Shape, path = ''): [string, string[]][] {
  if (wrapped) return sectionsOf(wrapped, path);
  if (item) return sectionsOf(item, `${path}[]`);
  if (!entries) return [];
  const inner = Object.entries(entries).flatMap(([name, each]) =>
    sectionsOf(each, path ? `${path}.${name}` : name),
  );
  return [[path, Object.keys(entries)], ...inner];
}
