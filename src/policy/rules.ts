export type Severity = 'error' | 'warning';

/** The checks, in the order in which they run and are reported. */
export const CHECK_NAMES = {
  parity: 'CLAUDE.md / AGENTS.md parity',
  references: '.ai/ reference resolution',
  gitignore: '.gitignore coverage',
  forbidden: 'Forbidden committed files',
} as const;

export type CheckId = keyof typeof CHECK_NAMES;

export const CHECK_IDS = Object.keys(CHECK_NAMES) as CheckId[];

/** Every rule, with the severity that it has unless the policy says otherwise. */
export const RULES = {
  'parity/missing': 'error',
  'parity/differs': 'error',
  'parity/symlink': 'error',
  'parity/not-a-file': 'error',
  'parity/too-large': 'error',
  'parity/ignored': 'warning',
  'parity/unreadable-name': 'warning',
  'parity/none': 'warning',
  'references/missing': 'error',
  'references/untracked': 'warning',
  'gitignore/missing': 'error',
  'gitignore/unreadable': 'error',
  'gitignore/nested': 'warning',
  'forbidden/tracked': 'error',
} as const satisfies Record<`${CheckId}/${string}`, Severity>;

export type Rule = keyof typeof RULES;

export const RULE_IDS = Object.keys(RULES) as Rule[];

export function checkOf(rule: Rule): CheckId {
  return rule.slice(0, rule.indexOf('/')) as CheckId;
}
