// node scripts/compare-layouts.js FILE...: holds `context` to what real tools sent to a recording model server.
// A file is a list of `{name, cwd, read?, files, observed: [{tool, version, loaded, listed}]}`.
// Each file of a layout holds a marker such as `MK1KM`, and each skill's name begins with `zq-`.
// `context` cannot express a run that starts in a folder and then opens a file.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fromSource } from './from-source.js';

const { TOOLS } = await fromSource(`export { TOOLS } from './src/tools';`);
const layouts = process.argv.slice(2).flatMap((file) => JSON.parse(readFileSync(file, 'utf8')));
const agreements = layouts.filter(isAboutLoading).flatMap(compare);
const agreed = agreements.filter(Boolean).length;
console.log(
  `${agreed} of ${agreements.length} runs agree (${((100 * agreed) / agreements.length).toFixed(1)}%)`,
);
process.exitCode = Number(agreed < 0.98 * agreements.length);

/** The other runs call tools or commands, turn on what a person has approved, or hold nothing that could load. */
function isAboutLoading({ calls, command, prompt, claudeProject = {}, untrusted, files }) {
  const isApproved = Object.keys(claudeProject).some((key) => key !== 'hasTrustDialogAccepted');
  return (
    !(calls || command || prompt || isApproved || untrusted) && /MK\d+KM|zq-/.test(JSON.stringify(files))
  );
}

function compare(layout) {
  const root = mkdtempSync(join(tmpdir(), 'layout-'));
  write(root, layout.files);
  const runs = layout.observed.filter(({ tool, version }) =>
    TOOLS.some(
      ({ id, observed }) => id === tool && observed?.localeCompare(version, 'en', { numeric: true }) <= 0,
    ),
  );
  const context = runs.length > 0 && contextOf(root, layout.cwd || layout.read || '.', runs);
  rmSync(root, { recursive: true });

  return runs.map(({ tool, loaded, listed, notes = '' }) => {
    const loads = context[tool];
    // A run is known only by the markers in its requests, so files with one marker cannot be told apart.
    const markerOf = (path) =>
      path !== layout.read && /MK\d+KM/.exec(JSON.stringify(layout.files[path]))?.[0];
    const alike = (paths) =>
      Object.keys(layout.files).filter(
        (path) => markerOf(path) && paths.some((each) => markerOf(each) === markerOf(path)),
      );
    const sent = loads.filter(({ when }) => when !== 'listed').map(({ path, real }) => real ?? path);
    const offered = loads.map(({ name }) => name).filter((name) => name?.includes('zq-'));
    const differences = [...differencesOf(alike(sent), loaded), ...differencesOf(offered, listed)];
    // Flags and variables pick another model, which has another budget for descriptions.
    const described = !(layout.args || layout.env) && /descriptions begun (\d+)/.exec(notes)?.[1];
    const modelled = loads.filter(
      ({ name, path, bytes }) => name && bytes > name.length + path.length,
    ).length;
    if (described && Number(described) !== modelled)
      differences.push(`${modelled} descriptions, not ${described}`);
    if (differences.length > 0) console.log(`${layout.name}, ${tool}: ${differences.join(' ')}`);
    return differences.length === 0;
  });
}

function write(root, files) {
  for (const [path, value] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    if (typeof value.link === 'string') symlinkSync(value.link, join(root, path));
    else writeFileSync(join(root, path), Buffer.from(value.text ?? value, value.encoding));
  }
  execFileSync('git', ['init', '--quiet'], { cwd: root });
  execFileSync('git', ['add', '--force', '.'], { cwd: root });
}

function contextOf(root, path, runs) {
  const args = [
    resolve('dist/cli.js'),
    'context',
    path,
    '--format=json',
    `--tool=${runs.map(({ tool }) => tool)}`,
  ];
  const { tools } = JSON.parse(execFileSync(process.execPath, args, { cwd: root, encoding: 'utf8' }));
  return Object.fromEntries(tools.map(({ id, loads }) => [id, loads]));
}

/** `+` for what only the model says, and `-` for what only the tool did. */
function differencesOf(modelled, seen) {
  return [
    ...modelled.filter((each) => !seen.includes(each)).map((each) => `+${each}`),
    ...seen.filter((each) => !modelled.includes(each)).map((each) => `-${each}`),
  ];
}
