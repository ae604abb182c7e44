import { withoutClosingStatements } from '../reports/escape';
import { digest } from '../syntax/hash';

// The bot's text stands between two HTML comments. What people add around them is kept.
// Forges store these markers, so every later release has to read this format.

export type Topic = 'request' | 'comment' | 'issue' | 'audit' | 'suggestion';

export interface Marker {
  /** A digest of the text, which spares the bot an edit that would change nothing. */
  text?: string;
  /** The commit that the bot put on the request's branch. */
  commit?: string;
  /** What the request does, so that a person's refusal can be recognised. */
  intent?: string;
  /** What proves the renames that the request follows, joined by `_`. */
  proofs?: string;
  /** `audit`, if an audit made the request. */
  by?: string;
  /** The intent of an audit's request that the repository's own job closed. */
  overruled?: string;
  /** Which job keeps the comment, issue or suggestion. Without it, the first job that finds the post does. */
  job?: string;
  /** When the audit that the issue reports began, in milliseconds since 1970. */
  at?: string;
  /** A digest of what the comment or issue reports, so that a person's closing can be recognised. */
  findings?: string;
  /** A digest of a suggestion's path, and of its lines before and after. */
  edit?: string;
}

const END = '<!-- /harness-doctor -->';

function opening(topic: Topic): RegExp {
  return new RegExp(`^<!-- harness-doctor v1 ${topic}((?: \\w+=\\w+)*) -->`, 'm');
}

export function markerIn(body: string, topic: Topic): Marker | undefined {
  const fields = opening(topic).exec(body)?.[1];
  return fields === undefined
    ? undefined
    : Object.fromEntries(
        fields
          .split(' ')
          .slice(1)
          .map((field) => field.split('=') as [string, string]),
      );
}

export function marked(topic: Topic, text: string, marker: Marker): string {
  const fields = Object.entries({ text: digest(text), ...marker }).map(([key, value]) => ` ${key}=${value}`);
  return `<!-- harness-doctor v1 ${topic}${fields.join('')} -->\n\n${withoutClosingStatements(text.trimEnd())}\n\n${END}`;
}

/** Whether `marked` leaves this text as it is, and nothing in it could pass for a marker. */
export function mayBeMarked(text: string): boolean {
  return withoutClosingStatements(text) === text && !/<!-- \/?harness-doctor (?:v\d|-->)/.test(text);
}

/** Whether a post already holds this marked text, whatever the forge or a person did to its wording. */
export function holds(body: string, block: string): boolean {
  return body.includes(block.slice(0, block.indexOf('\n')));
}

/** The body with its marked text replaced. */
export function replaced(body: string, topic: Topic, block: string): string {
  const start = body.search(opening(topic));
  const end = body.lastIndexOf(`\n${END}`);
  return body.slice(0, start) + block + (end > start ? body.slice(end + END.length + 1) : '');
}
