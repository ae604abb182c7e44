import { resolve } from 'node:path';
import { ok, type ResultAsync, safeTry } from 'neverthrow';
import type { Failure } from '../common/failure';
import type { Host } from '../common/host';
import { configIn } from '../doctor/load-policy';
import { CONFIG_NAMES } from '../policy/policy';
import { settle } from '../repo/deferred';
import { gitConfigOf } from '../repo/folders';
import { openRepository } from '../repo/repository';
import { snapshotOfWorkTree } from '../repo/work-tree';
import { whyNotWritable } from '../repo/writable';
import { writeFiles } from '../repo/writing/write';
import { choosePreset, type ChosenPreset } from '../setup/choose-preset';
import { pipelineFor } from '../setup/pipeline';
import { file, starterInstructions } from '../setup/starters';
import { DEFAULT_MIRROR } from '../tools/names';
import type { Call } from './arguments';

const NO_FORGE =
  'Wrote no CI file, because `origin` names neither GitHub nor GitLab. docs/merge-requests.md has a snippet for each.';

export function runInit({ options }: Call, host: Host): ResultAsync<number, Failure> {
  return safeTry(async function* () {
    const repository = yield* openRepository(resolve(host.cwd, options.path ?? ''), host.env, false);
    const snapshot = yield* snapshotOfWorkTree(repository, true);
    const config = yield* configIn(snapshot);
    const asked: ChosenPreset | undefined = options.preset && {
      preset: options.preset,
      reason: 'you asked for it',
    };
    const { preset, reason } = config
      ? { preset: config.preset ?? 'strict', reason: 'the config exists, and init overwrites nothing' }
      : (asked ?? (yield* choosePreset(snapshot)));

    const pipeline = yield* settle([snapshot], () => pipelineFor(gitConfigOf(repository), snapshot, preset));
    const wanted = [
      ...(config
        ? []
        : [file(CONFIG_NAMES[0], `preset: ${preset}\n${preset === 'team' ? 'repairs: all\n' : ''}`)]),
      ...(yield* settle([snapshot], () => starterInstructions(snapshot, preset))),
      ...(pipeline ? [pipeline] : []),
    ].filter(({ path }) => !snapshot.entry(path));
    const written = wanted.filter(({ path }) => !whyNotWritable(snapshot, path));
    // Without AGENTS.md, its twin would stand alone.
    const edits =
      wanted.length === written.length ? written : written.filter(({ path }) => path !== DEFAULT_MIRROR);
    if (!options['dry-run']) yield* writeFiles(repository.root, edits);

    const lines = [
      `Preset: ${preset}, because ${reason}.`,
      ...edits.map(
        ({ path }) =>
          `${options['dry-run'] ? 'Would write' : 'Wrote'} ${path}${path.startsWith('.ai/') ? ' (share it with `git add --force`)' : ''}`,
      ),
      ...wanted.flatMap(
        ({ path }) => whyNotWritable(snapshot, path)?.replace(/^/, `Did not write ${path}, because `) ?? [],
      ),
      ...(pipeline?.advice ?? [NO_FORGE]),
      ...(preset === 'team' ? hooksAdvice(host.manual) : []),
      'Next, run `harness-doctor --fix`.',
    ];
    host.stdout(`${lines.join('\n')}\n`);
    return ok(0);
  });
}

/** `manual` is the address of checks.md, and the other pages lie beside it. */
function hooksAdvice(manual: string): string[] {
  const page = (name: string): string => manual.replace(/[^/\\]{0,99}$/, name);
  return [
    `To tell an agent what it broke, add \`harness-doctor --agent-hook --format json\` to your tool's settings as a stop hook: ${page('while-writing.md')}`,
    `To check each commit, add the hook \`harness-doctor\` to .pre-commit-config.yaml, or run \`harness-doctor --staged\` in a git hook: ${page('while-writing.md#check-each-commit')}`,
  ];
}
