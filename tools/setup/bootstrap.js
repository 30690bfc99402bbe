// @ts-check
// Takes a fresh clone to the point where TypeScript runs: installs the packages and builds dist/, each only when stale.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { withLock } = require('../../suite/stack/setup/lock');
const { build } = require('./build');

const root = path.resolve(__dirname, '..', '..');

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

function install() {
  if (isInstalled()) return;
  console.error('Installing Node packages');
  const command = 'npm ci --include=dev --ignore-scripts --loglevel=error';
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) throw new Error(`"${command}" failed`);
}

try {
  if (process.argv[2] !== '--build-only' && !isInstalled()) withLock(path.join(root, '.install.lock'), install);
  build(root);
} catch (error) {
  console.error(`localread: set-up failed: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 2;
}
