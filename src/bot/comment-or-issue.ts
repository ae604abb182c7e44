import { errAsync, ok, okAsync, safeTry } from 'neverthrow';
import { explain } from '../common/failure';
import { type CheckResult, isWidening, openFindings, type Report } from '../doctor/finding';
import { knownFindings } from '../doctor/known-findings';
import type { Outcome } from '../doctor/run';
import type { Post, Posts, Reply } from '../forge/forge';
import { commentReport } from '../reports/comment';
import type { Links } from '../reports/links';
import { digest } from '../syntax/hash';
import { MAX_POST_BYTES } from './description';
import { holds, marked, markerIn, replaced, type Topic } from './marker';
import type { BotResult } from './task';

/** What a job has to say in its comment or issue. */
export interface Statement {
  topic: Exclude<Topic, 'request' | 'suggestion'>;
  /** Tells this job's post from those of jobs that judge by another config. */
  job: string;
  /** What earlier releases called this job. It takes over such a post. */
  formerJob?: string;
  /** When an audit began. It has no branch by which a late run could be told. */
  at?: number;
  text: string;
  /** The same for as long as the findings are, wherever their lines move. */
  findings: string;
  isWell: boolean;
  labels: string[];
}

export function findingsDigest(checks: readonly CheckResult[]): string {
  return digest(
    openFindings(checks)
      .map(({ fingerprint, severity }) => fingerprint + severity)
      .sort(),
  );
}

export function commentText(outcome: Outcome, links: Links, fixRequestUrl?: string): Reply<string> {
  return knownFindings(outcome).map((known) =>
    commentReport(outcome, { known, fixRequestUrl }, links, MAX_POST_BYTES),
  );
}

/** A reviewer has to hear of wider access even when nothing fails. */
export function needsNoPost(topic: Statement['topic'], { status, checks }: Report): boolean {
  return status === 'OK' && !(topic === 'comment' && openFindings(checks).some(isWidening));
}

/** Keeps one comment or issue up to date. While all is well, none is posted and an issue is closed. Safe to repeat. */
export function keepPost(
  posts: Posts,
  statement: Statement,
  isLatest: () => Reply<boolean> = () => okAsync(true),
): Reply<BotResult> {
  const { topic, job, at, text, findings, isWell } = statement;
  const noun = topic === 'comment' ? 'comment' : 'tracking issue';
  // Each push and each new test merge changes the commit in a comment's links, which alone is worth no edit.
  const wording = topic === 'comment' ? text.replace(/\/blob\/[\da-f]{40,64}\//g, '/') : text;
  const block = marked(topic, text, { text: digest(wording), job, findings, ...(at && { at: String(at) }) });
  const closes = isWell && topic !== 'comment';
  return safeTry(async function* () {
    let own = yield* postsOf(posts.own, statement);
    const isNew = own.length === 0;
    if (isNew && isWell) return ok({ note: `Posted no ${noun}: all is well.` });
    if (own.length === 1 && holds(own[0].body, block) && !closes)
      return ok({ note: `Nothing to change in the ${noun} ${own[0].url}`.trimEnd() });
    // A late or repeated run must not take back what a newer one found.
    if (!(yield* isLatest())) return ok({ note: `Left the ${noun} as it is: the branch has moved on.` });
    const closed = isNew && posts.ownClosed ? (yield* postsOf(posts.ownClosed, statement)).slice(-1) : [];
    const newer = [...own, ...closed].find(({ body }) => Number(markerIn(body, topic)?.at) > Number(at));
    if (newer) return ok({ note: `Left the ${noun} ${newer.url} as it is: a newer run wrote it.` });

    let warning: string | undefined;
    if (isNew) {
      const dismissed = closed.find((post) => hasFindingsOf(post, statement));
      if (dismissed)
        return ok({ note: `Posted no ${noun}: ${dismissed.url} has the same findings and was closed.` });
      const added = yield* add(posts, block, statement.labels);
      warning = added.warning;
      // A run at the same time may have posted too. Both then keep the older post.
      const others = (yield* postsOf(posts.own, statement)).filter(({ id }) => id !== added.id);
      own = [...others, added].sort((left, right) => left.id - right.id);
    }

    const [kept, ...doubles] = own;
    for (const { id, body } of doubles) {
      yield* posts.retire(id);
      // With its marker, a closed double would pass for an issue that a person closed.
      if (posts.ownClosed)
        yield* posts.edit(
          id,
          replaced(body, topic, 'Closed by harness-doctor: an older issue has the report.'),
        );
    }
    if (!holds(kept.body, block)) yield* posts.edit(kept.id, replaced(kept.body, topic, block));
    if (closes) yield* posts.retire(kept.id);
    const verb = isNew ? 'Posted' : closes ? 'Closed' : 'Updated';
    return ok({ note: `${verb} the ${noun} ${kept.url}`.trimEnd(), warning });
  });
}

/** This job's posts, and those that name no job. */
function postsOf(list: Posts['own'], { topic, job, formerJob }: Statement): Reply<Post[]> {
  return list((body) => {
    const marker = markerIn(body, topic);
    return marker !== undefined && [job, formerJob, undefined].includes(marker.job);
  });
}

/** A closed issue with these findings in it was dismissed. One that the bot closed has none. */
function hasFindingsOf({ body }: Post, { topic, findings, text }: Statement): boolean {
  const marker = markerIn(body, topic);
  return marker?.findings === findings || marker?.text === digest(text);
}

/** A label is a nicety, so a post that is refused with its labels is tried without. */
function add(posts: Posts, body: string, labels: string[]): Reply<Post & Pick<BotResult, 'warning'>> {
  return posts
    .add(body, labels)
    .orElse((failure) =>
      labels.length > 0 && failure.kind === 'forge' && !failure.mayRetry
        ? posts
            .add(body, [])
            .map((post) => ({ ...post, warning: `Posted the issue without its labels. ${explain(failure)}` }))
        : errAsync(failure),
    );
}
