import { markdownOf } from '../../syntax/markdown';
import { matchesIn } from '../../syntax/range';
import type { Harness } from '../harness';
import type { Page } from './pages';
import type { SymbolReference } from './reference';

/** A name, perhaps as a member, with arguments, or with a value. A path or a command is none. */
const EXPRESSION = /^(?:new |await |[$@<]\{?)?\w+(?:(?:\.|::|#|->)\w+){0,5}(?=$|[(<>=}!]| \/>)/g;
const FILE_NAME = /^\w+\.[a-z]{1,4}$/;
/** It has two words or more. */
const NO_PLAIN_WORD = /^(?=[A-Za-z_]\w{4,79}$)\w*(?:[a-z\d][A-Z]|[A-Z]{2}[a-z]{2}|[A-Za-z\d]_[A-Za-z])/;

export function symbolsIn(_: Harness, { content, isShipped }: Page): SymbolReference[] {
  return (isShipped ? [] : markdownOf(content).spans())
    .filter(({ text }) => !FILE_NAME.test(text))
    .flatMap((span) => matchesIn(span, EXPRESSION))
    .flatMap((expression) => matchesIn(expression, /\w+/g))
    .filter(({ text }) => NO_PLAIN_WORD.test(text))
    .map((word) => ({ kind: 'symbol', noun: 'symbol', ...word }));
}
