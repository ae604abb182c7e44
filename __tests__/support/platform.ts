import { test } from '@jest/globals';

/** For what Windows does not have: pipes, modes, a POSIX shell, names with control characters. */
export const posixTest = process.platform === 'win32' ? test.skip : test;

/** For names that only Linux allows: twins in letter case, and bytes that are not UTF-8. */
export const linuxTest = process.platform === 'linux' ? test : test.skip;

/** Only root can hand a repository to another owner. */
export const rootTest = process.getuid?.() === 0 ? test : test.skip;
