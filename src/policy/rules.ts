export const LEVELS = ['error', 'warning', 'off'] as const;

export type Level = (typeof LEVELS)[number];
export type Severity = Exclude<Level, 'off'>;

/** The checks, in the order in which they run and are reported. */
export const CHECK_NAMES = {
  parity: 'CLAUDE.md / AGENTS.md parity',
  references: '.ai/ reference resolution',
  gitignore: '.gitignore coverage',
  forbidden: 'Forbidden committed files',
  links: 'Links and imports',
  stale: 'Stale paths and commands',
  budget: 'Context budget',
  skills: 'Skills',
  safety: 'Hidden text and credentials',
} as const;

export type CheckId = keyof typeof CHECK_NAMES;

export const CHECK_IDS = Object.keys(CHECK_NAMES) as CheckId[];

/** Every rule, with the severity that it has unless the policy says otherwise. */
export const RULES = {
  'parity/missing': 'error',
  'parity/differs': 'error',
  'parity/symlink': 'error',
  'parity/not-imported': 'error',
  'parity/hidden': 'error',
  'parity/broken-link': 'error',
  'parity/mirror-alone': 'warning',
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
  'links/dead': 'error',
  'links/missing-import': 'error',
  'links/unloaded-import': 'warning',
  'stale/path': 'error',
  'stale/command': 'error',
  'budget/exceeded': 'warning',
  'budget/repeated': 'warning',
  'skills/front-matter': 'error',
  'skills/dead-link': 'error',
  'skills/format': 'warning',
  'safety/hidden': 'error',
  'safety/conflict': 'error',
  'safety/credential': 'error',
} as const satisfies Record<`${CheckId}/${string}`, Severity>;

export type Rule = keyof typeof RULES;

export const RULE_IDS = Object.keys(RULES) as Rule[];

export function checkOf(rule: Rule): CheckId {
  return rule.slice(0, rule.indexOf('/')) as CheckId;
}
