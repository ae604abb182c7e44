// What one repository lets agents do or run, and how much they load at their start.
import { unrestricted } from '../checks/access';
import type { RunContext } from '../doctor/run-context';
import { type Access, accessOf } from '../harness/access';
import { bytesSent } from '../harness/context';
import { Harness, harnessOf } from '../harness/harness';
import type { ListedAccess, Row } from '../reports/audit/result';
import { redact } from '../syntax/credentials';
import { shortened } from '../syntax/words';

const MAX_VALUE_LENGTH = 300;

export function stockOf({ snapshot, policy }: RunContext): Required<Pick<Row, 'access' | 'bytesAtStart'>> {
  const harness = harnessOf(snapshot, policy);
  return {
    // Without the policy, so that a repository's `exclude` or `tools` hides nothing from the organisation.
    access: accessOf(new Harness(snapshot, {})).map(listed),
    bytesAtStart: Object.fromEntries(
      harness.tools().map((tool) => [tool.id, bytesSent(harness.context(tool, { start: '' }))]),
    ),
  };
}

function listed(access: Access): ListedAccess {
  const { tool, kind, value, path, line } = access;
  return {
    tool: tool.id,
    kind,
    value: shortened(redact(value), MAX_VALUE_LENGTH),
    path: redact(path),
    line,
    unrestricted: unrestricted(access).length > 0 || undefined,
  };
}
