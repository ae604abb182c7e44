// Draws the README's picture from a real run of the code in src/. `node scripts/picture.js FILE` draws it elsewhere.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fromSource } from './from-source.js';

const FILES = {
  '.harness-doctor.yml': 'preset: team\nrepairs: all\n',
  '.gitignore': '*.local.md\n.claude/settings.local.json\n',
  'CLAUDE.md': '@AGENTS.md\n',
  'AGENTS.md': '# Rules\n\nKeep modules small.\nBefore you add a test, read [the guide](docs/Testing.md).\n',
  'docs/testing.md': '# Testing\n',
  'api/AGENTS.md': '# API\n\nEvery route checks its input.\n',
  '.claude/skills/release/SKILL.md':
    '---\nname: release\ndescription: Tags a release, posts to #releases and closes the milestone.\n---\n',
};
const COLUMNS = 100;

const [CELL, ROW, MARGIN] = [8.4, 19, 20];
const PLAIN = 'fill="#e6edf3"';
const STYLES = {
  1: `${PLAIN} font-weight="bold"`,
  2: 'fill="#9198a1"',
  31: 'fill="#ff7b72"',
  32: 'fill="#56d364"',
  33: 'fill="#e3b341"',
  36: 'fill="#79c0ff"',
};

const { startCheck, xml } = await fromSource(`
  export { startCheck } from './src/commands/start-check';
  export { xml } from './src/reports/escape';`);

const lines = ['$ harness-doctor', '', ...(await report()).trimEnd().split('\n')];
writeFileSync(process.argv[2] ?? 'docs/report.svg', svgOf(lines));

/** What a terminal gets. */
async function report() {
  const cwd = mkdtempSync(join(tmpdir(), 'picture-'));
  const env = { PATH: process.env.PATH, HOME: cwd, GIT_CONFIG_NOSYSTEM: '1' };
  for (const [path, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
  for (const args of [['init'], ['add', '.']]) execFileSync('git', args, { cwd, env, stdio: 'pipe' });

  let output = '';
  const host = {
    cwd,
    env,
    isTerminal: true,
    columns: COLUMNS,
    manual: '',
    stdout: (text) => (output += text),
  };
  const result = await startCheck({ options: {}, operands: [] }, host);
  rmSync(cwd, { recursive: true });
  if (result.isErr()) throw new Error(JSON.stringify(result.error));
  return output;
}

function svgOf(rows) {
  const [width, height] = [Math.ceil(COLUMNS * CELL) + 2 * MARGIN, rows.length * ROW + 2 * MARGIN];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14">`,
    '<rect width="100%" height="100%" rx="8" fill="#0d1117"/>',
    ...rows.flatMap((row, index) => textsOf(row, MARGIN + index * ROW + 14)),
    '</svg>\n',
  ].join('\n');
}

/** Each run of words has its place and length, so that markers line up in any font. */
function textsOf(row, y) {
  const texts = [];
  let [style, column] = [PLAIN, 0];
  for (const piece of `[0m${row}`.split('\x1b')) {
    // A piece starts with a colour, or with either half of a link's bracket.
    const [, code, text] = /^(?:\[(\d+)m|\]8;;.*|\\)(.*)$/.exec(piece);
    if (code) style = STYLES[code] ?? PLAIN;
    for (const { 0: words, index } of text.matchAll(/\S+(?: \S+)*/g)) {
      const [x, length] = [MARGIN + (column + index) * CELL, words.length * CELL].map((each) =>
        each.toFixed(1),
      );
      texts.push(`<text x="${x}" y="${y}" textLength="${length}" ${style}>${xml(words)}</text>`);
    }
    column += text.length;
  }
  return texts;
}
