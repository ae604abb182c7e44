import {
  type CheckResult,
  countOpen,
  type Finding,
  isWidening,
  openFindings,
  type Report,
  type Status,
} from '../doctor/finding';
import type { Outcome } from '../doctor/run';
import { redact } from '../syntax/credentials';
import { count } from '../syntax/words';
import { CHANGES_TITLE, changesTable } from './context';
import { codeSpan, diffBlock, markdown, tableCell, urlPath, xml } from './escape';
import { type Links, ruleUrl } from './links';
import { patchOf } from './patch';

/** GitHub drops a larger job summary whole. */
export const MAX_SUMMARY_BYTES = 1024 * 1024;
/** Room for the headings, and for the notes that say what was cut. */
export const RESERVE = 2000;

export const ICONS: Record<Status, string> = { OK: '✅', FAIL: '❌', FIXED: '🔧' };

export function markdownReport(outcome: Outcome, links: Links, maxBytes = MAX_SUMMARY_BYTES): string {
  const { report, contextChanges = [] } = outcome;
  const head = [
    heading(report, amountsOf(report.checks.flatMap(({ findings }) => findings))),
    wideningsTable(openFindings(report.checks).filter(isWidening), links, maxBytes / 2),
    ...quotedNotes(outcome),
    table(report),
    report.policy && `Policy: ${codeSpan(report.policy)}`,
    contextChanges.length > 0 && `### ${CHANGES_TITLE}\n\n${changesTable(contextChanges)}`,
  ]
    .filter(Boolean)
    .join('\n\n');
  const room = maxBytes - Buffer.byteLength(head) - RESERVE;
  const diff = repairBlock(outcome, room / 2);
  const others = report.checks.map((check) => ({
    ...check,
    findings: check.findings.filter((finding) => !isWidening(finding)),
  }));
  const findings = findingSections(others, links, room - Buffer.byteLength(diff));
  return `${[head, ...findings, diff].filter(Boolean).join('\n\n')}\n`;
}

export function heading({ status }: Report, amounts: string[]): string {
  return `## ${ICONS[status]} harness-doctor: ${amounts.join(', ') || 'all is well'}`;
}

/** Such as `2 new errors` and `1 new warning`. */
export function amountsOf(findings: readonly Finding[], adjective?: string): string[] {
  return ['error', 'warning', 'repair'].flatMap((noun, index) => {
    const { length } = findings.filter((finding) => rank(finding) === index);
    return length > 0 ? count(length, adjective ? `${adjective} ${noun}` : noun) : [];
  });
}

export function quotedNotes({ notes, hints }: Outcome): string[] {
  return [...notes, ...hints].map((note) => `> ${markdown(redact(note))}`);
}

export function repairBlock({ report, changes, fixCommand }: Outcome, maxBytes: number): string {
  if (changes.length === 0) return '';
  const title = report.checks.some(({ findings }) => findings.some(({ fixed }) => fixed))
    ? `The repair that was made to ${count(changes.length, 'file')}`
    : `The repair that <code>${xml(fixCommand)}</code> makes to ${count(changes.length, 'file')}`;
  return foldedBlock(title, patchOf(changes), maxBytes);
}

export function wideningsTable(widenings: Finding[], links: Links, maxBytes: number): string {
  if (widenings.length === 0) return '';
  const rowOf = (finding: Finding): string =>
    `| ${iconOf(finding)} | ${tableCell(markdown(finding.message))} | ${tableCell(placeOf(finding, links))} |`;
  const rows = fitting(widenings, rowOf, maxBytes);
  const cut = widenings.length - rows.length;
  const [{ rule }] = widenings;
  return [
    '### What this change lets agents do\n',
    '| | Change | Where |',
    '| --- | --- | --- |',
    ...rows,
    ...(cut > 0 ? [`| | Cut to fit: ${cut} more. The JSON report has them all. | |`] : []),
    `\nMerge it only if each of these is meant. ([${rule}](${ruleUrl(links, rule)}))`,
  ].join('\n');
}

function table({ checks }: Report): string {
  const rows = checks.map(
    (check) =>
      `| ${check.name} | ${statusCell(check)} | ${countOpen([check], 'error')} | ${countOpen([check], 'warning')} |`,
  );
  return ['| Check | Status | Errors | Warnings |', '| --- | --- | --: | --: |', ...rows].join('\n');
}

function statusCell({ status, skipped }: CheckResult): string {
  return skipped ? `➖ Skipped. ${skipped}` : `${ICONS[status]} ${status}`;
}

/** Each check gets a share of the room, and passes on what it does not need. */
export function findingSections(checks: readonly CheckResult[], links: Links, maxBytes: number): string[] {
  const withFindings = checks.filter(({ findings }) => findings.length > 0);
  const sections = new Map<CheckResult, string>();
  let room = maxBytes;
  for (const check of withFindings.toSorted((a, b) => a.findings.length - b.findings.length)) {
    const share = room / (withFindings.length - sections.size);
    const section = `### ${check.name}\n\n${findingList(check.findings, links, share)}`;
    sections.set(check, section);
    room -= Buffer.byteLength(section);
  }
  return withFindings.map((check) => sections.get(check) as string);
}

export function findingList(findings: readonly Finding[], links: Links, maxBytes: number): string {
  const errorsFirst = findings.toSorted((a, b) => rank(a) - rank(b));
  const items = fitting(errorsFirst, (finding) => item(finding, links), maxBytes);
  const cut = findings.length - items.length;
  const note = cut > 0 ? [`- Cut to fit: ${count(cut, 'more finding')}. The JSON report has them all.`] : [];
  return [...items, ...note].join('\n');
}

function rank({ fixed, severity }: Finding): number {
  return fixed ? 2 : Number(severity === 'warning');
}

function iconOf(finding: Finding): string {
  return [ICONS.FAIL, '⚠️', ICONS.FIXED][rank(finding)];
}

function placeOf({ path, line }: Finding, links: Links): string {
  const place = codeSpan(`${path}:${line}`);
  return links.files ? `[${place}](${links.files}/${urlPath(path)}?plain=1#L${line})` : place;
}

function item(finding: Finding, links: Links): string {
  const { rule, message, help } = finding;
  return `- ${iconOf(finding)} ${placeOf(finding, links)}: ${markdown(message)}<br>${markdown(help)} ([${rule}](${ruleUrl(links, rule)}))`;
}

/** As many of the first values as fit, one a line. */
export function fitting<Value>(
  values: readonly Value[],
  render: (value: Value) => string,
  maxBytes: number,
): string[] {
  const lines: string[] = [];
  let room = maxBytes;
  for (const value of values) {
    const line = render(value);
    room -= Buffer.byteLength(line) + 1;
    if (room < 0) break;
    lines.push(line);
  }
  return lines;
}

export function foldedBlock(title: string, diff: string, maxBytes: number): string {
  const upTo = (length: number): string => diff.slice(0, diff.lastIndexOf('\n', length) + 1);
  let shown = upTo(maxBytes);
  // Escapes and fences add bytes, so measure the block as it will be sent.
  while (Buffer.byteLength(diffBlock(shown)) > maxBytes) shown = upTo(shown.length * 0.8);
  const note = shown === diff ? '' : '\n\nCut to fit. `harness-doctor --fix --dry-run` prints it all.';
  return folded(title, diffBlock(shown) + note);
}

/** Nothing, if there is no content. */
export function folded(title: string, content: string): string {
  return content && `<details><summary>${title}</summary>\n\n${content}\n\n</details>`;
}
