// This is all of `dist/cli.js`. It loads the bundle with the code that V8 compiled in earlier runs,
// which saves a quarter of the time. Node has such a cache built in only from version 22.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { Script } from 'node:vm';

export interface Bundle {
  folder: string;
  entry: string;
  /** It tells this build from others, since V8 compares only the length of a source. */
  id: string;
}

const KEEP_MILLISECONDS = 30 * 24 * 60 * 60 * 1000;

export function launch(process: NodeJS.Process, { folder, entry, id }: Bundle): void {
  const cache = cacheFolder(process, id);
  const modules = new Map<string, { exports: unknown; script: Script }>();

  function load(name: string): unknown {
    if (!name.startsWith('./')) return process.getBuiltinModule(name);
    const known = modules.get(name);
    if (known) return known.exports;

    const filename = join(folder, name);
    const script = new Script(`(function(module,exports,require){${readFileSync(filename, 'latin1')}\n})`, {
      filename,
      cachedData: cache ? ifPossible(() => intactCode(readFileSync(join(cache, name)))) : undefined,
    });
    const module = { exports: {}, require: load, script };
    modules.set(name, module);
    (script.runInThisContext() as (...args: unknown[]) => void)(module, module.exports, load);
    return module.exports;
  }

  process.on('exit', () => {
    // Only what has run is compiled. A run that needed a new file also ran more of the others, so all are saved.
    if (cache && [...modules.values()].some(({ script }) => script.cachedDataRejected !== false))
      ifPossible(() => {
        save(cache, modules, process.pid);
      });
  });
  load(entry);
}

/** A command that may hold a token runs nothing but the bundle. */
function cacheFolder({ argv, env, version }: NodeJS.Process, id: string): string | undefined {
  const home = env.XDG_CACHE_HOME ?? env.LOCALAPPDATA ?? join(env.HOME ?? '', '.cache');
  const isOff = env.NODE_DISABLE_COMPILE_CACHE ?? (argv.includes('ci') || argv.includes('audit'));
  return isOff || !isAbsolute(home) ? undefined : join(home, 'harness-doctor', `${id}-${version}`);
}

function save(cache: string, modules: Map<string, { script: Script }>, pid: number): void {
  mkdirSync(cache, { recursive: true, mode: 0o700 });
  for (const [name, { script }] of modules) {
    const staged = join(cache, String(pid));
    const code = script.createCachedData();
    writeFileSync(staged, Buffer.concat([code, code]), { flush: true });
    renameSync(staged, join(cache, name));
  }
  for (const other of readdirSync(dirname(cache)).map((name) => join(dirname(cache), name)))
    if (statSync(other).mtimeMs < Date.now() - KEEP_MILLISECONDS) rmSync(other, { recursive: true });
}

/**
 * V8 checks only the header of cached code, and crashes on a damaged body. So a file holds the code twice:
 * comparing the halves is faster than loading node:crypto or node:zlib for a checksum.
 */
function intactCode(saved: Buffer): Buffer | undefined {
  const code = saved.subarray(0, saved.length / 2);
  return code.length > 0 && code.equals(saved.subarray(code.length)) ? code : undefined;
}

function ifPossible<Value>(step: () => Value): Value | undefined {
  try {
    return step();
  } catch {
    // The cache is only a help.
    return undefined;
  }
}
