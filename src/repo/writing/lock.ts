// Lets one `--fix` at a time write to a work tree. Each run makes a lock file of its own in the git folder, and
// goes on only if it then sees no other. No name is used twice, so removing a dead run's file cannot hit a live one.
import { randomUUID } from 'node:crypto';
import { closeSync, existsSync, openSync, readdirSync, readlinkSync, rmSync, statSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { err, ok, Result, ResultAsync } from 'neverthrow';
import type { Failure } from '../../common/failure';
import { pause } from '../../common/pause';
import { digest } from '../../syntax/hash';
import { isAnotherRun } from './write';

/** Succeeds while the run holds the lock. */
export type Confirm = () => Result<void, Failure>;

const NAME = /^harness-doctor\.(\w+)\.(\d+)\.[\w-]+\.lock$/;
const MAX_WAIT_MS = 30_000;
/** A process id says nothing on another machine, and may be given out again. */
const MAX_AGE_MS = 600_000;
/** Containers may share a host name, and still number their processes apart. */
const MACHINE = digest([
  hostname(),
  Result.fromThrowable(() => readlinkSync('/proc/self/ns/pid'))().unwrapOr(''),
]);

const ownLocks = new Set<string>();

/** Where no lock can be made, as in a read-only git folder, the work may still read: only `confirm` fails. */
export function withLock<Value>(
  gitDir: string,
  work: (confirm: Confirm) => ResultAsync<Value, Failure>,
  maxWait = MAX_WAIT_MS,
): ResultAsync<Value, Failure> {
  async function run(): Promise<Result<Value, Failure>> {
    const end = Date.now() + maxWait;
    for (;;) {
      const path = join(gitDir, `harness-doctor.${MACHINE}.${process.pid}.${randomUUID()}.lock`);
      const rival = claim(gitDir, path);
      try {
        if (!rival.unwrapOr(undefined)) return await work(() => rival.andThen(() => stillHeld(path)));
      } finally {
        ownLocks.delete(path);
        Result.fromThrowable(rmSync)(path);
      }
      if (Date.now() >= end) return err({ kind: 'locked', path: String(rival.unwrapOr(undefined)) });
      // At random, so that two runs that saw each other do not meet again.
      await pause(20 + Math.random() * 80);
    }
  }
  return new ResultAsync(run());
}

/** Makes this lock file, removes those of dead runs, and returns one that is left beside it. */
function claim(gitDir: string, own: string): Result<string | undefined, Failure> {
  return Result.fromThrowable(
    () => {
      closeSync(openSync(own, 'wx'));
      ownLocks.add(own);
      for (const name of readdirSync(gitDir)) {
        const [match, path] = [NAME.exec(name), join(gitDir, name)];
        if (!match || path === own) continue;
        if (mayBeLive(path, match[1], Number(match[2]))) return path;
        rmSync(path, { force: true });
      }
      return undefined;
    },
    (cause): Failure => ({ kind: 'cannot-write', path: `a lock file in ${gitDir}`, cause }),
  )();
}

function mayBeLive(path: string, machine: string, pid: number): boolean {
  const age = Date.now() - Number(statSync(path, { throwIfNoEntry: false })?.mtimeMs);
  return age < MAX_AGE_MS && (machine !== MACHINE || ownLocks.has(path) || isAnotherRun(pid));
}

function stillHeld(path: string): Result<void, Failure> {
  return existsSync(path) ? ok() : err({ kind: 'lock-lost' });
}
