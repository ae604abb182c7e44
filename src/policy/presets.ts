import { PERSONAL_FILES, TOOLS } from '../tools';
import { SOURCE_TOOL } from '../tools/names';
import type { PRESET_NAMES, REPAIRS } from './choices';

export type PresetName = (typeof PRESET_NAMES)[number];

export type Repairs = (typeof REPAIRS)[number];

export type Severity = 'error' | 'warning';
export type Level = Severity | 'off';

/** What a preset decides. A config can change some of it. */
export interface Preset {
  /** By the id of a check or a rule. */
  severity: Partial<Record<string, Level>>;
  /** The checks that are on, if not all are. Their optional rules are off. */
  onlyChecks?: readonly string[];
  /** The checks that judge samples and the files of skills like any other file. */
  ignoresRolesIn: readonly string[];
  /** Scripts parse the output, so it is plain text without hints, flags or context changes. */
  hasFixedOutput: boolean;
  parity: {
    mode: 'identical' | 'linked';
    /** Whether a repository needs an AGENTS.md or a mirror even if it has another tool's instructions. */
    needsSource: boolean;
  };
  references: { mayStartAtRoot: boolean; mayBeIgnored: boolean };
  gitignore: { entries: readonly string[]; isOnlyForToolsInUse?: boolean };
  forbidden: { patterns: readonly string[] };
}

const STRICT_CHECKS = ['parity', 'references', 'gitignore', 'forbidden'];

export const PRESETS: Record<PresetName, Preset> = {
  strict: {
    severity: {},
    onlyChecks: STRICT_CHECKS,
    ignoresRolesIn: STRICT_CHECKS,
    hasFixedOutput: true,
    parity: { mode: 'identical', needsSource: true },
    references: { mayStartAtRoot: false, mayBeIgnored: false },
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
    },
  },
  team: {
    severity: { gitignore: 'warning' },
    ignoresRolesIn: [],
    hasFixedOutput: false,
    parity: { mode: 'linked', needsSource: false },
    references: { mayStartAtRoot: true, mayBeIgnored: true },
    gitignore: {
      entries: [...new Set([SOURCE_TOOL, ...TOOLS])].flatMap(({ ignored = [] }) => ignored),
      isOnlyForToolsInUse: true,
    },
    forbidden: { patterns: PERSONAL_FILES },
  },
};
