import { expect, test } from '@jest/globals';
import { findGit, type Git, gitIn } from '../../src/repo/git';
import { symbolsGoneBefore, symbolsGoneSince } from '../../src/repo/symbols';
import { namesDefinedIn } from '../../src/syntax/definitions';
import { findings, said } from '../support/doctor';
import { valueOf } from '../support/memory';
import { ENV, teamRepo } from '../support/repo';

const BEFORE = {
  'AGENTS.md': [
    '`cart.loadCart(id)` `SHOP_MODE=1`',
    '`movedAway` `useEffect` `neverHeld` `APP_PORT` `sampleOnly` `PriceTag` `total` `run loadCart`',
  ].join('\n'),
  'web/AGENTS.md': '`loadCart`',
  'cart.js': [
    'export function loadCart() { useEffect(); }',
    'function movedAway() { return process.env.SHOP_MODE + process.env.APP_PORT; }',
    'class PriceTag {}',
    'function total() {}',
  ].join('\n'),
  'examples/a.js': 'function sampleOnly() {}',
};
const CHANGE = {
  'cart.js': 'read(`APP_${key}`);',
  'other.js': 'function movedAway() {}',
  'PriceTag.vue': '<b />',
  'CHANGELOG.md': 'loadCart',
  examples: undefined,
};

function changed() {
  const repo = teamRepo(BEFORE);
  repo.commit(CHANGE);
  return repo;
}

test.each([
  ['stale/symbol', ['--base', 'HEAD^']],
  ['stale/history', ['--history']],
])('%s warns of what the code defined and no longer holds', async (rule, flags) => {
  expect((await findings(changed(), flags)).filter((each) => each.rule.startsWith('stale/'))).toMatchObject(
    ['loadCart', 'SHOP_MODE'].map((name) => ({
      rule,
      severity: 'warning',
      path: 'AGENTS.md',
      message: expect.stringContaining(`The symbol ${name} was removed from cart.js`),
    })),
  );
});

test('a sparse checkout cannot tell', async () => {
  const repo = changed();
  repo.git('sparse-checkout', 'set', 'web');
  expect((await said(repo, ['--base', 'HEAD^'])).join()).not.toContain('stale/');
});

test('a commit takes as many git calls for one symbol as for thousands, and none that fails proves anything', async () => {
  const repo = changed();
  const real = gitIn(String(findGit(process.env)), repo.root, ENV);
  const tip = repo.git('rev-parse', 'HEAD');
  const ask = async (open: (git: Git) => ReturnType<typeof symbolsGoneSince>, others: number) => {
    let calls = 0;
    const symbols = open((...args) => (calls++, real(...args)));
    for (let index = 0; index <= others; index++) symbols.get(index === 0 ? 'loadCart' : `name_x${index}`);
    await valueOf(symbols.catchUp());
    return [calls, symbols.get('loadCart').length];
  };
  for (const others of [0, 3000]) {
    expect(await ask((git) => symbolsGoneSince(git, 'HEAD^', tip), others)).toEqual([2, 1]);
    expect(await ask((git) => symbolsGoneBefore(git, tip, tip), others)).toEqual([4, 1]);
  }
  expect(await ask((git) => symbolsGoneBefore(git, 'unknown', 'unknown'), 0)).toEqual([1, 0]);
});

test.each<[string, string[]]>([
  ['pub(crate) async fn load_cart(', ['load_cart']],
  ['func (s *Shop) LoadCart() {', ['LoadCart']],
  ['export const MAX_ITEMS = 3;', ['MAX_ITEMS']],
  ['MAX_ITEMS: int = 3', ['MAX_ITEMS']],
  ['  public static List<Item> loadCart(int id) {', ['loadCart']],
  ['  loadCart(id: string): Cart {', ['loadCart']],
  ['mode = os.getenv("SHOP_MODE")', ['SHOP_MODE']],
  ['  const itemCount = 3;', []],
  ["const leftPad = require('left-pad');", []],
  ["import { leftPad } from 'left-pad';", []],
])('%j defines %j', (line, names) => {
  expect(namesDefinedIn(line)).toEqual(names);
});
