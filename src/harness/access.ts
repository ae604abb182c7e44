// What the repository lets agents do or run.
import { groupBy, uniqueBy } from '../common/lists';
import { weakMemo } from '../common/memo';
import { pathsIn } from '../repo/snapshot';
import { entriesOf, isMap, stringsIn } from '../syntax/parsed';
import { folderOf, nameOf, relativeTo } from '../syntax/paths';
import { type Location, locationOf, pieceOf } from '../syntax/range';
import { withoutNamedSecrets, withoutSecrets } from '../syntax/secrets';
import { commandsIn } from '../syntax/shell';
import { compare, count, shortened } from '../syntax/words';
import { TOOLS } from '../tools';
import type { Mode, Setting } from '../tools/model/access';
import { misshapen } from '../tools/model/config-format';
import { hooksIn } from '../tools/model/hook-shape';
import { callOf, mayMatch } from '../tools/model/permissions';
import { readingOf } from '../tools/model/reading';
import type { Found, Tool } from '../tools/model/tool';
import { type ParsedConfig, parsedConfigs } from './configs';
import type { Harness, HarnessFile } from './harness';
import { type Hook, hookOf, hooksOf, hookSources } from './hooks';
import { type PermissionRule, permissionRulesOf } from './permissions';
import { type Server, serversOf } from './servers';

export interface Access extends Location {
  tool: Tool;
  kind: Setting['kind'] | 'ask' | 'mcp-server' | 'skill';
  path: string;
  /** The folder in which it holds, or the skill or subagent for which it does. */
  scope: string;
  /** A server's or skill's name, a hook's event, or a setting's key. A permission rule has none. */
  name?: string;
  /** For reports. It holds no secret. */
  value: string;
  /** The same for two that let agents do the same. It may hold a secret. */
  identity: string;
  /** The command line or address of a hook or server. It may hold a secret. */
  target?: string;
  /** Those that a server's variables hold. They may hold a secret. */
  addresses?: string[];
  /** Without it, agents may do more. */
  isGuard?: boolean;
  mode?: Mode;
  matcher?: string;
  /** The one rule that it is, or those by which a skill pre-approves tools. */
  rules?: PermissionRule[];
  bringsScripts?: boolean;
}

const MAX_TEXT_LENGTH = 8192;
/** Each hook of a group repeats its matcher. */
export const MAX_MATCHER_LENGTH = 300;
const ADDRESS = /^(?:\w[\w+.-]{0,30}:\/\/|[\w.-]{1,255}:\d{2,5}$)/;
const ADDRESS_NAME = /(?:^|_)(?:URL|URI|HOST|ENDPOINT)$/i;
/** From the skill's folder. Code in other folders is mostly there to be read or copied. */
const SCRIPT =
  /^(?:(?:scripts|bin)\/[^]*|[^/]*)\.(?:[cm]?[jt]s|py|rb|pl|ps1)$|\.(?:ba|z)?sh$|^(?:scripts|bin)\/[^.]+$/;

/** Without samples, dead rules, and the guards of a file that its tool drops. */
export const accessOf = weakMemo((harness: Harness): Access[] => {
  const configs = parsedConfigs(harness);
  const rules = permissionRulesOf(harness).filter((rule) => mayMatch(rule.grammar, rule));
  const dropped = new Set(configs.filter(isDropped).map(({ file }) => file.real));
  return [
    ...rules.filter(({ file }) => file.place.kind === 'config').map(ruleAccess),
    ...configs.flatMap(settingAccess),
    ...[...hooksOf(harness), ...handlersOf(harness)].map(hookAccess),
    ...serversOf(harness).map(serverAccess),
    ...pluginFiles(harness),
    ...skillAccess(harness, rules),
  ]
    .filter(({ path, isGuard }) => harness.isLive(path) && !(isGuard && dropped.has(path)))
    .map((access) => ({ ...access, value: shown(access.value) }))
    .sort((left, right) => compare(left.path, right.path) || left.line - right.line);
});

export function shown(text: string): string {
  return withoutSecrets(text.slice(0, MAX_TEXT_LENGTH));
}

export function isDropped({ value, format }: Pick<ParsedConfig, 'value' | 'format'>): boolean {
  return [
    ...misshapen(value, format.shapes),
    ...(format.problems?.(value) ?? []),
    ...(format.hooks ? hooksIn(value, format.hooks).problems : []),
  ].some(({ outcome }) => outcome === undefined);
}

function originOf(tool: Tool, file: Found, at: Location): Pick<Access, 'tool' | 'path' | 'scope' | 'line'> {
  const scope = file.place.kind === 'config' ? file.folder : file.real;
  return { tool, path: file.real, scope, ...locationOf(at) };
}

function ruleAccess(rule: PermissionRule): Access {
  const { tool, file, list, text } = rule;
  // As in .gitignore, `!` makes an exception.
  const isException = list === 'deny' && callOf(text).pattern?.startsWith('!') === true;
  return {
    ...originOf(tool, file, rule),
    kind: isException ? 'allow' : list,
    value: text,
    identity: text,
    isGuard: list !== 'allow' && !isException,
    rules: [rule],
  };
}

function settingAccess({ tool, file, value, locate }: ParsedConfig): Access[] {
  const settings = tool.access?.places.test(file.place.path) ? tool.access.read(value) : [];
  return settings.map(({ kind, keys, name, text, mode }) => ({
    ...originOf(tool, file, locate(keys)),
    kind,
    name,
    value: kind === 'env' ? name : `${name}: ${text}`,
    identity: kind === 'env' ? addressIn([name, text]) : `${name}: ${text}`,
    target: kind === 'hook' ? text : undefined,
    isGuard: mode ? mode.level < 0 : kind === 'deny',
    mode,
  }));
}

