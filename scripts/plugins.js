// What esbuild needs to be told so that a run loads only the code that it uses.
import { join, relative, sep } from 'node:path';

// @actions/core imports an HTTP client and a process runner for features that the action does not use.
export const withoutUnusedToolkit = {
  name: 'without-unused-toolkit',
  setup(bundler) {
    bundler.onResolve({ filter: /\/(?:oidc-utils|platform)\.js$/ }, ({ importer, resolveDir, path }) =>
      /@actions.core/.test(importer) ? { path: join(resolveDir, path), sideEffects: false } : undefined,
    );
  },
};

// esbuild makes a chunk for each set of importers, and a plain run would open dozens of files.
// When everything that loads on demand also imports the plain run's code, that code is two chunks: the start, and the checks.
export const withOneCoreChunk = {
  name: 'with-one-core-chunk',
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, ({ kind, importer, resolveDir, path }) =>
      kind === 'dynamic-import' && !importer.includes('node_modules')
        ? { path: relative('.', join(resolveDir, path)).replaceAll(sep, '/'), namespace: 'on-demand' }
        : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'on-demand' }, ({ path }) => ({
      contents: `import './src/commands/check'; import './src/commands/start'; export * from './${path}';`,
      resolveDir: '.',
    }));
  },
};

// These load on first use, each from a file of its own: see src/syntax/libraries.ts.
export const LIBRARIES = ['ignore', 'jsonc-parser', 'markdown-it', 'minimatch', 'smol-toml', 'yaml'];

export const withLibrariesInOwnFiles = {
  name: 'with-libraries-in-own-files',
  setup(bundler) {
    bundler.onLoad({ filter: /src.syntax.libraries\.ts$/ }, () => ({
      contents: `export const library = (name) => module.require('./' + name + '.js');`,
    }));
  },
};
