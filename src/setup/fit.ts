import type { ResultAsync } from 'neverthrow';
import { examine } from '../doctor/examine';
import type { Failure } from '../failure';
import { PERSONAL_FILES } from '../instructions/tools';
import { policyOf } from '../policy/policy';
import type { PresetName } from '../policy/presets';
import type { Rule } from '../policy/rules';
import type { Snapshot } from '../repo/snapshot';
import { matcherOf } from '../text/globs';

export interface Fit {
  preset: PresetName;
  reason: string;
}

/** What `strict` calls a fault, and a team may well have chosen. */
const CHOICES: Partial<Record<Rule, string>> = {
  'parity/missing': 'has AGENTS.md or CLAUDE.md without a twin',
  'parity/differs': 'has a CLAUDE.md that is not a copy of AGENTS.md',
  'parity/symlink': 'links its instruction files',
  'forbidden/tracked': 'shares skills or settings',
};

export function fittingPreset(snapshot: Snapshot): ResultAsync<Fit, Failure> {
  return examine({ snapshot, policy: policyOf({ preset: 'strict' }) }).map((diagnoses) => {
    const chosen = diagnoses.filter(({ path }) => !matcherOf(PERSONAL_FILES)(path));
    const reasons = new Set(chosen.flatMap(({ rule }) => CHOICES[rule] ?? []));
    return reasons.size > 0
      ? { preset: 'team', reason: `this repository ${[...reasons].join(', and ')}` }
      : {
          preset: 'strict',
          reason: 'this repository shares no tool settings, and has no CLAUDE.md that differs from AGENTS.md',
        };
  });
}
