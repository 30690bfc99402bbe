// @ts-check
// Transpiles cases/, suite/ and tools/ to dist/, file by file. Plain JavaScript, because it runs before anything is built.
const { hash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');
const { rename } = require('../../suite/common/rename');

const SOURCE_FOLDERS = ['cases', 'suite', 'tools'];
/** The HTML report's browser code, which is bundled instead. */
const PAGE_FOLDER = path.join('suite', 'report', 'html', 'page');
const PAGE_BUNDLE = `${PAGE_FOLDER}.json`;
/** Makes and loads bytecode. */
const LOADER = path.join('suite', 'common', 'precompiled');

/**
 * @param {string} root
 * @param {string} folder
 * @returns {string[]} The files under `folder`, relative to `root`.
 */
function filesUnder(root, folder) {
  if (!fs.existsSync(path.join(root, folder))) return [];
  return fs.readdirSync(path.join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const child = path.join(folder, entry.name);
    return entry.isDirectory() ? filesUnder(root, child) : [child];
  });
}

/** @type {(file: string) => boolean} */
const isSource = (file) =>
  /\.(ts|js|json|css)$/.test(file) && !/(\.(test|spec|d)\.ts|tsconfig\.json|package\.json)$/.test(file);

/** @type {(source: string) => boolean} */
const isOfPage = (source) => source.startsWith(PAGE_FOLDER + path.sep);

/** @type {(source: string) => boolean} */
const isProgram = (source) => /(^|\W)(main|start)\.ts$/.test(source);

/** @type {(source: string) => string} */
const outputOf = (source) => (isOfPage(source) ? PAGE_BUNDLE : source.replace(/\.ts$/, '.js'));

/**
 * Another build or a running worker may read the file at any moment, so it appears whole.
 * @param {string} file
 * @param {string | Uint8Array} contents
 */
function replaceFile(file, contents) {
  const partial = `${file}.${process.pid}.partial`;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(partial, contents, {
    mode: typeof contents === 'string' && contents.startsWith('#!') ? 0o755 : 0o644,
  });
  rename(partial, file);
}

/** @type {import('esbuild').TransformOptions} */
const TRANSPILING = {
  loader: 'ts',
  format: 'cjs',
  platform: 'node',
  target: 'node20',
  // `import()` becomes `require`, which resolves paths without an extension.
  supported: { 'dynamic-import': false },
  // esbuild exports through two getters, which every call between files would pay for.
  footer: 'module.exports = { ...module.exports };',
};

/**
 * @param {string} root
 * @param {string} source
 * @returns {string}
 */
function transpile(root, source) {
  const text = fs.readFileSync(path.join(root, source), 'utf8');
  if (!source.endsWith('.ts')) return text;
  const loader = `./${path.relative(path.dirname(source), LOADER).replaceAll(path.sep, '/')}`;
  const banner = isProgram(source) ? `require = require('${loader}').startProgram(__filename);` : '';
  return require('esbuild').transformSync(text, { ...TRANSPILING, banner, sourcefile: source }).code;
}

/**
 * Until this is done, the script runs from its source.
 * @param {string} dist
 * @param {string} script
 */
function addBytecode(dist, script) {
  const { bytecodeFileOf, precompile } = require(path.join(dist, LOADER));
  replaceFile(bytecodeFileOf(script), precompile(script));
}

/**
 * @param {string} root
 * @returns {string} JSON that holds the page's `script` and `style`, and those of `show`, for their writers to embed.
 */
function bundlePage(root) {
  /** @type {(entry: string) => string} */
  const bundle = (entry) =>
    require('esbuild').buildSync({
      entryPoints: [path.join(root, PAGE_FOLDER, entry)],
      bundle: true,
      minify: true,
      write: false,
    }).outputFiles[0].text;
  const show = { script: bundle('show.ts'), style: bundle('styles/show.css') };
  return JSON.stringify({ script: bundle('main.ts'), style: bundle('styles/index.css'), show });
}

/**
 * Compiles the case schema, which is made from the stages up to suite/case.
 * @param {string} dist
 * @param {string[]} changed
 * @returns {string[]} The script, if it had to be written.
 */
function precompileSchema(dist, changed) {
  const generator = path.join(dist, 'suite', 'case', 'schema', 'precompile.js');
  const validator = path.join(dist, 'case-validator.js');
  const isStale = !fs.existsSync(validator) || changed.some((file) => /^suite.(formats|plan|case)\b/.test(file));
  if (!isStale || !fs.existsSync(generator)) return [];
  replaceFile(validator, require(generator).validatorSource());
  return [validator];
}

/**
 * Makes one script of the worker, which starts in a fraction of the time that its modules take.
 * @param {string} root
 * @param {string[]} changed
 * @returns {string[]} The script, if it had to be written.
 */
function bundleWorker(root, changed) {
  const entry = path.join('suite', 'worker', 'main.ts');
  const file = path.join(root, 'dist', 'worker.js');
  const isStale = !fs.existsSync(file) || changed.some((source) => source.startsWith('suite'));
  if (!isStale || !fs.existsSync(path.join(root, entry))) return [];
  const { format, platform, target, supported } = TRANSPILING;
  const [{ text: code }] = require('esbuild').buildSync({
    ...{ format, platform, target, supported },
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    packages: 'external',
    write: false,
  }).outputFiles;
  replaceFile(file, `'use strict';\nconst WORKER_DIGEST = '${hash('sha256', code)}';\n${code}`);
  return [file];
}

/**
 * Brings `root`/dist up to date.
 * @param {string} root
 * @returns {string[]} The sources that had changed.
 */
function build(root) {
  const dist = path.join(root, 'dist');
  const stampFile = path.join(dist, '.sources');
  const built = new Set(fs.existsSync(stampFile) ? fs.readFileSync(stampFile, 'utf8').split('\n') : []);
  const sources = SOURCE_FOLDERS.flatMap((folder) => filesUnder(root, folder)).filter(isSource);
  const stamps = sources.map((source) => {
    const { size, mtimeMs } = fs.statSync(path.join(root, source));
    return `${source} ${size} ${mtimeMs}`;
  });

  const present = new Set(SOURCE_FOLDERS.flatMap((folder) => filesUnder(dist, folder)));
  const wanted = new Set(sources.map(outputOf));
  for (const file of present) {
    const isWanted = wanted.has(file.replace(/\.bytecode$/, '')) || file.endsWith('.partial');
    if (!isWanted) fs.rmSync(path.join(dist, file), { force: true });
  }

  const changed = sources.filter((source, index) => !built.has(stamps[index]) || !present.has(outputOf(source)));
  const modules = changed.filter((source) => !isOfPage(source));
  for (const source of modules) replaceFile(path.join(dist, outputOf(source)), transpile(root, source));
  const written = [
    ...modules.map((source) => path.join(dist, outputOf(source))),
    ...precompileSchema(dist, changed),
    ...bundleWorker(root, changed),
  ];
  if (wanted.has(`${LOADER}.js`)) for (const file of written) if (file.endsWith('.js')) addBytecode(dist, file);
  // The page imports from other stages too, so any change may concern it.
  if (changed.length > 0 && wanted.has(PAGE_BUNDLE)) replaceFile(path.join(dist, PAGE_BUNDLE), bundlePage(root));
  if (changed.length > 0) replaceFile(stampFile, stamps.join('\n'));
  return changed;
}

module.exports = { TRANSPILING, build };
