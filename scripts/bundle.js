// Builds dist/ from src/. `node scripts/bundle.js DIR` builds somewhere else.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build, transform } from 'esbuild';
import { ON_FIRST_USE, withLibrariesOnFirstUse, withOneCoreChunk, withoutUnusedToolkit } from './plugins.js';

const folder = process.argv[2] ?? 'dist';

const { outputFiles, metafile } = await build({
  entryPoints: {
    cli: 'src/cli.ts',
    action: 'src/action.ts',
    ...Object.fromEntries(Object.keys(ON_FIRST_USE).map((name) => [name, name])),
  },
  outdir: folder,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  mainFields: ['module', 'main'],
  target: 'node20.19',
  legalComments: 'none',
  minify: true,
  metafile: true,
  write: false,
  plugins: [withoutUnusedToolkit, withOneCoreChunk, withLibrariesOnFirstUse],
});

// esbuild splits only ES modules, but Node starts CommonJS sooner, so each chunk is converted.
const files = new Map([['package.json', '{ "type": "commonjs" }\n']]);
for (const { path, text } of outputFiles) {
  const { code } = await transform(text, {
    format: 'cjs',
    target: 'node20.19',
    // V8 checks each regular expression literal as it loads a file, and `\p{…}` takes a millisecond.
    supported: { 'dynamic-import': false, 'regexp-unicode-property-escapes': false },
    minify: true,
    lineLimit: 500,
  });
  files.set(basename(path), code);
}
files.set('harness-doctor.schema.json', await configSchema());
files.set('THIRD-PARTY-NOTICES.txt', notices());
// The GitLab component downloads what this lists: a job token may read files, but not list a folder.
files.set('files.json', `${JSON.stringify([...files.keys()].sort(), null, 2)}\n`);

rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
for (const [name, text] of files) {
  writeFileSync(join(folder, name), text, { mode: name === 'cli.js' ? 0o755 : 0o644 });
}

/** Runs the config's one definition, to describe it to editors. */
async function configSchema() {
  const contents = `
    import { toJsonSchema } from '@valibot/to-json-schema';
    import { CONFIG } from './src/policy/schema';
    export default toJsonSchema(CONFIG, { ignoreActions: ['check'] });`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    format: 'esm',
    platform: 'node',
    write: false,
  });
  const schema = await import(
    `data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`
  );
  return `${JSON.stringify({ title: 'harness-doctor config', ...schema.default }, null, 2)}\n`;
}

function notices() {
  const bundled = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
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
