import { digest } from './hash';

const TOKENS = [
  { kind: 'GitLab token', prefix: 'gl(?:pat|dt|cbt|oas)-', body: '[\\w-]{20,}(?:\\.[\\w-]+)*' },
  { kind: 'GitHub token', prefix: 'gh[pousr]_', body: '[A-Za-z0-9]{36,}' },
  { kind: 'GitHub token', prefix: 'github_pat_', body: '\\w{50,}' },
  { kind: 'Anthropic key', prefix: 'sk-ant-', body: '[\\w-]{32,}' },
  { kind: 'OpenAI key', prefix: 'sk-proj-', body: '[\\w-]{32,}' },
];

// A key's lines may be quoted, commented out, or joined by `\n` in JSON.
const KEY_GAP = String.raw`(?:[\s>"',#*]|//(?=\s)|\\[nr]|(?:Proc-Type|DEK-Info|Version|Comment):.{0,80}[\r\n]){0,200}`;
const PRIVATE_KEY = String.raw`(-----BEGIN [A-Z ]{0,30}PRIVATE KEY(?: BLOCK)?-----${KEY_GAP})([A-Za-z0-9+/]{32}[A-Za-z0-9+/=\s\\>"',#*]*)`;

const ANY_TOKEN = new RegExp(`(${TOKENS.map(({ prefix }) => prefix).join('|')})[\\w.-]{15,}[\\w-]`, 'g');
const ANY_KEY = new RegExp(PRIVATE_KEY, 'g');
const PATTERNS = [
  ...TOKENS.map(({ kind, prefix, body }) => ({
    kind,
    pattern: new RegExp(`(?<![A-Za-z0-9])(${prefix})(${body})`, 'g'),
  })),
  { kind: 'private key', pattern: ANY_KEY },
];
const PLACEHOLDER =
  /x{5}|0{6}|12345|abcde|example|placeholder|your[_-]|redacted|dummy|sample|[_-](?:fake|test|here|token|key)(?:[_-]|$)/i;

/** Hides more than `credentialsIn` finds: a placeholder hidden by mistake costs nothing. Lines stay as they are. */
export function redact(text: string): string {
  return text
    .replace(ANY_TOKEN, '$1[redacted]')
    .replace(ANY_KEY, (_, head: string, body: string) => head + body.replace(/[\w+/=]+/g, '[redacted]'));
}

/** In order. `id` tells two credentials apart without giving either away. */
export function credentialsIn(text: string): { kind: string; index: number; id: string }[] {
  return PATTERNS.flatMap(({ kind, pattern }) =>
    [...text.matchAll(pattern)]
      .filter((match) => looksRandom(match[2].slice(0, 128)))
      .map(({ index, 2: secret }) => ({ kind, index, id: digest(secret) })),
  ).sort((left, right) => left.index - right.index);
}

function looksRandom(secret: string): boolean {
  return (
    !PLACEHOLDER.test(secret) && new Set(secret).size >= 10 && /[a-z]/.test(secret) && /[A-Z]/.test(secret)
  );
}
