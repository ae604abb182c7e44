// Builds dist/ from src/. `node scripts/bundle.js DIR` builds somewhere else.
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build, transform } from 'esbuild';
import { fromSource } from './from-source.js';
import { LIBRARIES, withLibrariesInOwnFiles, withOneCoreChunk, withoutUnusedToolkit } from './plugins.js';

const folder = process.argv[2] ?? 'dist';

const OPTIONS = {
  bundle: true,
  platform: 'node',
  mainFields: ['module', 'main'],
  target: 'node20.19',
  legalComments: 'none',
  minify: true,
  metafile: true,
  write: false,
};

const own = await build({
  ...OPTIONS,
  entryPoints: { command: 'src/cli.ts', action: 'src/action.ts' },
  outdir: folder,
  splitting: true,
  format: 'esm',
  plugins: [withoutUnusedToolkit, withOneCoreChunk, withLibrariesInOwnFiles],
});
const libraries = await Promise.all(
  LIBRARIES.map((name) =>
    build({
      ...OPTIONS,
      stdin: { contents: `module.exports = require('${name}');`, resolveDir: '.' },
      outfile: join(folder, `${name}.js`),
      format: 'cjs',
    }),
  ),
);
const builds = [own, ...libraries];

// esbuild splits only ES modules, but Node starts CommonJS sooner, so each chunk is converted.
const files = new Map([['package.json', '{ "type": "commonjs" }\n']]);
for (const { path, text } of builds.flatMap(({ outputFiles }) => outputFiles)) {
  const { code } = await transform(text, {
    format: 'cjs',
    target: 'node20.19',
    // V8 checks each regular expression literal as it loads a file, and `\p{…}` takes a millisecond.
    supported: { 'dynamic-import': false, 'regexp-unicode-property-escapes': false },
    minify: true,
    lineLimit: 500,
  });
  // One other character doubles the size of a source in V8. esbuild leaves those in patterns, where an escape means the same.
  files.set(
    basename(path),
    code.replace(/[^\0-\x7F]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`),
  );
}
files.set('cli.js', await launcher());
files.set('harness-doctor.schema.json', await jsonSchema('configSchema', 'config'));
files.set('harness-doctor.policy.schema.json', await jsonSchema('organisationSchema', 'policy'));
files.set('THIRD-PARTY-NOTICES.txt', notices());
// A component that is included at an older commit downloads what this lists, from `main` unless `ref` is set.
files.set('files.json', `${JSON.stringify([...files.keys()].sort(), null, 2)}\n`);

rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
for (const [name, text] of files) {
  writeFileSync(join(folder, name), text, { mode: name === 'cli.js' ? 0o755 : 0o644 });
}

async function launcher() {
  const id = createHash('sha256')
    .update([...files.values()].join('\0'))
    .digest('hex')
    .slice(0, 16);
  const contents = `#!/usr/bin/env node
    import { launch } from './src/commands/launch';
    launch(process, { folder: __dirname, entry: './command.js', id: '${id}' });`;
  const { outputFiles } = await build({ ...OPTIONS, stdin: { contents, resolveDir: '.' }, format: 'cjs' });
  return outputFiles[0].text;
}

/** Runs the config's one definition, to describe it to editors. */
async function jsonSchema(definition, title) {
  const { schema } = await fromSource(`
    import { toJsonSchema } from '@valibot/to-json-schema';
    import { IDS } from './src/checks';
    import { ${definition} } from './src/policy/schema';
    export const schema = toJsonSchema(${definition}(IDS), { ignoreActions: ['check'] });`);
  return `${JSON.stringify({ title: `harness-doctor ${title}`, ...schema }, null, 2)}\n`;
}

function notices() {
  const bundled = builds
    .flatMap(({ metafile }) => Object.values(metafile.outputs))
    .flatMap(({ inputs }) => Object.keys(inputs));
  const packages = bundled.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []);
  const entries = [...new Set(packages)].map((path) => {
    const { name, version, license } = JSON.parse(readFileSync(join(path, 'package.json'), 'utf8'));
    const texts = readdirSync(path)
      .filter((file) => /^(?:licen[cs]e|copying|notice)/i.test(file))
      .map((file) => readFileSync(join(path, file), 'utf8').replaceAll('\r', '').trim());
    return [`${name} ${version} (${license})`, ...texts].join('\n\n');
  });
  return `${[...new Set(entries)].sort().join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
