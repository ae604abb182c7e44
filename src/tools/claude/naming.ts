// How Claude Code's files call a skill, command, subagent, MCP server or plugin.
import { entriesOf, type ParsedFile, stringsIn, valueAt } from '../../syntax/parsed';
import { matchesIn, type Piece } from '../../syntax/range';
import { words } from '../model/config-format';
import type { Name, Naming, Offering } from '../model/naming';
import { MCP_FILE } from './settings';

const CALLS: [Offering, RegExp][] = [
  ['skill', /\bSkill\(["']?(\w[\w-]*(?::\w[\w-]*)*)(?=["') ]|:\*)/g],
  ['subagent', /\b(?:Agent|Task)\(["']?(\w[\w-]*(?::\w[\w-]*)*)(?=["']?\))/g],
  ['MCP server', /\bmcp__([a-z\d-]+(?:_[a-z\d-]+)*)/gi],
];

export const NAMING: Naming = {
  builtIn: words(`
    add-dir agents batch bug claude-api clear code-review compact config context cost debug diff doctor export
    feedback help hooks ide init insights login logout loop mcp memory model permissions plan plugin pr-comments
    release-notes rename resume review rewind run schedule security-review simplify skills stats status statusline
    tasks theme todos update-config upgrade usage verify
    Explore Plan general-purpose claude-code-guide statusline-setup`),
  inText,
  skillsField: 'skills',
  inSettings,
  pluginsIn: (marketplace) =>
    [valueAt(marketplace, 'plugins')]
      .flat()
      .flatMap((plugin) => stringsIn(valueAt(plugin, 'name')))
      .flatMap((plugin) => stringsIn(valueAt(marketplace, 'name')).map((name) => `${plugin}@${name}`)),
};

function inText(piece: Piece): Name[] {
  return CALLS.flatMap(([noun, pattern]) => matchesIn(piece, pattern).map((name) => ({ ...name, noun })));
}

/** What is denied or turned off may be something that a person has installed, so it is left out. */
function inSettings({ value, stringsAt, locate }: ParsedFile): Name[] {
  const plugins = entriesOf(valueAt(value, 'enabledPlugins')).filter(([, isOn]) => isOn);
  return [
    ...stringsAt(['permissions', 'allow']).flatMap(inText),
    ...stringsAt(['enabledMcpjsonServers']).map((name): Name => ({
      ...name,
      noun: 'MCP server',
      definedIn: MCP_FILE.path,
    })),
    ...plugins.map(([text]) => ({ ...locate(['enabledPlugins', text]), text, noun: 'plugin' }) as Name),
  ];
}
