import { weakMemo } from '../common/memo';
import { configsOf, parsedConfigs } from '../harness/configs';
import type { Harness } from '../harness/harness';
import { isDead } from '../harness/missing-paths';
import { nameOfFile, type Offer, offeringAt, offersNamed, offersOf, pluginAround } from '../harness/offers';
import { namesInConfig } from '../harness/references/names';
import type { NameReference } from '../harness/references/reference';
import type { History } from '../repo/history';
import { jsonIn } from '../syntax/decode';
import { slipFinder } from '../syntax/nearest';
import { valueAt } from '../syntax/parsed';
import { folderOf, within } from '../syntax/paths';
import type { Offering } from '../tools/model/naming';
import { SKILL_FILE } from '../tools/model/reading';
import { NAMINGS } from '../tools/names';
import { SKILL_LOCK_FILES } from '../tools/unmodelled';
import type { Evidence, IndexedBase } from './evidence';
import { type Destination, movedEarlier, movedSinceBase } from './renames';
import type { Fate, Tracer } from './tracer';

const BUILT_IN = new Set(NAMINGS.flatMap(({ builtIn }) => builtIn));
const ENDINGS = [`/${SKILL_FILE}`, '.md', '.toml', '.prompt.md', '.agent.md'];

/** The plugins that settings turn on from other people's marketplaces. What they offer is not known. */
const foreignPluginsOf = weakMemo((harness: Harness): string[] =>
  parsedConfigs(harness)
    .flatMap(namesInConfig)
    .filter(({ noun, text }) => noun === 'plugin' && !isOfOwnMarketplace(harness, text))
    .map(({ text }) => text),
);

export function nameTracer(evidence: Evidence, file: string, reference: NameReference): Tracer {
  const { harness } = evidence;
  const { text, noun, definedIn } = reference;
  const isInConfig = noun === 'MCP server' || noun === 'plugin';
  const isInstalled = (lock: string): boolean => {
    const content = harness.finder.open(lock)?.content;
    return content !== undefined && valueAt(jsonIn(content), 'skills', text) !== undefined;
  };
  return {
    isPresent: () =>
      offersOfKind(harness, reference).length > 0 ||
      (isInConfig
        ? configsOf(harness).some(({ result }) => result.isErr())
        : BUILT_IN.has(text) || SKILL_LOCK_FILES.some(isInstalled)),
    atBase: (base) => fateSince(evidence, base, reference),
    inHistory: (history) =>
      isInConfig ? serverInHistory(harness, history, reference) : fileInHistory(evidence, history, reference),
    witness: () => {
      const successor = nearName(harness, reference);
      const list = definedIn && within(folderOf(folderOf(file)), definedIn);
      if (list)
        return harness.entry(list)?.status === 'tracked'
          ? { successor, says: `is not in ${list}` }
          : undefined;
      if (noun === 'plugin' && isOfOwnMarketplace(harness, text))
        return { successor, says: 'is not in that marketplace' };
      return successor ? { successor } : undefined;
    },
  };
}

/** A skill is also a command, and a command a skill. */
function isSameKind(left: Offering, right: Offering): boolean {
  return left.replace('command', 'skill') === right.replace('command', 'skill');
}

function offersOfKind(harness: Harness, { text, noun }: NameReference): Offer[] {
  return offersNamed(harness, text).filter((offer) => isSameKind(offer.noun, noun));
}

function isOfOwnMarketplace(harness: Harness, plugin: string): boolean {
  return offersOf(harness).some(
    ({ noun, name }) => noun === 'plugin' && name.split('@')[1] === plugin.split('@')[1],
  );
}

/** Git may ignore the file now, or it may lie in a submodule. */
function isLost(harness: Harness, path: string): boolean {
  return (
    !harness.roleOf(path).isSample &&
    (harness.entry(path)?.status === 'tracked' || isDead(harness, harness.resolve(path)))
  );
}

