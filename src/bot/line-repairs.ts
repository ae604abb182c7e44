// The repairs that one replacement of neighbouring lines makes in full, with the bytes that `--fix` gives.
import { ok, type ResultAsync, safeTry } from 'neverthrow';
import type { Failure } from '../common/failure';
import { groupBy } from '../common/lists';
import { planRepairs, type Repaired } from '../doctor/plan';
import { runChecks } from '../doctor/run-checks';
import type { RunContext } from '../doctor/run-context';
import type { RatedFault } from '../doctor/severity';
import { type Change, withEdits } from '../repo/edits';
import { LINK_MODE } from '../repo/listing';
import type { Snapshot } from '../repo/snapshot';
import { decode } from '../syntax/decode';

/** Lines counted from 0, with the end past the last. Repairs that share a line share a range. */
interface FaultyRange {
  start: number;
  end: number;
  faults: Repaired[];
}

export interface LineRepair extends FaultyRange {
  /** The whole file after all repairs. */
  file: Change;
  /** The range's text, with its line endings. */
  before: string;
  after: string;
}

export function lineRepairsIn(runContext: RunContext): ResultAsync<LineRepair[], Failure> {
  return safeTry(async function* () {
    const faults = yield* runChecks(runContext);
    const all = yield* planRepairs(runContext, faults, () => true);
    const local = yield* planRepairs(runContext, faults, editsOneText);
    const faultsIn = groupBy(faults.filter(editsOneText), ({ repair }) => repair.edits[0].path);
    return ok(
      all.changes.flatMap((file) => {
        const [alone, own] = [local.changes.find(({ path }) => path === file.path), faultsIn.get(file.path)];
        return alone && own ? lineRepairsOf(runContext.snapshot, file, alone, own) : [];
      }),
    );
  });
}

function editsOneText(fault: RatedFault): fault is Repaired {
  if (!fault.repair) return false;
  const { edits } = fault.repair;
  return edits.every(({ kind, path }) => (kind === 'replace' || kind === 'write') && path === edits[0].path);
}

/** `alone` is the file without the repairs that reach further. A range counts only where those make no difference. */
function lineRepairsOf(snapshot: Snapshot, file: Change, alone: Change, faults: Repaired[]): LineRepair[] {
  const { old } = file;
  if (old?.path !== file.path || old.mode === LINK_MODE) return [];
  if ([old, file].some(({ content }) => decode(content).encoding !== 'utf-8')) return [];
  const [lines, ...results] = [old, file, alone].map(linesWithEndings);
  const ranges = joined(
    faults.map((fault) => ({ ...changedRange(lines, linesAfter(snapshot, [fault])), faults: [fault] })),
  );

  // The text comes from the results, since a later pass may edit the same lines again.
  // It is found by counting: a diff can pair a repaired line with a neighbour that reads the same.
  let added = 0;
  const repairs = ranges.flatMap((range) => {
    const from = range.start + added;
    added += linesAfter(snapshot, range.faults).length - lines.length;
    const [after, afterAlone] = results.map((result) => result.slice(from, range.end + added).join(''));
    const before = lines.slice(range.start, range.end).join('');
    return after === afterAlone && after !== before ? { ...range, file, before, after } : [];
  });
  return results.every(({ length }) => length === lines.length + added) ? repairs : [];
}

function linesAfter(snapshot: Snapshot, faults: Repaired[]): string[] {
  const edits = faults.flatMap(({ repair }) => repair.edits);
  return withEdits(snapshot, [], edits).flatMap(linesWithEndings);
}

/** As git and the forges count them: only a line feed ends a line. */
function linesWithEndings({ content }: Pick<Change, 'content'>): string[] {
  return content
    .toString()
    .split(/(?<=\n)/)
    .filter(Boolean);
}

/** From the first line that differs to the last. An insertion takes the line above, or at the top the one below. */
function changedRange(old: string[], now: string[]): Omit<FaultyRange, 'faults'> {
  const shortest = Math.min(old.length, now.length);
  let [start, kept] = [0, 0];
  while (start < shortest && old[start] === now[start]) start++;
  while (start + kept < shortest && old.at(-kept - 1) === now.at(-kept - 1)) kept++;
  const end = Math.max(old.length - kept, 1);
  return { start: Math.min(start, end - 1), end };
}

function joined(ranges: FaultyRange[]): FaultyRange[] {
  const all: FaultyRange[] = [];
  for (const range of ranges.toSorted((left, right) => left.start - right.start)) {
    const last = all.at(-1);
    if (last && range.start < last.end) {
      last.end = Math.max(last.end, range.end);
      last.faults.push(...range.faults);
    } else all.push(range);
  }
  return all;
}
