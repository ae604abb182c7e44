import { uniqueBy } from '../../common/lists';
import { inEachCopy } from '../../fixes/copies';
import { yamlRepair } from '../../fixes/front-matter';
import type { Harness } from '../../harness/harness';
import { homeAccountOf, isInRealHome } from '../../harness/home-folders';
import { type Page, pagesOf } from '../../harness/references/pages';
import { linesOf } from '../../syntax/decode';
import { brokenFences } from '../../syntax/fences';
import { frontMatterOf, metadataLength } from '../../syntax/front-matter';
import { cutAt, locationOf, matchesInFile } from '../../syntax/range';
import { YAML_HELP, yamlMistakeIn } from '../../tools/model/reading';
import type { Kind } from '../../tools/model/tool';
import type { Check, CheckInput, Fault } from '../check';
import { sampleDirectives, unsetVariables } from './prompts';
import * as RULES from './rules';

export const markdown: Check = { id: 'markdown', name: 'Markdown', rules: Object.values(RULES), run };

/** These report front matter that a tool does not forgive. */
const STRICTER_RULES: Partial<Record<Kind, string>> = {
  skill: 'skills/front-matter',
  subagent: 'subagents/front-matter',
  rule: 'rules/front-matter',
};
const ABSOLUTE_PATH = /(?<![\w.~/\\-])(?:[A-Z]:[\\/]|\/)(?:Users|home)[\w.\\/-]{1,300}/g;

function run({ harness }: CheckInput): Fault[] {
  return pagesOf(harness).flatMap((page) => [
    ...invalidYaml(page),
    ...fences(page),
    ...homePaths(harness, page),
    ...unsetVariables(harness, page),
    ...sampleDirectives(page),
  ]);
}

function invalidYaml(page: Page): Fault[] {
  const { kind, real, content } = page;
  const lines = kind !== 'instructions' && metadataLength(linesOf(content)) > 0 && frontMatterOf(content);
  const mistake = lines && yamlMistakeIn(lines);
  if (!mistake) return [];
  return [
    {
      rule: RULES.YAML,
      path: real,
      line: mistake.line,
      message: `The front matter is no valid YAML (${mistake.problem}), so a strict reader drops it`,
      help: YAML_HELP,
      yieldsTo: STRICTER_RULES[kind],
      repair: yamlRepair(page),
    },
  ];
}

function fences(page: Page): Fault[] {
  return brokenFences(page.content).map(({ opening, inner, mend }) => ({
    rule: RULES.FENCE,
    path: page.real,
    ...locationOf(opening),
    message: inner
      ? `This code block ends where the one that line ${inner.line} opens inside it should`
      : 'This code fence is never closed',
    help: inner
      ? 'Close it before that line, or give it and its closing fence more marks than those inside.'
      : 'Close the block, or remove the fence.',
    repair:
      mend &&
      inEachCopy(
        page,
        [opening, mend.closing].map(({ range }) => ({
          kind: 'replace',
          path: page.real,
          ...range,
          text: mend.marks,
        })),
        'Made an outer code fence longer',
      ),
  }));
}

/** One finding for each account in a file. */
function homePaths(harness: Harness, { real, content }: Page): Fault[] {
  const paths = matchesInFile(content, ABSOLUTE_PATH)
    .map((path) => cutAt(path, /\.$/))
    .filter(({ text }) => isInRealHome(harness, text));
  return uniqueBy(paths, ({ text }) => homeAccountOf(text)).map((path) => ({
    rule: RULES.HOME_PATH,
    path: real,
    ...locationOf(path),
    key: homeAccountOf(path.text),
    message: `${path.text} lies in one person's home folder`,
    help: RULES.HOME_PATH.remedy,
  }));
}
