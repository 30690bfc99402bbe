// @ts-check
// Plain JavaScript, because tools/setup/bootstrap.js needs it before anything is built or any package installed.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

/** Longer than any set-up. It settles a lock whose holder cannot be asked, such as one from another container. */
const EXPIRY_MS = 15 * 60 * 1000;
/** A holder writes its name just after it creates the file. */
const SIGNING_MS = 5000;

/** @type {(error: unknown) => string | undefined} */
const codeOf = (error) => /** @type {NodeJS.ErrnoException} */ (error).code;

/**
 * @param {string} file
 * @returns {boolean}
 */
function isAbandoned(file) {
  try {
    const age = Date.now() - fs.statSync(file).mtimeMs;
    const [pid, host] = fs.readFileSync(file, 'utf8').split(' ');
    if (age > (pid ? EXPIRY_MS : SIGNING_MS)) return true;
    return host === os.hostname() && (Number(pid) === process.pid || !process.kill(Number(pid), 0));
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

/**
 * @param {string} file
 * @returns {boolean}
 */
function tryLock(file) {
  if (isAbandoned(file)) fs.rmSync(file, { force: true });
  try {
    fs.writeFileSync(file, `${process.pid} ${os.hostname()}`, { flag: 'wx' });
    return true;
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false;
    throw error;
  }
}

/**
 * Runs `action` in one process at a time. A lock left by a process that died is taken over.
 * @param {string} file
 * @param {() => void} action
 */
function withLock(file, action) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  for (let attempt = 0; !tryLock(file); attempt++) {
    if (attempt === 0) console.error(`Waiting for another set-up, which holds ${file}`);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 250);
  }
  try {
    action();
  } finally {
    fs.rmSync(file, { force: true });
  }
}

module.exports = { withLock };
