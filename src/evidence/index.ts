import { memo, weakMemo } from '../common/memo';
import { parsedConfigs } from '../harness/configs';
import { Harness } from '../harness/harness';
import { referencesOf } from '../harness/references';
import { namesInConfig } from '../harness/references/names';
import { type Page, pagesOf } from '../harness/references/pages';
import type { Reference } from '../harness/references/reference';
import type { Document } from '../tools/model/tool';
import type { Evidence } from './evidence';
import { fateOf } from './fate';
import type { Fate } from './tracer';
import { isDeliberate } from './wording';

/** A reference that no longer holds, and that its line does not excuse. */
export interface BrokenReference {
  /** A page, or settings. */
  page: Page | Document;
  reference: Reference;
  fate: Fate;
}

export const brokenReferencesOf = weakMemo((evidence: Evidence): BrokenReference[] =>
  referencesByFile(evidence.harness)(Boolean(evidence.baseTree ?? evidence.history)).flatMap(
    ([page, references]) =>
      references.flatMap((reference) => {
        const fate = fateOf(evidence, page.real, reference);
        return fate && !isDeliberate(evidence, page, reference, fate) ? { page, reference, fate } : [];
      }),
  ),
);

const referencesByFile = weakMemo((harness: Harness) =>
  memo((hasPast: boolean): [BrokenReference['page'], Reference[]][] => [
    ...pagesOf(harness).map((page): [Page, Reference[]] => [page, referencesOf(harness, page, hasPast)]),
    ...parsedConfigs(harness).map((config): [Document, Reference[]] => [config.file, namesInConfig(config)]),
  ]),
);
