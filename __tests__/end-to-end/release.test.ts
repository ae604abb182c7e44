import fs from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { parse, parseAllDocuments } from 'yaml';
import { MAJOR_TAG, VERSION } from '../../src/common/version';
import { run } from '../support/bundle';
import { posixTest } from '../support/platform';
import { emptyRepo } from '../support/repo';

const read = (path: string) => fs.readFileSync(path, 'utf8');

test('the version is the same wherever it stands', () => {
  const lock = JSON.parse(read('package-lock.json'));
  const copies = [JSON.parse(read('package.json')), lock, lock.packages['']];
  expect(copies.map(({ version }) => version)).toEqual([VERSION, VERSION, VERSION]);
  const { inputs } = parseAllDocuments(read('templates/harness-doctor.yml'))[0].toJS().spec;
  expect([inputs.ref.default, `v${VERSION.split('.')[0]}`]).toEqual([MAJOR_TAG, MAJOR_TAG]);
});

test('the release workflow may write only after all of CI, in a job that installs nothing', () => {
  const { permissions, jobs } = parse(read('.github/workflows/release.yml'));
  const commandsOf = (job: string) => jobs[job].steps.flatMap((step: { run?: string }) => step.run ?? []);
  expect([permissions, jobs.check.permissions, commandsOf('check')]).toEqual([
    { contents: 'read' },
    undefined,
    ['bash .ci/run'],
  ]);
  expect([jobs.tag.needs, jobs.tag.permissions, commandsOf('tag')]).toEqual([
    'check',
    { contents: 'write' },
    ['bash .ci/tag'],
  ]);
});

describe('.ci/tag', () => {
  function project() {
    const [origin, work] = [emptyRepo('--bare'), emptyRepo()];
    work.git('remote', 'add', 'origin', origin.root);
    const tag = () => run('bash', [resolve('.ci/tag')], work.root);
    return {
      origin,
      work,
      tag,
      async release(version: string) {
        work.commit({ 'package.json': JSON.stringify({ version }) });
        return { commit: work.head(), ...(await tag()) };
      },
      tags: () => origin.git('tag', '--format=%(refname:short) %(objectname)').split('\n').filter(Boolean),
    };
  }

  posixTest('tags each release, and moves the tag of its major version alone', async () => {
    const { release, tags } = project();
    const [a, b, c] = [await release('1.1.0'), await release('1.2.0'), await release('2.0.0')];
    expect([a.code, b.code, c.code]).toEqual([0, 0, 0]);
    expect(tags()).toEqual([
      `v1 ${b.commit}`,
      `v1.1.0 ${a.commit}`,
      `v1.2.0 ${b.commit}`,
      `v2 ${c.commit}`,
      `v2.0.0 ${c.commit}`,
    ]);
  });

  posixTest.each([
    ['1.1.0', 'v1.1.0 exists'],
    ['1.2.0-rc.1', 'MAJOR.MINOR.PATCH'],
  ])('refuses %s after 1.1.0, and changes no tag', async (version, reason) => {
    const { release, tags } = project();
    await release('1.1.0');
    const before = tags();
    expect(await release(version)).toMatchObject({ code: 1, stderr: expect.stringContaining(reason) });
    expect(tags()).toEqual(before);
  });

  posixTest('does not move the major tag back when an old release is run again', async () => {
    const { release, tag, tags, work } = project();
    const [old, latest] = [await release('1.1.0'), await release('1.2.0')];
    work.git('checkout', '--quiet', old.commit);
    expect([(await tag()).code, tags()[0]]).toEqual([1, `v1 ${latest.commit}`]);
  });

  posixTest('makes neither tag if the server refuses one', async () => {
    const { origin, release, tags } = project();
    origin.write({ 'hooks/update': '#!/bin/sh\ntest "$1" != refs/tags/v1\n' });
    fs.chmodSync(origin.path('hooks/update'), 0o755);
    expect([(await release('1.1.0')).code, tags()]).toEqual([1, []]);
  });
});
