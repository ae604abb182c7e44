import { linesOf } from '../../syntax/decode';
import { markdownOf } from '../../syntax/markdown';
import type { Piece } from '../../syntax/range';
import { callsIn } from '../../tasks/calls';
import { managersIn } from '../../tasks/package-managers';
import { Harness } from '../harness';
import type { Page } from './pages';
import type { ManagerReference, TaskReference } from './reference';

/** A team that has left a package manager often forbids it by name. */
const FORBIDS = /\b(?:not|never|avoid|instead|wrong)\b|n't\b|❌/i;

export function tasksIn(_: Harness, page: Page): TaskReference[] {
  return scriptsIn(page)
    .flatMap(callsIn)
    .map((call) => ({ kind: 'task', noun: call.runner.noun, folders: page.folders, ...call }));
}

export function packageManagersIn(_: Harness, page: Page): ManagerReference[] {
  return scriptsIn(page)
    .flat()
    .flatMap(managersIn)
    .filter(({ line }) => !FORBIDS.test(linesOf(page.content)[line - 1]))
    .map((name) => ({ ...name, kind: 'manager', noun: 'package manager', folders: page.folders }));
}

/** The lines of each code span and code block. */
function scriptsIn({ content, isShipped }: Page): Piece[][] {
  const { spans, codeBlocks } = markdownOf(content);
  return isShipped ? [] : [...spans().map((span) => [span]), ...codeBlocks().map(({ lines }) => lines)];
}
