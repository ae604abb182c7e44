import { VERSION } from '../common/version';
import { type Finding, openFindings } from '../doctor/finding';
import type { Outcome } from '../doctor/run';
import { json, printable, urlPath } from './escape';
import { type Links, ruleUrl } from './links';

/** GitHub keeps this many results of a run, and refuses a file with more than 25,000. */
const MAX_RESULTS = 5000;

export function sarifReport({ report, runContext }: Outcome, links: Links): string {
  const all = openFindings(report.checks);
  const findings = all.length > MAX_RESULTS ? errorsFirst(all).slice(0, MAX_RESULTS) : all;
  const rules = [...new Set(findings.map(({ rule }) => rule))];
  const declared = runContext.checks.flatMap(({ name, rules: own }) =>
    own.map((rule) => ({ ...rule, check: name })),
  );
  const driver = {
    name: 'harness-doctor',
    version: VERSION,
    informationUri: links.manual,
    rules: rules
      .flatMap((id) => declared.filter((rule) => rule.id === id))
      .map(({ id, check, finds, loses, remedy, severity }) => ({
        id,
        shortDescription: { text: check },
        fullDescription: { text: plainText(`${finds} ${loses}`) },
        help: { text: plainText(remedy) },
        helpUri: ruleUrl(links, id),
        defaultConfiguration: { level: severity },
      })),
  };
  const results = findings.map(
    ({ rule, severity, path, line, message, help, fingerprint, column, endLine, endColumn }) => ({
      ruleId: rule,
      ruleIndex: rules.indexOf(rule),
      level: severity,
      message: { text: plainText(`${message}. ${help}`) },
      locations: [
        {
          physicalLocation: {
            artifactLocation: { uri: urlPath(path) },
            region: { startLine: line, startColumn: column, endLine, endColumn },
          },
        },
      ],
      // GitHub's code scanning reads only the second. `upload-sarif` keeps it, and warns that its own hash differs.
      partialFingerprints: { 'harnessDoctor/v1': fingerprint, primaryLocationLineHash: fingerprint },
    }),
  );
  const text = `This file has ${findings.length} of ${all.length} findings, errors first. The JSON report has all.`;
  const cut = {
    executionSuccessful: true,
    toolExecutionNotifications: [{ level: 'warning', message: { text } }],
  };
  return json({
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver },
        columnKind: 'utf16CodeUnits',
        results,
        invocations: findings === all ? undefined : [cut],
      },
    ],
  });
}

function errorsFirst(findings: readonly Finding[]): Finding[] {
  return findings.toSorted((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
}

/** In a SARIF message, brackets make a link and braces a placeholder. */
function plainText(text: string): string {
  return printable(text).replace(/[[\]]/g, '\\$&').replace(/[{}]/g, '$&$&');
}
