// @ts-check
// Lets Jest transpile the sources as the build does, which takes a fraction of the time of ts-jest.
// Neither checks the types: `npm run typecheck` does.
const { hash } = require('node:crypto');
const { transformSync, version } = require('esbuild');
const { TRANSPILING } = require('./build');

/** @type {import('esbuild').TransformOptions} */
const OPTIONS = {
  ...TRANSPILING,
  sourcemap: true,
  // Without the mark, a default import would give the whole module.
  footer: `${TRANSPILING.footer} Object.defineProperty(module.exports, '__esModule', { value: true });`,
};

/** @type {import('@jest/transform').SyncTransformer | undefined} */
let tsJest;

/** @type {import('@jest/transform').SyncTransformer} */
module.exports = {
  getCacheKey: (text, file, { instrument }) => hash('sha1', JSON.stringify([version, OPTIONS, instrument, file, text])),
  process(text, file, options) {
    if (!/^jest\.mock\(/m.test(text)) return transformSync(text, { ...OPTIONS, sourcefile: file });
    // It moves such a call ahead of the imports.
    tsJest ??= require('ts-jest').default.createTransformer({
      tsconfig: { module: 'commonjs', moduleResolution: 'bundler', rootDir: '.' },
    });
    return tsJest.process(text, file, options);
  },
};
