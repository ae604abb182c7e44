// The comment on a merge request. What the change brought is in plain view, and all else is folded or one line.
import { type Finding, isWidening, openFindings, type Report } from '../doctor/finding';
import type { Outcome } from '../doctor/run';
import { count } from '../syntax/words';
import { CHANGES_TITLE, changesTable } from './context';
import { codeSpan } from './escape';
import type { Links } from './links';
import {
  amountsOf,
  findingList,
  folded,
  heading,
  quotedNotes,
  repairBlock,
  RESERVE,
  wideningsTable,
} from './markdown';

export interface Review {
  /** The fingerprints of the findings that the base has too. A run without a base has no such set. */
  known?: ReadonlySet<string>;
  fixRequestUrl?: string;
}

export function commentReport(
  outcome: Outcome,
  { known, fixRequestUrl }: Review,
  links: Links,
  maxBytes: number,
): string {
  const { report, contextChanges = [] } = outcome;
  const open = openFindings(report.checks);
  const old = open.filter(({ fingerprint }) => known?.has(fingerprint));
  const brought = open.filter(({ fingerprint }) => !known?.has(fingerprint));
  const repaired = report.checks.flatMap(({ findings }) => findings).filter(({ fixed }) => fixed);

  const [notes, context, checks] = [quotedNotes(outcome), changesTable(contextChanges), checksLine(report)];
  // The two lists in plain view get a third of the room each, and the three folded parts share the rest.
  const room = (maxBytes - Buffer.byteLength([...notes, context, checks].join('\n\n')) - RESERVE) / 3;
  const foldedList = (title: string, findings: Finding[]): string =>
    folded(title, findingList(findings, links, room / 3));
  const amounts = [
    brought.length === 0 && old.length > 0 ? 'nothing new' : amountsOf(brought, known && 'new'),
    amountsOf(old, 'old'),
    amountsOf(repaired),
  ].flat();
  const parts = [
    heading(report, amounts),
    wideningsTable(brought.filter(isWidening), links, room),
    findingList(
      brought.filter((finding) => !isWidening(finding)),
      links,
      room,
    ),
    fixRequestUrl && `🔧 [The fix-up request](${fixRequestUrl}) has the repairs.`,
    ...notes,
    foldedList(oldTitle(old), old),
    foldedList(`${count(repaired.length, 'finding')} that this run repaired`, repaired),
    !fixRequestUrl && repairBlock(outcome, room / 3),
    folded(CHANGES_TITLE, context),
    checks,
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}

function oldTitle(old: Finding[]): string {
  const title = `${count(old.length, 'finding')} that the base has too`;
  return old.some(({ severity }) => severity === 'error')
    ? `${title}. With <code>only-new</code>, such errors are warnings`
    : title;
}

function checksLine({ checks, policy }: Report): string {
  const ran = checks.filter(({ skipped }) => !skipped);
  const passed = ran.filter(({ status }) => status !== 'FAIL');
  return [
    `Passed: ${passed.length} of ${count(ran.length, 'check')}.`,
    ...checks.flatMap(({ name, skipped }) => (skipped ? `Skipped: ${name}. ${skipped}` : [])),
    ...(policy ? [`Policy: ${codeSpan(policy)}`] : []),
  ].join(' ');
}
