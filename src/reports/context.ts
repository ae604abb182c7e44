import { groupBy } from '../common/lists';
import type { Access } from '../harness/access';
import type { ContextChange, ToolChanges } from '../harness/changes';
import { bytesSent, type Context } from '../harness/context';
import { redact } from '../syntax/credentials';
import { isInside } from '../syntax/paths';
import { count, listOf, shortened } from '../syntax/words';
import { codeSpan, json, printable, tableCell } from './escape';

export const CHANGES_TITLE = 'What this change does to the agents';
const MAX_CHANGES_A_CELL = 6;
const MAX_VALUES_A_LINE = 3;
const VERBS = { removed: 'no longer loads', added: 'now loads' };

export function contextText(contexts: Context[]): string {
  return paragraphs(
    contexts.map((context) => {
      const { tool, loads, skips } = context;
      return [
        `${tool.name}${tool.observed ? '' : ' (from its docs)'}: ${count(loads.length, 'file')}, ${count(bytesSent(context), 'byte')}`,
        ...loads.map(
          (load) => `  ${load.when === 'listed' ? 'lists' : 'loads'} ${load.path} (${remarksOn(load)})`,
        ),
        ...skips.map(({ path, reason }) => `  skips ${path}: ${reason}`),
      ];
    }),
  );
}

function remarksOn({
  path,
  real,
  content,
  bytes,
  when,
  times,
  importedBy,
  cutAt,
}: Context['loads'][number]): string {
  return [
    count(bytes, 'byte'),
    cutAt && `of ${content.length}: it stops at line ${cutAt}`,
    importedBy && `imported by ${importedBy}`,
    real !== path && `a link to ${real}`,
    when === 'on-read' && 'once the file is opened',
    times > 1 && `sent ${times} times`,
  ]
    .filter(Boolean)
    .join(', ');
}

export function accessText(access: Access[]): string {
  const lines = [...groupBy(access, ({ tool, kind, path }) => [tool.id, kind, path].join()).values()].flatMap(
    (all) => {
      const [{ tool, kind, path }] = all;
      const shown = all.slice(0, MAX_VALUES_A_LINE).map(({ value }) => shortened(value, 80));
      const more = all.length > shown.length ? `, and ${all.length - shown.length} more` : '';
      return `  ${tool.name}, ${kind}: ${shown.join(', ')}${more} (${path})`;
    },
  );
  return lines.length > 0 ? `\n${paragraphs([['Access:', ...lines]])}` : '';
}

export function contextJson(contexts: Context[], changed?: ToolChanges[], access: Access[] = []): string {
  return redact(
    json({
      schemaVersion: 1,
      tools: contexts.map(({ tool: { id, name, observed }, loads, skips }) => ({
        id,
        name,
        observed: observed ?? null,
        loads: loads.map(({ path, real, kind, when, bytes, name: listedAs, times }) => ({
          path,
          real: real === path ? undefined : real,
          kind,
          when,
          bytes,
          name: listedAs,
          times: times > 1 ? times : undefined,
        })),
        skips,
      })),
      access: access.map(({ tool, kind, value, path, line }) => ({ tool: tool.id, kind, value, path, line })),
      changes: changed?.flatMap(({ tool, changes }) =>
        changes.map((change) => ({ tool: tool.id, ...change })),
      ),
    }),
  );
}

export function changesText(changed: ToolChanges[]): string {
  if (changed.length === 0) return 'No tool loads anything else than at the base.\n';
  return paragraphs(
    changed.map(({ tool, bytesAtStart, changes }) => [
      `${tool.name}: ${sizeChange(bytesAtStart)} at every start`,
      ...changes.map((change) => `  ${sentenceOn(change, String)}`),
    ]),
  );
}

/** Tools that fare alike share a row. */
export function changesTable(changed: ToolChanges[]): string {
  const cellsOf = ({ bytesAtStart, changes }: ToolChanges): string => {
    const lossesFirst = ['removed', 'added', 'resized'].flatMap((kind) =>
      changes.filter(({ change }) => change === kind),
    );
    const shown = lossesFirst
      .slice(0, MAX_CHANGES_A_CELL)
      .map((change) => sentenceOn(change, (path) => codeSpan(redact(path).slice(0, 200))));
    const more = changes.length > shown.length ? [`and ${changes.length - shown.length} more`] : [];
    return `${tableCell([...shown, ...more].join('<br>'))} | ${sizeChange(bytesAtStart)}`;
  };
  const rows = [...groupBy(changed, cellsOf)].map(
    ([cells, all]) => `| ${listOf(all.map(({ tool }) => tool.name))} | ${cells} |`,
  );
  const head = ['| Tool | Change | At every start |', '| --- | --- | --: |'];
  return rows.length > 0 ? [...head, ...rows].join('\n') : '';
}

function sentenceOn({ path, change, bytes, folder }: ContextChange, quote: (path: string) => string): string {
  const verb = change === 'resized' ? `gets ${bytes > 0 ? 'more' : 'less'} of` : VERBS[change];
  const where = isInside(folder, path) ? '' : ` in ${quote(`${folder}/`)}`;
  return `${verb} ${quote(path)}${where} (${sizeChange(bytes)})`;
}

function sizeChange(bytes: number): string {
  const size = Math.abs(bytes);
  return (
    (bytes < 0 ? '-' : '+') + (size < 1000 ? count(size, 'byte') : `${Number((size / 1000).toFixed(1))} KB`)
  );
}

function paragraphs(all: string[][]): string {
  return all.map((lines) => lines.map((line) => `${printable(redact(line))}\n`).join('')).join('\n');
}
