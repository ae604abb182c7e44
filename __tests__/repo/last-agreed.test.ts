import { lastAgreed } from '../../src/repo/last-agreed';
import { openRepository } from '../../src/repo/repository';
import { valueOf } from '../support/memory';
import { ENV, pair, type Repo, repo } from '../support/repo';

async function agreed(tree: Repo, ...folders: string[]) {
  const repository = await valueOf(openRepository(tree.root, ENV, false));
  const pairs = folders.map((folder) => Object.keys(pair('', folder)));
  return (await valueOf(lastAgreed(repository, 'HEAD', pairs))).map(String);
}

test('each pair has its own last commit, and a link or a missing file agrees with nothing', async () => {
  const links = { 'c/AGENTS.md': { link: 'x' }, 'c/CLAUDE.md': { link: 'x' } };
  const tree = repo({ ...pair('a1', 'a/'), ...pair('b1', ':b é/'), ...links })
    .commit({ ...pair('a2', 'a/'), ':b é/AGENTS.md': 'b2' })
    .commit({ 'a/CLAUDE.md': undefined, ':b é/CLAUDE.md': 'b3' })
    .commit({ 'a/CLAUDE.md': 'a3', 'c/AGENTS.md': 'c1' });
  expect(await agreed(tree, 'a/', ':b é/', 'c/', 'd/')).toEqual(['a2', 'b1', 'never', 'never']);
});

test('many pairs are searched as a few are', async () => {
  const folders = Array.from({ length: 40 }, (_, index) => `part${index}/`);
  const tree = repo(Object.assign(pair('Root.'), ...folders.map((folder) => pair(folder, folder))));
  tree.commit(Object.fromEntries(folders.map((folder) => [`${folder}AGENTS.md`, 'New.'])));
  expect(await agreed(tree.commit(pair('Other.')), ...folders)).toEqual(folders);
});

test('a branch whose edits of a pair the merge dropped does not count, whatever else it brought', async () => {
  const tree = repo({ ...pair('a1', 'a/'), ...pair('b1', 'b/') });
  tree.git('switch', '--quiet', '--create', 'side');
  tree.commit({ ...pair('dropped', 'a/'), ...pair('b2', 'b/') }).commit({ 'b/AGENTS.md': 'b3' });
  tree.git('switch', '--quiet', 'main');
  tree.commit({ 'a/AGENTS.md': 'a2' }).git('merge', '--no-commit', '--strategy=ours', 'side');
  tree.git('checkout', 'side', '--', 'b');
  expect(await agreed(tree.commit(), 'a/', 'b/')).toEqual(['a1', 'b2']);
});
