import { connect } from '../forge/connect';
import type { Event } from '../forge/event';
import type { Forge, Reply } from '../forge/forge';
import { digest } from '../syntax/hash';
import { tidy } from '../syntax/paths';
import { dryRun } from './dry-run';
import { type BotResult, BRANCH_PREFIX } from './task';

export interface BotOptions {
  'fix-request'?: boolean;
  'fix-branch'?: string;
  comment?: boolean;
  suggest?: boolean;
  issue?: boolean;
  labels?: string;
  'dry-run'?: boolean;
  path?: string;
  config?: string;
  preset?: string;
  'fail-on'?: string;
  'github-org'?: string;
  'gitlab-group'?: string;
}

export function labelsOf({ labels = '' }: BotOptions): string[] {
  return labels
    .split(/[,\n]/)
    .map((label) => label.trim())
    .filter(Boolean);
}

/** What sets this job apart from one that may come to another verdict. The config's content is no part of it. */
export function jobOf({ path = '', config = '', preset, ...options }: BotOptions): string {
  const owners = [options['github-org'], options['gitlab-group']];
  return digest([tidy(path), tidy(config), preset, options['fail-on'] === 'warning', owners]);
}

export function issueTitle(title: string, { config, preset }: BotOptions): string {
  const policy = config ?? preset;
  return policy ? `${title} (${policy})` : title;
}

export function fixBranchOf(options: BotOptions, target: string): string {
  return options['fix-branch'] ?? BRANCH_PREFIX + target;
}

export function forgeFor(
  { connection, project }: Pick<Event, 'connection' | 'project'>,
  options: BotOptions,
  print: (text: string) => void,
): Reply<Forge> {
  return connect(connection, project).map((forge) => (options['dry-run'] ? dryRun(forge, print) : forge));
}

/** What to tell the user, who must not take a dry run's writes for real. */
export function withDryRunNote(options: BotOptions, result: BotResult): BotResult {
  return options['dry-run'] ? { note: `Dry run, so nothing was sent. Otherwise: ${result.note}` } : result;
}
