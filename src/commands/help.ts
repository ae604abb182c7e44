import { COMMANDS, flagOf, type Option, OPTIONS } from './options';

const COLUMN = 24;

export function helpText(): string {
  const groups = new Map<string, string[]>();
  for (const [name, { value = '', commands, help }] of Object.entries<Option>(OPTIONS)) {
    const title = `Options of ${commands.join(', ')}:`;
    const usage = `${flagOf(name)} ${typeof value === 'string' ? value : value.join('|')}`;
    groups.set(title, [...(groups.get(title) ?? []), row(usage, help)]);
  }
  const sections = [
    ['Usage: harness-doctor [COMMAND] [OPTIONS]'],
    ['Checks and repairs the files that coding agents take their orders from.'],
    ['Commands:', ...Object.entries(COMMANDS).map(([name, help]) => row(name, help))],
    ...[...groups].map(([title, rows]) => [title, ...rows]),
    [row('--help, --version', 'print this page, or the version')],
    [
      'Exit codes: 0 no check fails; 1 a check fails, or the arguments are wrong; 2 the doctor could not do its job.',
    ],
  ];
  return `${sections.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}

function row(term: string, meaning: string): string {
  const gap = term.length < COLUMN ? ' '.repeat(COLUMN - term.length) : `\n${' '.repeat(COLUMN + 2)}`;
  return `  ${term}${gap}${meaning}`;
}
