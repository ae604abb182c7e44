import type { CheckId } from '../policy/rules';
import type { Check } from './check';
import { checkForbidden } from './forbidden';
import { checkGitignore } from './gitignore';
import { checkParity } from './parity';
import { checkReferences } from './references';

export const CHECKS: Record<CheckId, Check> = {
  parity: checkParity,
  references: checkReferences,
  gitignore: checkGitignore,
  forbidden: checkForbidden,
};
