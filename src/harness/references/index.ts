import { Harness } from '../harness';
import { pathsInBlocks, pathsInSpans } from './code-paths';
import { namesInPage } from './names';
import type { Page } from './pages';
import type { Reference } from './reference';
import { symbolsIn } from './symbols';
import { packageManagersIn, tasksIn } from './tasks';
import { versionsIn } from './versions';

/** Each finds the references of one kind. `needsPast`: only a base or the history can show that one is broken. */
const FINDERS: { find: (harness: Harness, page: Page) => Reference[]; needsPast?: boolean }[] = [
  { find: pathsInSpans },
  { find: pathsInBlocks },
  { find: tasksIn },
  { find: packageManagersIn, needsPast: true },
  { find: versionsIn, needsPast: true },
  { find: namesInPage },
  { find: symbolsIn, needsPast: true },
];

/** What a page names outside its links and imports, in order. */
export function referencesOf(harness: Harness, page: Page, hasPast: boolean): Reference[] {
  return FINDERS.filter(({ needsPast }) => hasPast || !needsPast)
    .flatMap(({ find }) => find(harness, page))
    .sort((left, right) => left.line - right.line);
}
