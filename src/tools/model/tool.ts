import type { Parser } from '../../syntax/parsed';
import type { Location, Piece } from '../../syntax/range';
import type { AccessFormat } from './access';
import type { ConfigFormat, Topic } from './config-format';
import type { HookFormat } from './hook-format';
import type { Misreading } from './misreadings';
import type { Naming } from './naming';
import type { PreapprovalFormat } from './permissions';

// What a file in tools/ has to say about its tool.

/** The instruction file that all tools share. */
export const SOURCE = 'AGENTS.md';

/** A file as a tool reads it: `real` is where `path` leads. */
export interface Document {
  path: string;
  real: string;
  content: Buffer;
}

export type Kind = 'instructions' | 'rule' | 'skill' | 'command' | 'subagent' | 'config';

export interface Tool {
  id: string;
  name: string;
  /** The release that was run against a recording model server. Without one, the model follows the docs. */
  observed?: string;
  /** It is shown, and reads the places that it shares with other tools, only where it is set up. */
  isFurther?: boolean;
  /** The places that are this tool's own, and not ones that it borrows or shares. */
  own: RegExp;
  places: Place[];
  /** One person's settings and history, as globs. */
  personal?: string[];
  /** Those of them that are so common that .gitignore should cover them. */
  ignored?: string[];
  /** Files outside its places that may hold a credential, as globs. */
  mayHoldCredentials?: string[];
  /** The folder in which it keeps further checkouts of the repository. */
  worktrees?: string;
  /** The folder that makes a plugin of the one around it, and the variable that holds a plugin's root. */
  plugin?: { marker: string; root: string };
  /** The file that describes a plugin for it, from the plugin's root. */
  manifest?: string;
  commandFolders?: CommandFolder[];
  /** The variables that hold the project's folder in an MCP server's command. */
  serverRoots?: string[];
  /** What it writes before a link's path, with the folders of the project at which such a path may start. */
  linkPrefixes?: Record<string, string[]>;
  /** It stops reading instructions at a number of bytes, which the policy's `budget` can set. */
  hasBudget?: boolean;
  /** It skips a SKILL.md that is itself a symlink. */
  skipsLinkedSkills?: boolean;
  /** Paths at which people put such files, and where it never looks. */
  strays?: Stray[];
  imports?: ImportRules;
  access?: AccessFormat;
  naming?: Naming;
  prompts?: PromptRules;
  preapprovals?: PreapprovalFormat;
  /** Sends what its settings put into the system prompt, ahead of the instructions. */
  prompt?: (session: Session) => void;
  /** Sends instructions and rules. */
  load: (session: Session) => void;
  /** Offers skills and subagents. */
  list?: (session: Session) => void;
}

/** Where a tool looks for files of one kind, in whichever folder of the repository. */
export interface Place {
  kind: Kind;
  /** A file or, with `files`, a folder. */
  path: string;
  /** The paths below that folder that count. */
  files?: RegExp;
  isAnyCase?: boolean;
  /** The tool reads this file instead of the AGENTS.md beside it. */
  replacesSource?: boolean;
  /** The tool's editors take a file here without front matter. */
  isHeaderOptional?: boolean;
  skipsLinkedSubfolders?: boolean;
  /** What the tool makes of a rule, skill, command or subagent. */
  read?: (file: Found) => Reading;
  /** What it takes in a skill, command or subagent, and does not do as written. */
  misreadings?: (file: Found) => Misreading[];
  /** Whether a rule's patterns select a path, given from the root. */
  selects?: (patterns: string[], path: string, rule: Found) => boolean;
  /** The tool offers each of the files here that share a name, and not only the first. */
  keepsNamesakes?: boolean;
  /** The subagents that a config declares. Their files need no name or description of their own. */
  declares?: (config: Found) => DeclaredSubagent[];
  /** The dialect of a config. */
  parse?: Parser;
  format?: ConfigFormat;
  /** The hooks that the front matter of a skill or subagent may hold. */
  hooks?: HookFormat;
  /** The key under which a subagent declares MCP servers of its own. */
  serversKey?: string;
  /** It counts only in a folder that has this file too, as the parts of a plugin do. */
  beside?: string;
}

