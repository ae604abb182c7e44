import { ok, okAsync, type ResultAsync, safeTry } from 'neverthrow';
import type { Failure } from '../common/failure';
import { memo } from '../common/memo';

/**
 * Lets a synchronous check read what only git can supply, without a git call for each read.
 * A key that is not loaded yet yields the placeholder, and joins the next batch.
 */
export class Deferred<Value> {
  private readonly wanted = new Set<string>();
  /** May start the part of the work that does not depend on the keys, so that it runs beside the checks. */
  onWanted?: () => unknown;

  constructor(
    private readonly placeholder: Value,
    private readonly load: (keys: string[]) => ResultAsync<Value[], Failure>,
    /** Several may share it. */
    private readonly loaded = new Map<string, Value>(),
  ) {}

  get(key: string): Value {
    if (this.loaded.has(key)) return this.loaded.get(key) as Value;
    this.wanted.add(key);
    this.onWanted?.();
    return this.placeholder;
  }

  catchUp(): ResultAsync<boolean, Failure> {
    const keys = [...this.wanted];
    this.wanted.clear();
    const lacking = keys.filter((key) => !this.loaded.has(key));
    return (lacking.length > 0 ? this.load(lacking) : okAsync([])).map((values) => {
      lacking.forEach((key, index) => this.loaded.set(key, values[index]));
      return keys.some((key) => this.loaded.get(key) !== this.placeholder);
    });
  }
}

interface Source {
  catchUp: () => ResultAsync<boolean, Failure>;
}

const remembered = new WeakMap<Source, Map<unknown, unknown>>();
const rememberedOf = memo(() => new Map<unknown, unknown>(), remembered);

/** Remembers what is made of a source inside a `settle` on it, until that source turns out to be behind. */
export function memoUntilBehind<Key extends Source, Value>(
  compute: (source: Key) => Value,
): (source: Key) => Value {
  return (source) => memo(() => compute(source), rememberedOf(source))(compute) as Value;
}

/** Whether any of them was behind. */
export function catchUpAll(sources: readonly Source[]): ResultAsync<boolean, Failure> {
  return safeTry(async function* () {
    let wasBehind = false;
    for (const source of sources) {
      if (!(yield* source.catchUp())) continue;
      wasBehind = true;
      remembered.delete(source);
    }
    return ok(wasBehind);
  });
}

/** Repeats a pure computation until no placeholder has misled it. */
export function settle<Value>(
  sources: readonly Source[],
  compute: () => Value | Promise<Value>,
): ResultAsync<Value, Failure> {
  return safeTry(async function* () {
    for (;;) {
      const value = await compute();
      if (!(yield* catchUpAll(sources))) return ok(value);
    }
  });
}
