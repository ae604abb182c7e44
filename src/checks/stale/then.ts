import type { Fault } from '../../finding';

/** Where an instruction file is, and where it was at the base. */
export interface Then {
  folder: string;
  oldFolder: string;
}

/** Something that a file names and that is gone. `subject` is its name as written. */
export type Gone = Omit<Fault, 'path'> & { subject: string };
