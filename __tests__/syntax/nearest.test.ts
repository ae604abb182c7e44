import { slipFinder } from '../../src/syntax/nearest';

test.each([
  ['run-test', ['run-tests', 'test-run', 'RunTest', 'run_test']],
  ['run-best', ['test-run', 'RunTest', 'run_test', 'run-test']],
  ['run-test-2', []],
  ['agent', []],
  ['test-tst', []],
  ['agentz', ['agents']],
  ['.agent', []],
  ['a'.repeat(256), []],
])('%s is a slip of %j', (written, expected) => {
  const names = [
    'run-tests',
    'test-run',
    'RunTest',
    'run_test',
    'run-test',
    'run-test-1',
    'agents',
    'test-test',
    'a'.repeat(255),
  ];
  expect(slipFinder(names, String)(written)).toEqual(expected);
});
