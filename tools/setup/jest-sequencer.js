// @ts-check
// Runs the slow files first, which Jest knows only from its second run. Plain JavaScript, as Jest loads it as it is.
const { default: Sequencer } = require('@jest/test-sequencer');

/** @typedef {Parameters<import('@jest/test-sequencer').default['sort']>[0][number]} Test */

/** Where tests start drivers or compilers. */
const SLOW_FOLDERS = /[/\\](tools|runner|golden|executor)[/\\]/;

/**
 * The cases lead, as they leave shaders and plans that the unit tests then need not make. They go by driver, so that
 * no two drivers plan the same part at once.
 * @type {(test: Test) => string}
 */
function rankOf({ path, context: { config } }) {
  if (path.endsWith('.spec.ts')) return `0 ${config.displayName?.name} ${path}`;
  return SLOW_FOLDERS.test(path.slice(config.rootDir.length)) ? '1' : '2';
}

module.exports = class SlowFirst extends Sequencer {
  /**
   * @override
   * @param {Test[]} tests
   */
  async sort(tests) {
    return (await super.sort(tests)).sort((first, second) => rankOf(first).localeCompare(rankOf(second)));
  }
};
