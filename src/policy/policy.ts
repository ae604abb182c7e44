import { type Rule, RULES, type Severity } from './rules';

export type Level = Severity | 'off';

export interface Policy {
  levels: Readonly<Record<Rule, Level>>;
  exclude: readonly string[];
  parity: { mirrors: readonly string[] };
  gitignore: { entries: readonly string[] };
  forbidden: { patterns: readonly string[]; allow: readonly string[] };
}

export const STRICT: Policy = {
  levels: RULES,
  exclude: [],
  parity: { mirrors: ['CLAUDE.md'] },
  gitignore: { entries: ['AGENTS.local.md', 'CLAUDE.local.md', '.ai/*'] },
  forbidden: {
    patterns: [
      '**/AGENTS.local.md',
      '**/CLAUDE.local.md',
      '.claude/rules/**',
      '.claude/skills/**',
      '.claude/agents/**',
      '.claude/commands/**',
      '.claude/settings.json',
      '.claude/settings.local.json',
      '.claude/settings.local.jsonc',
      '.opencode/**',
      '.gitlab/duo/chat-rules.md',
      '.gitlab/duo/mcp.json',
    ],
    allow: [],
  },
};
