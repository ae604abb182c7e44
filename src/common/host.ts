export type Env = Readonly<Record<string, string | undefined>>;

/** All that a command takes from the process that runs it. */
export interface Host {
  cwd: string;
  env: Env;
  isTerminal: boolean;
  /** The terminal's width. */
  columns?: number;
  /** The address of the manual's page on the rules. */
  manual: string;
  /** The root of the doctor's own copy. */
  installed?: string;
  /** All of the input. It is empty on a terminal. */
  stdin: () => Promise<string>;
  stdout: (text: string) => void;
  stderr: (text: string) => void;
  /** Runs `cleanUp` before a signal ends the process. Returns the way to call that off. */
  onSignal: (cleanUp: () => void) => () => void;
}

/** How long one call to a forge, by API or by git, may take. In milliseconds. */
export function timeoutOf(env: Env): number {
  const seconds = Number(env.HARNESS_DOCTOR_TIMEOUT);
  return Math.ceil((seconds > 0 ? seconds : 60) * 1000);
}

/** What a report for people may use. */
export interface Screen {
  width: number;
  isColoured: boolean;
}

/** Below this, a rule's name and a word no longer fit on a line. */
const MIN_WIDTH = 40;

export function screenOf({ env, isTerminal, columns = 0 }: Host): Screen {
  const width = [Number(env.COLUMNS), columns].find((each) => Number.isInteger(each) && each > 0) ?? 100;
  return {
    width: Math.max(width, MIN_WIDTH),
    isColoured: isTerminal && !env.NO_COLOR && env.TERM !== 'dumb',
  };
}