/** Of a variable's value, only an address says what agents reach. Any other value gives the empty text. */
function addressIn([name, value]: [string, unknown]): string {
  const text = stringsIn(value).join();
  return ADDRESS.test(text) || ADDRESS_NAME.test(name) ? `${name}=${withoutNamedSecrets(text)}` : '';
}

/** Commands that no event starts, such as a status line. */
function handlersOf(harness: Harness): Hook[] {
  return hookSources(harness).flatMap((source) =>
    entriesOf(source.config.value).flatMap(([event, handler]) =>
      source.format.handlers?.includes(event) && isMap(handler)
        ? hookOf(source, { event, group: [event], keys: [event], ofGroup: {}, handler })
        : [],
    ),
  );
}

function hookAccess(hook: Hook): Access {
  const { tool, file, event, matcher, command, args, url, handler, format } = hook;
  const commandLine =
    command && args ? commandLineOf([command, ...args].map(({ text }) => text)) : command?.text;
  const target = commandLine ?? url?.text;
  // A handler may have a command for each platform.
  const scripts = [target ?? [], stringsIn(handler.powershell)].flat();
  return {
    ...originOf(tool, file, command ?? url ?? hook),
    kind: 'hook',
    name: event,
    value: `${event}${matcher ? ` (${shortened(matcher, MAX_MATCHER_LENGTH)})` : ''}: ${target ?? 'a question to the model'}`,
    identity: JSON.stringify([event, ...scripts.map((script) => spellingOf(script, format.roots))]),
    target,
    isGuard: hook.canBlock,
    matcher,
  };
}

/** The same however it is quoted and spaced, and whether or not a path starts with the project's folder. */
function spellingOf(script: string, roots: string[]): unknown {
  // The parser leaves out the text of a here-document.
  if (script.length > MAX_TEXT_LENGTH || script.includes('<<')) return script;
  const starts = ['./', ...roots.flatMap((root) => [`$${root}/`, `\${${root}}/`, `\${${root}:-.}/`])];
  const bare = ({ text }: { text: string }): string =>
    text.slice(starts.find((start) => text.startsWith(start))?.length);
  return commandsIn(pieceOf(script.trim())).map(({ words, redirections, operator }) => [
    words.map(bare),
    redirections.map(bare),
    operator,
  ]);
}

function commandLineOf(words: string[]): string {
  return words
    .map((word) => (/[\s;|&'"]/.test(word) ? `'${word.replaceAll("'", `'\\''`)}'` : word))
    .join(' ');
}

export function serverAccess({ source, keys, name, words, urls, fields }: Server): Access {
  const { tool, path, scope, locate } = source;
  const target = [words.length > 0 ? commandLineOf(words) : [], urls].flat().join(' ');
  const addresses = [...entriesOf(fields.env), ...entriesOf(fields.environment)].map(addressIn);
  return {
    tool,
    path,
    scope,
    ...locationOf(locate(keys)),
    kind: 'mcp-server',
    name,
    value: `${name}: ${target}`,
    identity: withoutNamedSecrets(target),
    addresses: addresses.filter(Boolean),
    target,
  };
}

function pluginFiles(harness: Harness): Access[] {
  return TOOLS.flatMap((tool) =>
    harness
      .paths()
      .filter((path) => tool.access?.pluginFiles?.test(path))
      .map((path) => ({
        tool,
        kind: 'plugin' as const,
        path,
        scope: path,
        line: 1,
        value: nameOf(path),
        identity: nameOf(path).replace(/\.\w+$/, ''),
      })),
  );
}

function skillAccess(harness: Harness, rules: PermissionRule[]): Access[] {
  const rulesByFile = groupBy(rules, ({ file }) => file.real);
  return [...harness.files('skill'), ...harness.files('command')].flatMap((file) => {
    const scripts = scriptsOf(harness, file);
    const meant = file.readers.filter((reader) => harness.isMeantFor(reader));
    const readers = uniqueBy(meant.length > 0 ? meant : file.readers.slice(0, 1), ({ tool }) => tool);
    return readers.flatMap(({ tool, found }): Access[] => {
      const own = (rulesByFile.get(file.real) ?? []).filter(
        (rule) => rule.tool === tool && rule.list === 'allow',
      );
      const name = readingOf(found).name ?? found.relative;
      const parts = [
        own.length > 0 ? `pre-approves ${own.map(({ text }) => text).join(', ')}` : [],
        scripts.length > 0 ? `brings ${count(scripts.length, 'script')}` : [],
      ].flat();
      if (parts.length === 0) return [];
      return [
        {
          ...originOf(tool, found, own.at(0) ?? { line: 1 }),
          kind: 'skill',
          name,
          value: `${name}: ${parts.join(' and ')}`,
          identity: name,
          rules: own,
          bringsScripts: scripts.length > 0,
        },
      ];
    });
  });
}

function scriptsOf({ snapshot }: Harness, { kind, real }: HarnessFile): string[] {
  const folder = folderOf(real);
  if (kind !== 'skill' || folder === '') return [];
  return pathsIn(snapshot, (listing) => listing.startingWith(`${folder}/`)).filter((path) =>
    SCRIPT.test(relativeTo(folder, path)),
  );
}