/** A folder of commands, and the one format that a tool reads there. */
export interface CommandFolder {
  path: string;
  /** It counts only in a folder that has this file too. */
  beside?: string;
  format: 'md' | 'toml';
}

export interface DeclaredSubagent {
  name: string;
  description?: string;
  /** The file with the rest of its settings. */
  path?: string;
}

export interface Stray {
  topic: Topic | 'rules';
  pattern: RegExp;
  help: string;
}

/** A file at a place. */
export interface Found extends Document {
  place: Place;
  /** The folder that the place is counted from. */
  folder: string;
  /** Its path below the place. */
  relative: string;
  /** The file itself is a link, and not only a folder on the way. */
  isLink: boolean;
}

export interface Reading {
  name?: string;
  description?: string;
  /** It waits for a file that these select. */
  patterns?: string[];
  /** Why its author keeps it from the model. */
  hidden?: string;
  problem?: Problem;
}

export interface Problem extends Location {
  /** Goes on from the file's name: "has no description". */
  says: string;
  help: string;
  /** What the tool does if it does not drop the file: "offers it without its description". */
  effect?: string;
  /** It lacks its front matter, or a field of it. */
  isIncomplete?: boolean;
  /** The same text in plain UTF-8 would do. */
  isOfEncoding?: boolean;
}

export interface ImportRules {
  /** The paths that a file imports, as they are written. */
  find: (content: Buffer) => Piece[];
  hops: number;
  inRules?: boolean;
  /** Whether paths count from a link's target. */
  followsLinks: (isTopFile: boolean) => boolean;
  /** Why it does not load a file that exists. */
  refuses?: (written: string, file: Document) => string | undefined;
}

/** What a tool does to the text of a skill or a command. */
export interface PromptRules {
  /** The variables that it sets to a folder. */
  folders: string[];
  /** Matches a name that looks like one of those, and that it does not set. */
  unsetFolder: RegExp;
  /** Finds the commands that it runs, with no regard for markup. */
  directive: RegExp;
}

export interface Imported extends Document {
  importedBy: string;
}

export type When = 'start' | 'on-read' | 'listed';

export interface Load extends Document {
  kind: 'instructions' | 'import' | 'rule' | 'skill' | 'subagent';
  when: When;
  /** How much of it reaches the model. */
  bytes: number;
  name?: string;
  importedBy?: string;
  /** The line at which the tool stops reading. */
  cutAt?: number;
}

/** A skill or subagent that a tool is about to list. */
export interface Offer {
  file: Found;
  name: string;
  description: string;
}

/** One start of a tool in a folder, after which it may open one file. */
export interface Session {
  start: string;
  opened?: string;
  /** The folders from the root down to the start. */
  chain: string[];
  /** The folders after those, down to the opened file. */
  below: string[];
  /** The policy's limit on instructions, which wins over a tool's own. */
  budget?: number;
  loads: readonly Load[];
  /** The files at these places, folder by folder. */
  find: (folders: readonly string[], ...places: Place[]) => Found[];
  /** The files that a glob names. */
  glob: (folder: string, glob: string) => Document[];
  /** What a file imports, depth first. A file that is in `seen` is passed over, and each other is added. */
  importsOf: (file: Document, rules: ImportRules, seen?: Set<string>) => Imported[];
  send: (file: Document | Found | Imported, when: When, details?: Partial<Load>) => void;
  /**
   * Lists skills or subagents. Of two with one name, the first wins unless its place `keepsNamesakes`.
   * `sizesOf` gives the bytes sent of each, and may end early where the list is full.
   */
  offer: (files: Found[], sizesOf?: (offers: Offer[]) => number[]) => void;
  skip: (file: Pick<Document, 'path'>, reason: string) => void;
  /** The tool does not start. */
  stop: (file: Document, reason: string) => void;
}
