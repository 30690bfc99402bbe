// The harness can fail: a real driver draws the right picture, and the golden is what is wrong.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { localread, RUN_ON_LAVAPIPE } from '../../tools/cli/testing/localread';
import { caseOf, draw, pass } from '../case/testing/cases';
import { readResults } from '../runner/store';
import { scratchFolders } from '../runner/testing/fakes';
import { encodePng } from './png';

const cwd = scratchFolders()();
const [OPAQUE, TRANSPARENT] = [
  [10, 20, 30, 255],
  [40, 50, 60, 0],
];
const STEPS = pass([draw({ writes: [{ location: 0, value: TRANSPARENT }], scissor: [0, 2, 4, 1] })], {
  color: ['a'],
  clearValues: { a: OPAQUE },
});

/** The golden, written out by hand, with one step added to one byte if asked. */
function goldenWith(wrongByte = undefined) {
  const data = Uint8Array.from([...Array(8).fill(OPAQUE), ...Array(4).fill(TRANSPARENT)].flat());
  if (wrongByte !== undefined) data[wrongByte]++;
  return encodePng({ width: 4, height: 3, data });
}

const GOLDENS = {
  right: goldenWith(),
  one_step: goldenWith(4 * 6 + 1),
  zero_alpha: goldenWith(4 * 11),
  damaged: goldenWith().subarray(0, 50),
  missing: undefined,
};
let run, results;

beforeAll(() => {
  for (const [name, golden] of Object.entries(GOLDENS)) {
    // The model stands in for a missing golden outside the suite, unless the case has its own GLSL.
    const steps = golden ? STEPS : pass([draw({ glsl: { fragment: 'empty.frag' } })], { color: ['a'] });
    const testCase = { ...caseOf(steps, { name: `unit.${name}` }), attachments: { a: {} } };
    writeFileSync(path.join(cwd, `${name}.json`), JSON.stringify(testCase));
    if (golden) writeFileSync(path.join(cwd, `${name}.png`), golden);
  }
  writeFileSync(path.join(cwd, 'empty.frag'), '#version 450\nvoid main() {}\n');
  run = localread(cwd, ...RUN_ON_LAVAPIPE, ...Object.keys(GOLDENS).map((name) => `${name}.json`));
  const { cases } = readResults(path.join(cwd, 'results'));
  results = Object.fromEntries(cases.map((result) => [result.name.split('.')[2], result]));
});

test('the right golden passes, and the others make the run exit 1', () => {
  expect([results.right.status, run.status]).toEqual(['pass', 1]);
});

test.each([
  ['one_step', { x: 2, y: 1, expected: [10, 21, 30, 255], actual: OPAQUE }],
  ['zero_alpha', { x: 3, y: 2, expected: [41, 50, 60, 0], actual: TRANSPARENT }],
])('%s fails at that texel', (name, first) => {
  expect(results[name]).toMatchObject({ status: 'fail', mismatches: [{ attachment: 'a', differing: 1, first }] });
});

test.each([
  ['missing', 'is missing'],
  ['damaged', 'cannot be used: it is cut short'],
])('a %s golden fails', (name, cause) => {
  expect(results[name]).toMatchObject({ status: 'fail', reason: expect.stringContaining(cause) });
});

test('a run never rewrites a golden', () => {
  expect(readFileSync(path.join(cwd, 'one_step.png'))).toEqual(GOLDENS.one_step);
});
