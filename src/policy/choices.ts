// The words that both a flag and a config key take. They stand apart so that reading the flags loads no tool.

export const PRESET_NAMES = ['strict', 'team'] as const;

export const REPAIRS = ['basic', 'all'] as const;
