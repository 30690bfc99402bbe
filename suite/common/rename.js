// @ts-check
// Plain JavaScript, because tools/setup/build.js needs it before anything is built.
const fs = require('node:fs');

/** About five seconds in all. */
const PAUSES_MS = [10, 20, 50, 100, 200, 500, 1000, 1000, 2000];
const WHILE_OPEN = ['EPERM', 'EACCES', 'EBUSY'];

/**
 * Windows refuses to rename what another program has open, and its virus scanner opens every new file for a moment.
 * @param {string} from
 * @param {string} to
 * @param {NodeJS.Platform} platform
 */
function rename(from, to, platform = process.platform) {
  for (const pause of platform === 'win32' ? PAUSES_MS : []) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      if (!WHILE_OPEN.includes(/** @type {NodeJS.ErrnoException} */ (error).code ?? '')) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  fs.renameSync(from, to);
}

module.exports = { rename };
