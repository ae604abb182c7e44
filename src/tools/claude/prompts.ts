// What Claude Code fills in when it loads a skill or a command.
import type { PromptRules } from '../model/tool';

// code.claude.com/docs, "Extend Claude with skills" and "Plugins reference".
export const PROMPTS: PromptRules = {
  unsetFolder:
    /^CLAUDE_(?!SKILL_DIR$|PROJECT_DIR$|PLUGIN_(?:ROOT$|DATA$|OPTION_))(?:SKILL|PLUGIN|PROJECT)S?_/,
  folders: ['CLAUDE_SKILL_DIR', 'CLAUDE_PLUGIN_ROOT', 'CLAUDE_PROJECT_DIR'],
  directive: /(?<!\S)!`[^`\r\n]{1,500}`/g,
};
