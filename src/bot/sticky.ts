import { ok, okAsync, safeTry } from 'neverthrow';
import type { Board, Post, Reply } from '../forge/forge';
import type { Done } from './errand';
import { holds, marked, markerIn, replaced, type Topic } from './marker';

/** Keeps one comment or issue up to date. While all is well, none is posted and an issue is closed. Safe to repeat. */
export function keepPost(
  board: Board,
  topic: Exclude<Topic, 'request'>,
  text: string,
  isWell: boolean,
  isLatest: () => Reply<boolean> = () => okAsync(true),
): Reply<Done> {
  const noun = topic === 'comment' ? 'comment' : 'tracking issue';
  const block = marked(topic, text);
  const findOwn = (): Reply<Post[]> => board.own((body) => markerIn(body, topic) !== undefined);
  return safeTry(async function* () {
    let own = yield* findOwn();
    const isNew = own.length === 0;
    if (isNew && isWell) return ok({ note: `Posted no ${noun}: all is well.` });
    if (isNew) {
      const added = yield* board.add(block);
      // A run at the same time may have posted too. Both then keep the older post.
      own = [...(yield* findOwn()).filter(({ id }) => id !== added.id), added].sort(
        (left, right) => left.id - right.id,
      );
    }

    const [kept, ...doubles] = own;
    for (const { id } of doubles) yield* board.retire(id);
    const isStale = !holds(kept.body, block);
    // A late or repeated run must not take back what a newer one found.
    if (isWell && isStale && !(yield* isLatest()))
      return ok({ note: `Left the ${noun} as it is: the branch has moved on.` });
    if (isStale) yield* board.edit(kept.id, replaced(kept.body, topic, block));
    const closes = isWell && topic !== 'comment';
    if (closes) yield* board.retire(kept.id);

    const verb = isNew ? 'Posted' : closes ? 'Closed' : isStale ? 'Updated' : 'Nothing to change in';
    return ok({ note: `${verb} the ${noun} ${kept.url}`.trimEnd() });
  });
}
