import { existsSync, readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { okAsync, Result, type ResultAsync } from 'neverthrow';
import type { Failure } from '../failure';
import { type Choice, configFrom, MAX_CONFIG_BYTES } from '../policy/load';
import { tidy } from '../repo/paths';
import type { Options } from './options';

/** `--config` is looked for in the folder of `-C`, and then in the current one. */
export function choiceOf(
  { config: file, preset, path = '' }: Options,
  cwd: string,
): ResultAsync<Choice, Failure> {
  if (file === undefined) return okAsync({ preset });
  const found = [resolve(cwd, path, file)].find(existsSync) ?? resolve(cwd, file);
  const read = Result.fromThrowable(
    () =>
      statSync(found).size > MAX_CONFIG_BYTES ? Buffer.alloc(MAX_CONFIG_BYTES + 1) : readFileSync(found),
    (cause): Failure => ({ kind: 'cannot-read', path: file, cause }),
  );
  return read()
    .asyncAndThen((content) => configFrom(file, content))
    .map((config) => ({ config, file: tidy(file), preset }));
}