function fateSince(evidence: Evidence, base: IndexedBase, reference: NameReference): Fate | undefined {
  const { harness } = evidence;
  const had = offersOfKind(base.harness, reference).find(({ path }) => isLost(harness, path));
  if (!had || foreignPluginsOf(harness).some((plugin) => !foreignPluginsOf(base.harness).includes(plugin)))
    return undefined;
  if (had.noun === 'plugin') return {};
  const isNew = ({ name }: Offer): boolean => offersNamed(base.harness, name).length === 0;
  if (had.body) {
    const twin = offersOf(harness).find((offer) => offer.body === had.body && isNew(offer));
    return { successor: twin?.name, correction: twin?.name };
  }
  const fate = fateAt(harness, reference, movedSinceBase(evidence, base, had.path));
  // What was folded into another one has no name of its own any more.
  return fate.successor && offersNamed(base.harness, fate.successor).length > 0
    ? { successor: fate.successor }
    : fate;
}

/** What the file that offered a name offers now. */
function fateAt(harness: Harness, { text, noun }: NameReference, to?: Destination): Fate {
  const names = offersOf(harness)
    .filter(
      (offer) =>
        offer.path === to?.path && isSameKind(offer.noun, noun) && !harness.roleOf(offer.path).isSample,
    )
    .map(({ name, plugin }) => (plugin && text.includes(':') ? `${plugin}:${name}` : name));
  const isCertain = to?.isCertain && names.length === 1 && offeringAt(harness, to.path);
  return { successor: names.at(0), correction: isCertain ? names[0] : undefined };
}

function fileInHistory(evidence: Evidence, history: History, reference: NameReference): Fate | undefined {
  const { harness } = evidence;
  const { text, noun } = reference;
  const name = text.slice(text.lastIndexOf(':') + 1);
  const isCalledSo = (path: string): boolean =>
    text === name ||
    text === `${String(pluginAround(harness, path))}:${name}` ||
    path.includes(`/${text.replaceAll(':', '/')}.`);
  const path = ENDINGS.flatMap((ending) => {
    const [last, ...inside] = (name + ending).split('/');
    return history.removedNamed(last).map((each) => [each, ...inside].join('/'));
  }).find((each) => {
    const offering = history.removalOf(each) && offeringAt(harness, each);
    return offering && isSameKind(offering, noun) && isCalledSo(each) && isLost(harness, each);
  });
  if (!path || offersOf(harness).some((offer) => nameOfFile(offer.path) === name)) return undefined;
  const fate = fateAt(harness, reference, movedEarlier(evidence, history, path));
  const mayBeOfPlugin = !fate.successor && text === name && foreignPluginsOf(harness).length > 0;
  return mayBeOfPlugin ? undefined : { ...fate, commit: history.removalOf(path)?.commit };
}

function serverInHistory(
  harness: Harness,
  history: History,
  { text, noun }: NameReference,
): Fate | undefined {
  const removed = parsedConfigs(harness)
    .filter(({ format }) => noun === 'MCP server' && format.topic === 'mcp')
    .flatMap(({ file }) => history.removedLines(file.real))
    .find(([line]) => line.trimStart().startsWith(`"${text}": {`));
  return removed && { commit: removed[1] };
}

/** A person may have a server of their own, and one word after a slash may be an address. */
function nearName(harness: Harness, { text, noun, form, definedIn }: NameReference): string | undefined {
  if ((noun === 'MCP server' && !definedIn) || (form !== 'call' && !/[-_:]/.test(text))) return undefined;
  return slipsAmongOffers(harness)(text).find(
    ({ offer, name: near, isQualified }) =>
      isSameKind(offer.noun, noun) &&
      !harness.roleOf(offer.path).isSample &&
      isQualified === Boolean(offer.plugin && text.startsWith(`${offer.plugin}:`)) &&
      // Tools differ in whether a colon or a hyphen joins a group's name to a command's.
      text.replaceAll(':', '-') !== near.replaceAll(':', '-'),
  )?.name;
}

/** A plugin's part is known with and without the plugin's name. */
const slipsAmongOffers = weakMemo((harness: Harness) =>
  slipFinder(
    offersOf(harness).flatMap((offer) => [
      { offer, name: offer.name, isQualified: false },
      ...(offer.plugin ? [{ offer, name: `${offer.plugin}:${offer.name}`, isQualified: true }] : []),
    ]),
    ({ name }) => name,
  ),
);
