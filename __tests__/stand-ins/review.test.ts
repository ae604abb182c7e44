import { expect, test } from '@jest/globals';
import { lines } from '../support/repo';
import { type Kind, Site } from '../support/site';

const OLD = lines('Old', 20);

/** Lines 1 and 22 are added, so the hunks are 1 to 4 and 19 to 22. */
async function requestOn(kind: Kind) {
  const site = await Site.with(kind, { 'a.md': OLD, 'same.md': 'Same.\n' });
  site.push('topic', { 'a.md': `First.\n${OLD}Last.\n` });
  const request = site.requestFrom('topic');
  const post = async (path: string, body: object) => {
    const headers = { authorization: `Bearer ${site.forge.tokens.bot}` };
    const reply = await fetch(site.forge.apiUrl + path, {
      method: 'POST',
      headers,
      body: JSON.stringify(body),
    });
    return reply.status;
  };
  return { site, request, post };
}

test('GitHub refuses a whole review for one comment outside a hunk', async () => {
  const { request, post } = await requestOn('github');
  const sound = { path: 'a.md', line: 4, side: 'RIGHT', body: 'Text.' };
  const statuses = [];
  for (const other of [
    { line: 5 },
    { path: 'same.md', line: 1 },
    { start_line: 4, start_side: 'RIGHT', line: 19 },
    { start_line: 4, start_side: 'RIGHT' },
    { start_line: 19, start_side: 'RIGHT', line: 22 },
  ]) {
    const review = { event: 'COMMENT', body: 'Text.', comments: [sound, { ...sound, ...other }] };
    statuses.push(await post('/repos/acme/app/pulls/1/reviews', review));
  }
  expect([statuses, request.lineComments.length]).toEqual([[422, 422, 422, 422, 200], 2]);
});

test('GitLab wants both numbers of an unchanged line, and only the new one of an added line', async () => {
  const { site, request, post } = await requestOn('gitlab');
  const shas = { base_sha: site.tip('main'), start_sha: site.tip('main'), head_sha: request.sha };
  const statuses = [];
  for (const place of [
    { new_line: 2 },
    { old_line: 2, new_line: 2 },
    { old_line: 1, new_line: 1 },
    { old_path: 'same.md', new_path: 'same.md', old_line: 1, new_line: 1 },
    { new_line: 1, base_sha: request.sha },
    { new_line: 1 },
    { old_line: 9, new_line: 10 },
  ]) {
    const position = { position_type: 'text', ...shas, old_path: 'a.md', new_path: 'a.md', ...place };
    statuses.push(await post('/projects/1/merge_requests/1/discussions', { body: 'Text.', position }));
  }
  expect(statuses).toEqual([400, 400, 400, 400, 400, 201, 201]);
});
