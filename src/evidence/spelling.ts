import { Harness } from '../harness/harness';
import { resolve } from '../repo/resolve';
import { spellingsIn } from '../repo/snapshot';
import { targetOf, within } from '../syntax/paths';

/** The one path that differs only in letter case, the direction of its slashes or its Unicode form. */
export function respelled({ snapshot }: Harness, folder: string, written: string): string | undefined {
  const names: string[] = [];
  for (const name of written.split(/[/\\]/)) {
    const here = resolve(snapshot, names.length > 0 ? targetOf(folder, `${names.join('/')}/`) : folder);
    if (here.kind !== 'found') return undefined;
    const isThere = /^\.{0,2}$/.test(name) || snapshot.entry(within(here.path, name));
    const twins = isThere ? [name] : spellingsIn(snapshot, here.path, name);
    if (twins.length !== 1) return undefined;
    names.push(twins[0]);
  }
  return names.join('/') === written ? undefined : names.join('/');
}
