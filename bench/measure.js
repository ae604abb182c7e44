import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Runs a program, by default Node, and returns the milliseconds that it took. */
export async function time({ program = process.execPath, args, cwd, env, timeout, exitCodes = [0] }) {
  const start = performance.now();
  // Extra certificates add the same delay to every start of Node, which would flatter each ratio.
  const child = spawn(program, args, {
    cwd,
    timeout,
    killSignal: 'SIGKILL',
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...env },
  });
  let errors = '';
  child.stdin.end();
  child.stdout.resume();
  child.stderr.on('data', (chunk) => (errors = (errors + chunk).slice(-500)));
  const [code] = await once(child, 'close');
  if (child.killed) return timeout;
  if (!exitCodes.includes(code)) throw new Error(`${args.join(' ')} ended with ${code}: ${errors}`);
  return performance.now() - start;
}

/** One more run, in which Node reports its own peak memory in megabytes. */
export async function peak(command, folder) {
  const [probe, result] = ['probe.cjs', 'peak'].map((name) => join(folder, name));
  writeFileSync(
    probe,
    `process.on('exit', () => require('fs').writeFileSync(${JSON.stringify(result)}, String(process.resourceUsage().maxRSS)));`,
  );
  const milliseconds = await time({ ...command, args: ['--require', probe, ...command.args] });
  return { milliseconds, megabytes: Math.round(Number(readFileSync(result, 'utf8')) / 1024) };
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}
