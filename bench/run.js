// npm run bench -- [--files 1000,100000] [--audits 100] [--keep DIR]
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { median, peak, time } from './measure.js';
import { repositoryOf } from './repositories.js';

const RIVAL = 'claude-code-lint@0.5.0';
const { values } = parseArgs({
  options: {
    files: { type: 'string', default: '1000,100000,1000000' },
    audits: { type: 'string', default: '100,1000' },
    keep: { type: 'string' },
  },
});
const numbers = (list) => list.split(',').filter(Boolean).map(Number);
const folder = values.keep ? resolve(values.keep) : mkdtempSync(join(tmpdir(), 'harness-doctor-bench-'));
const [cli, action] = ['dist/cli.js', 'dist/action.js'].map((path) => resolve(path));

function commandsIn(cwd, files) {
  const floor = join(folder, 'floor.cjs');
  writeFileSync(
    floor,
    "require('child_process').execFileSync('git', ['ls-files', '-z', '-co', '--exclude-standard'], { maxBuffer: Infinity });",
  );
  const sink = join(folder, 'sink');
  writeFileSync(sink, '');
  const rival = {
    cwd,
    args: [join(folder, 'node_modules/claude-code-lint/bin/claudelint'), 'check-all', '--no-cache'],
    env: { NO_UPDATE_NOTIFIER: '1' },
    exitCodes: [0, 1],
  };
  return {
    floor: { cwd, args: [floor] },
    strict: { cwd, args: [cli] },
    team: { cwd, args: [cli, '--preset', 'team'] },
    action: {
      cwd,
      args: [action],
      env: { GITHUB_WORKSPACE: cwd, RUNNER_TEMP: folder, GITHUB_OUTPUT: sink, GITHUB_STEP_SUMMARY: sink },
    },
    'claude-code-lint': { ...rival, runs: files > 100_000 ? 1 : 5 },
  };
}

async function benchChecks(files) {
  const commands = Object.entries(commandsIn(repositoryOf(files, folder), files)).map(([name, command]) => ({
    name,
    command,
    times: [],
  }));
  // The run for memory warms the caches. Then the commands take turns, so that a slow spell hits all alike.
  for (const each of commands) each.peak = await peak(each.command, folder);
  for (let run = 0; run < (files > 100_000 ? 5 : 21); run++) {
    for (const { command, times } of commands)
      if (run < (command.runs ?? Infinity)) times.push(await time(command));
  }
  for (const { name, times, peak } of commands) {
    console.log(
      `| ${files} | ${name} | ${median(times).toFixed(0)} | ${(median(times) / median(commands[0].times)).toFixed(2)} | ${peak.megabytes} |`,
    );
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
  execFileSync(process.execPath, [
    process.env.npm_execpath,
    'install',
    '--silent',
    '--ignore-scripts',
    '--prefix',
    folder,
    RIVAL,
  ]);
  console.log(
    `Node ${process.version}, ${execFileSync('git', ['--version']).toString().trim()}, ${cpus().length} × ${cpus()[0].model}, ${RIVAL}`,
  );
  console.log(
    '\n| Files | Command | Median ms | Over the floor | Peak MB |\n| --: | --- | --: | --: | --: |',
  );
  for (const files of numbers(values.files)) await benchChecks(files);
  console.log('\n| Audited repositories | A second | Peak MB |\n| --: | --: | --: |');
  for (const repositories of numbers(values.audits)) await benchAudit(repositories);
} finally {
  if (!values.keep) rmSync(folder, { recursive: true, force: true });
}
