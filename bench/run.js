// npm run bench -- [--files 1000,100000] [--skills 300] [--growth 100] [--audits 100] [--peer 'COMMAND'] [--keep DIR] [FOLDER...]
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { median, peak, time } from './measure.js';
import { collectionOf, everythingOf, repositoryOf } from './repositories.js';

/** The linters that npm has: the package, and its script with the arguments. */
const PEERS = {
  'claude-code-lint@0.5.0': ['claude-code-lint/bin/claudelint', 'check-all', '--no-cache'],
  '@yawlabs/ctxlint@0.14.1': ['@yawlabs/ctxlint/dist/index.js'],
  '@carlrannaberg/cclint@0.2.10': ['@carlrannaberg/cclint/bin/cclint.js'],
};
/** A peer is stopped after so many milliseconds, and counts as having taken them. */
const PEER_LIMIT = 5000;
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    files: { type: 'string' },
    skills: { type: 'string' },
    growth: { type: 'string' },
    audits: { type: 'string' },
    runs: { type: 'string', default: '15' },
    peer: { type: 'string', multiple: true, default: [] },
    keep: { type: 'string' },
  },
});
/** With folders, only they are measured, unless a size is given too. */
const sizes = (name, usual) =>
  (values[name] ?? (positionals.length > 0 ? '' : usual)).split(',').filter(Boolean).map(Number);
const folder = values.keep ? resolve(values.keep) : mkdtempSync(join(tmpdir(), 'harness-doctor-bench-'));
const [cli, action] = ['dist/cli.js', 'dist/action.js'].map((path) => resolve(path));
const [floor, sink] = ['floor.cjs', 'sink'].map((name) => join(folder, name));

