import { EventEmitter } from 'node:events';
import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { Readable } from 'node:stream';
import { failureCodeOf } from '../../src/commands/main';
import { start } from '../../src/commands/start';
import { doctor, report } from '../support/doctor';
import { IGNORES, repo, RULES, scratch, soundRepo } from '../support/repo';

describe('the command line', () => {
  test('prints a line a check, and details below it', async () => {
    expect(await doctor(soundRepo({ 'sub/AGENTS.md': RULES, 'sub/CLAUDE.md': '# Rules\n' }))).toEqual({
      code: 1,
      stderr: '',
      stdout: [
        'Check: CLAUDE.md / AGENTS.md parity ...................... FAIL',
        '  sub/: CLAUDE.md differs from AGENTS.md (sub/CLAUDE.md:1). Copy sub/AGENTS.md to sub/CLAUDE.md, or run `harness-doctor --fix`. [parity/differs]',
        'Check: .ai/ reference resolution ......................... OK',
        'Check: .gitignore coverage ............................... OK',
        'Check: Forbidden committed files ......................... OK',
        'Note: `strict` is only the default, and `--preset team` fits here: run `harness-doctor init`.\n',
      ].join('\n'),
    });
  });

  test.each([['--help'], ['-h'], ['--fix', '--help'], ['ci', '--help']])(
    '%s needs no repository',
    async (...args) => {
      expect(await doctor({ root: scratch() }, args)).toEqual({
        code: 0,
        stderr: '',
        stdout: expect.stringContaining('Usage:'),
      });
    },
  );

  test("--version is the package's", async () => {
    const { version } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
    expect(await doctor({ root: scratch() }, ['--version'])).toEqual({
      code: 0,
      stderr: '',
      stdout: `${version}\n`,
    });
  });

  test.each([
    [['--x'], 'Unknown option: --x\n'],
    [['init', 'stray'], 'Unknown option: stray\n'],
    [['context', 'a', 'b'], 'Unknown option: b\n'],
    [['constructor'], 'Unknown command or path: constructor\n'],
    [['--report-dir', 'x'], 'Unknown option: --report-dir (it belongs to: ci'],
    [['--format'], '--format needs a value\n'],
    [['-C', '--fix'], '-C needs a value\n'],
    [['--fail-on=often'], '--fail-on takes error, warning, never; not "often"\n'],
    [['--fix=yes'], '--fix takes true, false; not "yes"\n'],
  ])('%j is refused with the help', async (args, problem) => {
    const { code, stdout, stderr } = await doctor({ root: scratch() }, args);
    expect([code, stdout, stderr.slice(0, problem.length)]).toEqual([1, '', problem]);
    expect(stderr).toContain('Usage:');
  });

  test('-C of a missing folder is exit 2', async () => {
    expect(await doctor(soundRepo(), ['-C', 'gone'])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('gone is not a folder'),
    });
  });

  test('--fail-on decides what a warning and an error cost', async () => {
    const [warned, faulty] = [repo({ '.gitignore': IGNORES }), soundRepo({ 'CLAUDE.md': undefined })];
    const outcome = async (tree: typeof warned, level: string) => [
      (await doctor(tree, ['--fail-on', level])).code,
      (await report(tree, [`--fail-on=${level}`])).status,
    ];
    expect(await outcome(warned, 'error')).toEqual([0, 'OK']);
    expect(await outcome(warned, 'warning')).toEqual([1, 'FAIL']);
    expect(await outcome(faulty, 'never')).toEqual([0, 'FAIL']);
    expect((await doctor(warned)).stdout).toContain('OK\n  warning: No AGENTS.md');
  });

  test('colours only a terminal, and NO_COLOR holds', async () => {
    const tree = repo({});
    const plain = (await doctor(tree)).stdout;
    expect((await doctor(tree, [], {}, true)).stdout).toContain('\x1b[31mFAIL\x1b[0m');
    expect((await doctor(tree, [], { NO_COLOR: '1' }, true)).stdout).toBe(plain);
    expect(plain).not.toContain('\x1b');
  });
});

describe('the process', () => {
  function fakeProcess() {
    const written: string[] = [];
    const stream = Object.assign(new EventEmitter(), { write: (text: string) => written.push(text) });
    const kill = (_: number, signal: string) => written.push(signal);
    return Object.assign(new EventEmitter(), {
      argv: ['node', 'src/cli.ts'],
      cwd: () => '.',
      stdout: stream,
      stderr: stream,
      exitCode: -1,
      kill,
      written,
    });
  }

  test('shrugs off a closed pipe, and no other error of its streams', async () => {
    const fake = fakeProcess();
    await start(fake as never, async (host) => {
      host.stdout(host.manual);
      host.stderr('err');
      return 1;
    });
    expect(fake).toMatchObject({
      exitCode: 1,
      written: [expect.stringMatching(/^file:.*\/docs\/checks.md$/), 'err'],
    });
    expect(() => fake.stdout.emit('error', { code: 'EPIPE' })).not.toThrow();
    expect(() => fake.stdout.emit('error', new Error('full'))).toThrow('full');
  });

  test('cleans up once on a signal, and then lets the signal end it', async () => {
    const fake = fakeProcess();
    await start(fake as never, async (host) => (host.onSignal(() => host.stderr('clean')), 0));
    fake.emit('SIGINT', 'SIGINT');
    expect([fake.written, fake.listenerCount('SIGTERM')]).toEqual([['clean', 'SIGINT'], 0]);
  });

  test('ends a bug with exit 2 and no stack trace', async () => {
    const fake = fakeProcess();
    await start(fake as never, () => Promise.reject(new TypeError('oops')));
    expect(fake).toMatchObject({
      exitCode: 2,
      written: [expect.stringMatching(/TypeError: oops\nPlease report this.\n$/)],
    });
  });

  test('ends a bug in a stop hook with exit 1, since 2 would keep the agent from stopping', async () => {
    const fake = fakeProcess();
    await start(fake as never, () => Promise.reject(new TypeError('oops')), failureCodeOf(['--agent-hook']));
    expect(fake.exitCode).toBe(1);
  });

  test.each([
    [false, '{"é": 1}'],
    [true, ''],
  ])('reads all of stdin, and waits for none on a terminal: %s', async (isTTY, expected) => {
    const bytes = Buffer.from('{"é": 1}');
    const stdin = Readable.from([bytes.subarray(0, 3), bytes.subarray(3)], { objectMode: false });
    const fake = Object.assign(fakeProcess(), { stdin: Object.assign(stdin, { isTTY }) });
    await start(fake as never, async (host) => (host.stdout(await host.stdin()), 0));
    expect(fake.written).toEqual([expected]);
  });
});
