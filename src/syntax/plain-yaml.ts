// Most front matter is a few keys with a line of text each. Reading those takes a hundredth of the parser's time.
import type { Fields } from './parsed';

/** Text that YAML takes as it stands: in quotes without an escape, or bare and starting with a letter. */
const FIELD = /^([a-z][\w-]{0,63}): (?:"([^"\\]*)"|'([^']*)'|([a-z].*))$/i;
const KEYWORD = /^(?:null|true|false)$/i;
const MEANS_MORE = /: | #|[ :]$/;
// eslint-disable-next-line no-control-regex -- YAML has rules of its own for these.
const SPECIAL_CHARACTER = /[\0-\x1F\x7F-\xA0\u2028\u2029\uFEFF\uFFFE\uFFFF]/;

/** The fields after the opening fence, if the parser is sure to read the same. A fuzz test holds that. */
export function plainFieldsIn([fence, ...lines]: readonly string[]): Fields | undefined {
  const fields: Fields = {};
  for (const line of lines) {
    const [, key, double, single, bare] = (FIELD.exec(line) ?? []) as (string | undefined)[];
    if (!key || key in fields || KEYWORD.test(key) || SPECIAL_CHARACTER.test(line)) return undefined;
    const isFlag = bare === 'true' || bare === 'false';
    if (bare && !isFlag && (KEYWORD.test(bare) || MEANS_MORE.test(bare))) return undefined;
    fields[key] = isFlag ? bare === 'true' : (bare ?? double ?? single);
  }
  return fence === '---' ? fields : undefined;
}