/** A person runs one preset, so the cache holds only the code of that one. */
const cached = (name) => ({ XDG_CACHE_HOME: join(folder, 'cache', name) });
const UNCACHED = { NODE_DISABLE_COMPILE_CACHE: '1' };
/** 1 says that it found faults. */
const LINTER = { exitCodes: [0, 1] };
const OURS = {
  floor: { args: [floor], exitCodes: [0] },
  // The main use: a merge request, here of the last commit.
  'team --base': { args: [cli, '--preset', 'team', '--base', 'HEAD^'], env: UNCACHED },
  team: { args: [cli, '--preset', 'team'], env: cached('team') },
  strict: { args: [cli, '--preset', 'strict'], env: cached('strict') },
  'stop hook': { args: [cli, '--preset', 'team', '--agent-hook'], env: cached('team') },
  action: {
    args: [action],
    env: { GITHUB_WORKSPACE: '.', RUNNER_TEMP: folder, GITHUB_OUTPUT: sink, GITHUB_STEP_SUMMARY: sink },
  },
};
const THEIRS = Object.fromEntries([
  ...Object.entries(PEERS).map(([name, [script, ...args]]) => [
    name.replace(/^@.*\//, ''),
    { args: [join(folder, 'node_modules', script), ...args], env: { NO_UPDATE_NOTIFIER: '1' } },
  ]),
  ...values.peer
    .map((line) => line.split(' '))
    .map(([program, ...args]) => [basename(program), { program, args }]),
]);

const printRow = (...cells) => console.log(`| ${cells.flat().join(' | ')} |`);
const asRatio = (ratio) => (Number.isNaN(ratio) ? 'failed' : ratio.toFixed(2));

/** Prints a row, and returns each command's time over the floor's. */
async function benchChecks(cwd) {
  const ours = Object.values(OURS).map((command) => ({ ...LINTER, ...command, cwd, times: [] }));
  // A first round warms the caches. Then the commands take turns, so that a slow spell hits all alike.
  for (let run = 0; run <= Number(values.runs); run++)
    for (const command of ours) command.times.push(await time(command));
  const times = ours.map((command) => median(command.times.slice(1)));
  // The peers take seconds. One that is quick gets a second run, and the better counts.
  for (const command of Object.values(THEIRS)) {
    const run = () => time({ ...LINTER, ...command, cwd, timeout: PEER_LIMIT }).catch(() => NaN);
    const first = await run();
    times.push(first < PEER_LIMIT / 5 ? Math.min(first, await run()) : first);
  }
  const ratios = times.slice(1).map((each) => each / times[0]);
  const { megabytes } = await peak({ ...LINTER, ...OURS.team, cwd }, folder);
  printRow(basename(cwd), times[0].toFixed(0), ratios.map(asRatio), megabytes);
  return ratios;
}

async function benchRepositories() {
  const names = [...Object.keys(OURS).slice(1), ...Object.keys(THEIRS)];
  printRow('Repository', 'Floor, ms', names, 'Peak MB of team');
  printRow(
    '---',
    '--:',
    names.map(() => '--:'),
    '--:',
  );
  for (const files of sizes('files', '1000,100000')) await benchChecks(repositoryOf(files, folder));
  for (const skills of sizes('skills', '300')) await benchChecks(collectionOf(skills, folder));

  const rows = [];
  for (const path of positionals) rows.push(await benchChecks(resolve(process.env.INIT_CWD ?? '', path)));
  const columns = names.map((_, index) => rows.map((row) => row[index]).filter(Number.isFinite));
  const summaries = { best: (all) => Math.min(...all), median, worst: (all) => Math.max(...all) };
  for (const [name, summarise] of rows.length > 1 ? Object.entries(summaries) : [])
    printRow(
      `${name} folder`,
      '',
      columns.map((all) => asRatio(summarise(all) ?? NaN)),
      '',
    );
}

async function benchGrowth(size) {
  const commands = ['', '--history', '--base FIRST --format markdown --repairs all', 'context --base FIRST'];
  console.log(
    `\n| Under team | ${size} of each, ms | ${size * 10} of each, ms | Ratio |\n| --- | --: | --: | --: |`,
  );
  for (const command of commands) {
    const times = [];
    for (const amount of [size, size * 10]) {
      const words = command.replace('FIRST', `HEAD~${amount}`).split(' ').filter(Boolean);
      const args = [cli, '--preset', 'team', ...words];
      const cwd = everythingOf(amount, folder);
      const run = () => time({ ...LINTER, args, cwd, env: UNCACHED });
      times.push(median([await run(), await run(), await run()]));
    }
    printRow(command || 'a plain run', times.map(Math.round), asRatio(times[1] / times[0]));
  }
}

async function benchAudit(repositories) {
  const outfile = join(folder, 'stand-ins.mjs');
  await build({
    entryPoints: ['__tests__/stand-ins/index.ts'],
    bundle: true,
    format: 'esm',
    platform: 'node',
    outfile,
  });
  const forge = await (await import(pathToFileURL(outfile))).startForge('github');
  const first = forge.addProject('acme/r0', { from: repositoryOf(500, folder) });
  for (let index = 1; index < repositories; index++) forge.addProject(`acme/r${index}`, { shareWith: first });
  const args = [cli, 'audit', '--github-org', 'acme', '--api-url', forge.apiUrl];
  const { milliseconds, megabytes } = await peak(
    { args, env: { HARNESS_DOCTOR_TOKEN: forge.tokens.app } },
    folder,
  ).finally(() => forge.close());
  console.log(`| ${repositories} | ${((repositories * 1000) / milliseconds).toFixed(1)} | ${megabytes} |`);
}

try {
  mkdirSync(folder, { recursive: true });
  writeFileSync(sink, '');
  writeFileSync(
    floor,
    "require('child_process').execFileSync('git', ['ls-files', '-z', '-co', '--exclude-standard'], { maxBuffer: Infinity });",
  );
  const install = ['install', '--silent', '--ignore-scripts', '--prefix', folder, ...Object.keys(PEERS)];
  execFileSync(process.execPath, [process.env.npm_execpath, ...install]);
  console.log(
    `Node ${process.version}, ${execFileSync('git', ['--version']).toString().trim()}, ${cpus().length} × ${cpus()[0].model}\n`,
  );
  await benchRepositories();
  for (const size of sizes('growth', '100')) await benchGrowth(size);
  const audits = sizes('audits', '100,1000');
  if (audits.length > 0) console.log('\n| Audited repositories | A second | Peak MB |\n| --: | --: | --: |');
  for (const repositories of audits) await benchAudit(repositories);
} finally {
  if (!values.keep) rmSync(folder, { recursive: true, force: true });
}
