// What a tool fills in or runs when it loads a skill or a command.
import { uniqueBy } from '../../common/lists';
import type { Harness } from '../../harness/harness';
import type { Page } from '../../harness/references/pages';
import { decode } from '../../syntax/decode';
import { markdownOf } from '../../syntax/markdown';
import { locationOf, matchesInFile, type Piece } from '../../syntax/range';
import { TOOLS } from '../../tools';
import type { Fault } from '../check';
import { DIRECTIVE, UNSET_VARIABLE } from './rules';

const FOLDER_VARIABLE = /\$\{?([A-Z_]{1,64})(?=\}?"?\/)/g;
const PLACEHOLDER = /^!`(?:command|cmd|<[^<>]*>|\.\.\.|…)`$/;

function promptPieces({ kind, content }: Page, pattern: RegExp): Piece[] {
  const isPrompt = kind === 'skill' || kind === 'command';
  return isPrompt ? matchesInFile(content, pattern) : [];
}

export function unsetVariables(harness: Harness, page: Page): Fault[] {
  return uniqueBy(promptPieces(page, FOLDER_VARIABLE), ({ text }) => text).flatMap((variable) => {
    const name = variable.text;
    const rules = TOOLS.find(({ prompts }) => prompts?.unsetFolder.test(name))?.prompts;
    if (!rules) return [];
    // Where the name stands without its `$`, a command or setting assigns it, or the text explains it.
    const bare = new RegExp(String.raw`(?<!\$\{?)\b${name}\b`);
    if ([page, ...harness.files('config')].some(({ content }) => bare.test(decode(content).text))) return [];
    return {
      rule: UNSET_VARIABLE,
      path: page.real,
      ...locationOf(variable),
      key: name,
      message: `No tool sets ${name}, so this path leads nowhere`,
      help: `Use one of ${rules.folders.join(', ')}, or a path from the skill's folder.`,
    };
  });
}

/** One finding for each file. */
export function sampleDirectives(page: Page): Fault[] {
  const faults = page.readers.flatMap(({ tool }) =>
    (tool.prompts ? promptPieces(page, tool.prompts.directive) : [])
      .filter((directive) => isSample(page, directive))
      .map((directive) => ({
        rule: DIRECTIVE,
        path: page.real,
        ...locationOf(directive),
        message: `${tool.name} runs this sample of its shell directive whenever it loads the file`,
        help: DIRECTIVE.remedy,
      })),
  );
  return faults.slice(0, 1);
}

/** A block alone is no proof: a real directive often stands in one, so that its output does. */
function isSample({ content }: Page, { text, range: { start } }: Piece): boolean {
  const { spans, codeBlocks } = markdownOf(content);
  const shownFiles = codeBlocks().filter(({ lines }) => lines.at(0)?.text === '---');
  return (
    PLACEHOLDER.test(text) ||
    [...spans(), ...shownFiles.flatMap(({ lines }) => lines)].some(
      ({ range }) => range.start <= start && start < range.end,
    )
  );
}
