import type { Harness } from '../../harness/harness';
import { ABOUT_FOLDER, promptPaths } from '../../harness/strays';
import { writtenField } from '../../syntax/front-matter';
import { valueAt } from '../../syntax/parsed';
import { nameOf, within } from '../../syntax/paths';
import { parseToml } from '../../syntax/toml';
import { TOOLS } from '../../tools';
import type { CommandFolder, Document, Tool } from '../../tools/model/tool';
import type { Fault } from '../check';
import { COMMAND_FORMAT } from './rules';

type Folder = CommandFolder & { tool: Tool };

const FOLDERS = TOOLS.flatMap((tool) => (tool.commandFolders ?? []).map((folder) => ({ ...folder, tool })));
const FORMATS = { md: 'Markdown', toml: 'TOML' };

export function unreadCommands(harness: Harness): Fault[] {
  return promptPaths(harness)
    .filter((path) => /\.(?:md|toml)$/.test(path) && !ABOUT_FOLDER.test(path))
    .flatMap((path) => {
      const folders = FOLDERS.filter((folder) => holds(harness, folder, path));
      const file = folders.length > 0 && harness.finder.open(path);
      if (!file) return [];
      const own = folders.find(({ format }) => path.endsWith(`.${format}`));
      if (!own) return inOtherFormat(harness, file, folders[0]);
      return own.format === 'toml' ? withoutPrompt(file, own) : [];
    });
}

function holds(harness: Harness, { path: folder, beside }: Folder, path: string): boolean {
  const index = `/${path}`.indexOf(`/${folder}/`);
  return index >= 0 && (!beside || !!harness.entry(within(path.slice(0, Math.max(index - 1, 0)), beside)));
}

/** With a twin in the right format, the file is there for another tool. */
function inOtherFormat(harness: Harness, { path, content }: Document, { tool, format }: Folder): Fault[] {
  const isCommand =
    format === 'md'
      ? parseToml(content)
          .map(({ value }) => valueAt(value, 'prompt'))
          .unwrapOr(undefined)
      : writtenField(content, 'description');
  const right = path.replace(/\.\w+$/, `.${format}`);
  if (!isCommand || harness.entry(right)) return [];
  return [
    {
      rule: COMMAND_FORMAT,
      path,
      line: 1,
      severity: 'warning',
      message: `${tool.name} reads only commands in ${FORMATS[format]}, so it does not offer ${nameOf(path)}`,
      help: `Write it as ${nameOf(right)}.`,
    },
  ];
}

function withoutPrompt({ path, content }: Document, { tool }: Folder): Fault[] {
  const fault = (says: string, line: number, help: string): Fault[] => [
    {
      rule: COMMAND_FORMAT,
      path,
      line,
      message: `${nameOf(path)} ${says}, so ${tool.name} does not offer it`,
      help,
    },
  ];
  return parseToml(content).match(
    ({ value }) =>
      typeof valueAt(value, 'prompt') === 'string'
        ? []
        : fault('has no prompt at its top level', 1, 'Put `prompt = "…"` before any table.'),
    ({ line, problem }) => fault(`does not parse (${problem})`, line, 'Mend the TOML.'),
  );
}
