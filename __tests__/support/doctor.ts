import fs from 'node:fs';
import { join } from 'node:path';
import { jest } from '@jest/globals';
import { main } from '../../src/commands/main';
import { runStep } from '../../src/commands/github-step';
import type { Finding, Report } from '../../src/doctor/finding';
import type { Env, Host } from '../../src/common/host';
import { Tree } from './memory';
import { ENV, type Repo, scratch } from './repo';

export const MANUAL = 'https://docs.example.test/checks.md';
export const NO_GIT = { PATH: '' };

type Place = Pick<Repo, 'root'>;

export function recordingHost({ root }: Place, env: Env, isTerminal = false) {
  const output = { stdout: '', stderr: '' };
  const host: Host = {
    cwd: root,
    env: { ...ENV, ...env },
    isTerminal,
    manual: MANUAL,
    onSignal: () => () => undefined,
    stdin: async () => '',
    stdout: (text) => (output.stdout += text),
    stderr: (text) => (output.stderr += text),
  };
  return { host, output };
}

export async function doctor(place: Place, args: string[] = [], env: Env = {}, isTerminal = false) {
  const { host, output } = recordingHost(place, env, isTerminal);
  return { code: await main(args, host), ...output };
}

export async function report(place: Place | Tree, args: string[] = [], env: Env = {}): Promise<Report> {
  if (place instanceof Tree) return place.report(args);
  const { stdout, stderr } = await doctor(place, ['--format', 'json', ...args], env);
  if (stderr) throw new Error(stderr);
  return JSON.parse(stdout);
}

export async function findings(place: Place | Tree, args: string[] = [], env: Env = {}) {
  return (await report(place, args, env)).checks.flatMap((check) => check.findings);
}

export function brief({ rule, path, line, message }: Finding) {
  return `${rule} ${path}:${line} ${message}`;
}

/** What is said about a repository, a line a finding. */
export async function said(place: Place | Tree, args: string[] = [], env: Env = {}) {
  return (await findings(place, args, env)).map(brief);
}

/** The variables and files that a GitHub runner gives a step. */
export function runnerFor({ root }: Place, inputs: Record<string, string> = {}) {
  const temp = scratch();
  const [summary, output] = ['summary', 'output'].map((name) => join(temp, name));
  for (const path of [summary, output]) fs.writeFileSync(path, '');
  return {
    env: {
      GITHUB_WORKSPACE: root,
      RUNNER_TEMP: temp,
      GITHUB_STEP_SUMMARY: summary,
      GITHUB_OUTPUT: output,
      ...Object.fromEntries(
        Object.entries(inputs).map(([name, value]) => [`INPUT_${name.toUpperCase()}`, value]),
      ),
    },
    results: () => ({
      summary: fs.readFileSync(summary, 'utf8'),
      outputs: Object.fromEntries(
        [...fs.readFileSync(output, 'utf8').matchAll(/^(.+)<<.+\r?\n(.*)/gm)].map(([, name, value]) => [
          name,
          value,
        ]),
      ),
    }),
  };
}

/** Runs the action in this process. @actions/core talks to the process itself, so that is lent to it. */
export async function step(place: Place, inputs: Record<string, string> = {}, env: Env = {}) {
  const runner = runnerFor(place, inputs);
  const { host, output } = recordingHost(place, { ...runner.env, ...env });
  const lent = [
    jest.replaceProperty(process, 'env', host.env),
    jest.spyOn(process.stdout, 'write').mockImplementation((text) => Boolean(host.stdout(String(text)))),
  ];
  try {
    return { code: await runStep(host), ...output, ...runner.results() };
  } finally {
    for (const each of lent) ('restore' in each ? each.restore : each.mockRestore).call(each);
  }
}

/** The same without the messages. */
export async function places(place: Place | Tree, args: string[] = [], env: Env = {}) {
  return (await findings(place, args, env)).map(({ rule, path, line }) => `${rule} ${path}:${line}`);
}

export function verdicts(found: Finding[]) {
  return found.map(({ severity, rule, path, line }) => `${severity} ${rule} ${path}:${line}`);
}
