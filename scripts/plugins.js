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
// When everything that loads on demand also imports the plain run's code, that code is one chunk.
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

// A sound repository needs neither library. The checks call them synchronously, which rules out `import()`.
export const ON_FIRST_USE = {
  ignore: `export default (...args) => require('./ignore.js').default(...args);`,
  minimatch: `export const braceExpand = (...args) => require('./minimatch.js').braceExpand(...args);
    export function Minimatch(...args) { return new (require('./minimatch.js').Minimatch)(...args); }`,
};

export const withLibrariesOnFirstUse = {
  name: 'with-libraries-on-first-use',
  setup(bundler) {
    bundler.onResolve({ filter: /./, namespace: 'first-use' }, ({ path }) => ({ path, external: true }));
    bundler.onResolve({ filter: /^\w+$/ }, ({ path, importer }) =>
      Object.hasOwn(ON_FIRST_USE, path) && importer.endsWith('.ts')
        ? { path, namespace: 'first-use' }
        : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'first-use' }, ({ path }) => ({ contents: ON_FIRST_USE[path] }));
  },
};
