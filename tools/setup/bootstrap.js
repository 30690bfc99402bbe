// @ts-check
// Takes a fresh clone to the point where TypeScript runs: installs the packages and builds dist/, each only when stale.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { build } = require('./build');

const root = path.resolve(__dirname, '..', '..');
const lockFile = path.join(root, '.install.lock');

/** @type {(file: string) => Record<string, { version?: string, optional?: boolean }>} */
const packagesIn = (file) => JSON.parse(fs.readFileSync(path.join(root, file), 'utf8')).packages;

/** @returns {boolean} Whether the record that npm writes at the end of an install matches the lock file. */
function isInstalled() {
  const record = path.join('node_modules', '.package-lock.json');
  if (!fs.existsSync(path.join(root, record))) return false;
  const installed = packagesIn(record);
  return Object.entries(packagesIn('package-lock.json')).every(
    ([name, { version, optional }]) => name === '' || optional || installed[name]?.version === version,
  );
}

/** @returns {boolean} Whether this process now holds the lock. It removes a lock whose holder has died. */
function tryLock() {
  try {
    fs.writeFileSync(lockFile, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if (/** @type {NodeJS.ErrnoException} */ (error).code !== 'EEXIST') throw error;
  }
  try {
    const holder = Number(fs.readFileSync(lockFile, 'utf8'));
    if (holder > 0) process.kill(holder, 0);
    else if (Date.now() - fs.statSync(lockFile).mtimeMs > 5000) fs.rmSync(lockFile);
  } catch (error) {
    if (/** @type {NodeJS.ErrnoException} */ (error).code === 'ESRCH') fs.rmSync(lockFile, { force: true });
  }
  return false;
}

function install() {
  while (!tryLock()) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);
  try {
    if (isInstalled()) return;
    console.error('Installing Node packages');
    const command = 'npm ci --include=dev --ignore-scripts --loglevel=error';
    const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ['ignore', 2, 2] });
    if (status !== 0) throw new Error(`"${command}" failed`);
  } finally {
    fs.rmSync(lockFile, { force: true });
  }
}

try {
  if (process.argv[2] !== '--build-only' && !isInstalled()) install();
  build(root);
} catch (error) {
  console.error(`localread: set-up failed: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 2;
}
