import { ok, okAsync, safeTry } from 'neverthrow';
import { uniqueBy } from '../common/lists';
import type { Reply, Review, Thread } from '../forge/forge';
import type { Change } from '../repo/edits';
import { linesOf, splitLines } from '../syntax/decode';
import { count } from '../syntax/words';
import type { LineRepair } from './line-repairs';
import { type Marker, markerIn } from './marker';
import { type Suggestion, suggestionOf } from './suggestion';
import type { BotResult } from './task';

export interface SuggestionTask {
  head: string;
  job: string;
  /** What the job's own repairs change. It may have checked a test merge. */
  changes: Change[];
  /** Those of the head, in which the forge counts the lines. */
  lineRepairs: () => Reply<LineRepair[]>;
  isLatest: () => Reply<boolean>;
}

type OwnThread = Thread & Pick<Marker, 'job' | 'edit'>;

/** GitHub throttles larger reviews. It counts those posted earlier too, so a second try posts no second review. */
const MAX_SUGGESTIONS = 30;
const SUMMARY = 'harness-doctor suggests repairs to the files that steer coding agents.';
const LATE = { note: 'Left the suggestions as they are: the request has moved on, or is closed.' };

/** Brings the request's suggestions in line with the repairs. Safe to repeat. */
export function keepSuggestions(review: Review, task: SuggestionTask): Reply<BotResult> {
  const { head, job, changes } = task;
  return safeTry(async function* () {
    const diff = yield* review.diffAt(
      head,
      changes.map(({ path }) => path),
    );
    if (!diff) return ok(LATE);
    const repairs = yield* diff.hunks.length > 0 ? task.lineRepairs() : okAsync([]);
    const wanted = repairs
      .filter((repair) => isAmong(changes, repair))
      .flatMap((repair) => suggestionOf(repair, diff, review, job) ?? []);

    const threads = yield* ownThreads(review, head);
    const missing = wanted
      .slice(0, MAX_SUGGESTIONS)
      .filter((each) => !threads.some((thread) => offers(thread, each)));
    const needless = needlessOf(threads, wanted, job);
    if (missing.length + needless.length > 0 && !(yield* task.isLatest())) return ok(LATE);
    for (const { id } of needless) yield* review.deleteThread(id);
    if (missing.length > 0) {
      yield* diff.addThreads(missing, SUMMARY);
      // A run at the same time may have posted the same. Both then keep the older thread.
      const posted = (yield* ownThreads(review, head)).filter((thread) =>
        missing.some((each) => offers(thread, each)),
      );
      for (const { id } of doublesOf(posted)) yield* review.deleteThread(id);
    }
    return ok({ note: noteOn(wanted.length, missing.length, needless.length) });
  });
}

/** The target may have made a repair of the head needless, or wrong. */
function isAmong(changes: Change[], { file, after }: LineRepair): boolean {
  const lines = splitLines(after).filter(Boolean);
  return changes.some(
    ({ path, content }) => path === file.path && lines.every((line) => linesOf(content).includes(line)),
  );
}

function ownThreads(review: Review, head: string): Reply<OwnThread[]> {
  return review
    .ownThreads(head, (body) => markerIn(body, 'suggestion') !== undefined)
    .map((threads) => threads.map((thread) => ({ ...markerIn(thread.body, 'suggestion'), ...thread })));
}

/** One that a person has answered is not made again, even when a push has outdated it. */
function offers({ edit, line, hasReply }: OwnThread, suggestion: Suggestion): boolean {
  return edit === suggestion.edit && (line === undefined ? hasReply : line === suggestion.last.line);
}

/** Another job's thread stays for as long as it can be applied: that job may judge by another config. */
function needlessOf(threads: OwnThread[], wanted: Suggestion[], job: string): OwnThread[] {
  const doubles = doublesOf(threads);
  const isUnwanted = (thread: OwnThread): boolean =>
    thread.job === job && !wanted.some((each) => offers(thread, each));
  return threads.filter(
    (thread) =>
      !thread.hasReply && (thread.line === undefined || doubles.includes(thread) || isUnwanted(thread)),
  );
}

function doublesOf(threads: OwnThread[]): OwnThread[] {
  const oldest = uniqueBy(threads, ({ edit, line }) => JSON.stringify([edit, line]));
  return threads.filter((thread) => !thread.hasReply && !oldest.includes(thread));
}

function noteOn(wanted: number, posted: number, deleted: number): string {
  const idle =
    wanted > 0 ? 'Posted no new suggestion.' : 'Posted no suggestion: no repair fits on lines of the diff.';
  return [
    posted > 0 ? `Posted ${count(posted, 'suggestion')}.` : idle,
    deleted > 0 && `Took back ${count(deleted, 'suggestion')}.`,
    wanted > MAX_SUGGESTIONS &&
      `${count(wanted - MAX_SUGGESTIONS, 'more waits', 'more wait')} until others are applied.`,
  ]
    .filter(Boolean)
    .join(' ');
}
