// @ts-check
// Puts the cases before the unit tests. They take longest, and leave shaders and plans that those then need not make.
// Plain JavaScript, because Jest loads it as it is.
const { default: Sequencer } = require('@jest/test-sequencer');

/** @typedef {Parameters<import('@jest/test-sequencer').default['sort']>[0][number]} Test */

/** @type {(test: Test) => boolean} */
const isOfCases = ({ path }) => path.endsWith('.spec.ts');

/**
 * By driver, so that no two drivers plan the same part at once.
 * @type {(test: Test) => string}
 */
const keyOf = ({ context, path }) => `${context.config.displayName?.name} ${path}`;

module.exports = class CasesFirst extends Sequencer {
  /**
   * @override
   * @param {Test[]} tests
   */
  async sort(tests) {
    const sorted = await super.sort(tests);
    const parts = sorted.filter(isOfCases).sort((first, second) => keyOf(first).localeCompare(keyOf(second)));
    return [...parts, ...sorted.filter((test) => !isOfCases(test))];
  }
};
