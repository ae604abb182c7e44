// How instructions send an agent to a file that its tool does not load by itself.
import { memo, weakMemo } from '../common/memo';
import { decode, linesOf } from '../syntax/decode';
import { matchesGlob } from '../syntax/globs';
import { folderOf, nameOf, targetOf, tidy } from '../syntax/paths';
import { type Document, SOURCE } from '../tools/model/tool';
import { whyNoInstructions } from './pointers';

/** A sentence about keeping the files, not about reading one. */
const UPKEEP = /\b(?:sync|cop(?:y|ied)|mirror|symlink|generated|identical|duplicate|rename)/i;
const WRITING = /\b(?:add|creat|edit|keep|put|updat|writ)(?:e|es|s|ing)?\b/i;
const READING = /\b(?:read|check|consult|follow|look|see)\b/i;
/** The words before a name that make it mean any file of that name: "the nearest", "its own". */
const ANY_ONE =
  /\b(?:nested|nearest|closest|deeper|scoped|local|(?:its|their) own|per-\w+|(?<!root-|top-|repo-|project-)(?:level|specific)) (?:[\w/-]+ ){0,2}$/i;
/** The same after the name: "files in subfolders", "of each package". */
const IN_ANY_FOLDER =
  /^(?: [\w-]+){0,3} (?:in|of|under|inside|within) (?:(?:each|every|any|that|nested)\b|(?:[\w-]+ ){0,2}(?:sub-?)?(?:directories|folders|packages)|the (?:directory|folder|package) )/i;
const WRAPPED_LINE = /\r?\n(?= {0,9}[a-zA-Z`])/g;

/** Each path to a nested AGENTS.md in the text, as a glob. `<package>` stands for any name. */
const nestedSourcesIn = weakMemo((content: Buffer): string[] => {
  const words = decode(content)
    .text.split(/[\s`"'()[\]|]+/)
    .filter((word) => word.length < 256);
  const paths = words.flatMap((word) => /^(?:\*\*(?!\/)|[@_]){0,9}(.+\/AGENTS\.md)/.exec(word)?.[1] ?? []);
  return [...new Set(paths)].slice(0, 1000).map((path) => path.replace(/<[^<>]*>|\$?\{[^,{}]*\}/g, '*'));
});

/** Whether any of these files links to or names the AGENTS.md at a path. */
export function isNamedIn(documents: readonly Document[], path: string): boolean {
  return (
    path !== SOURCE &&
    documents.some(({ real, content }) =>
      nestedSourcesIn(content).some((written) =>
        [folderOf(real), ''].some((folder) => {
          const named = tidy(targetOf(folder, written));
          return /[*{]/.test(named) ? matchesGlob(named, path) : `/${path}`.endsWith(`/${named}`);
        }),
      ),
    )
  );
}

/** Whether a file tells the agent, in general words, to look for files of this name in the folders below. */
export function sendsToNested({ content }: Document, name: string): boolean {
  return sendsDown(content)(name);
}

const sendsDown = weakMemo((content: Buffer) =>
  memo((name: string): boolean => {
    const named = naming(name);
    return clausesIn(decode(content).text.replace(WRAPPED_LINE, ' ')).some((clause) => {
      const parts = clause.replace(/[`*[\]]/g, '').split(named);
      const isAnyOne = parts
        .slice(1)
        .some((after, index) => ANY_ONE.test(parts[index].slice(-80)) || IN_ANY_FOLDER.test(after));
      return isAnyOne && (READING.test(clause) || !(WRITING.test(clause) || UPKEEP.test(clause)));
    });
  }),
);

/** Whether a file has text of its own, and tells the agent to open the one of this name beside it. */
export function sendsTo({ path, content }: Document, name: string): boolean {
  return (
    !whyNoInstructions(content, nameOf(path)) &&
    linesOf(content)
      .filter((line) => !/^\s*(?:#|<!--|[│├└])/.test(line))
      .flatMap(clausesIn)
      .some((clause) => naming(name).test(clause) && !UPKEEP.test(clause))
  );
}

/** The name alone: no import, and no file in another folder. */
function naming(name: string): RegExp {
  return new RegExp(String.raw`(?<![\w@/]|@\./)(?:\./)?${name.replace('.', '\\.')}`);
}

function clausesIn(text: string): string[] {
  return text.split(/[.;!?]\s|\n/);
}
