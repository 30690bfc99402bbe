// A real driver draws the right picture, and the golden is what is wrong.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { localread, RUN_ON_LAVAPIPE } from '../../tools/cli/testing/localread';
import type { Step } from '../case/case';
import { caseOf, draw, pass } from '../case/testing/cases';
import { readResults } from '../runner/stored/store';
import { scratchFolders } from '../runner/testing/fakes';
import { encodePng } from './png';

const scratch = scratchFolders();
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

/** The model cannot check the golden of this one, so it shows that the comparison can fail. */
const OWN_STEPS = pass([draw({ writes: [0], glsl: { fragment: 'own.frag' }, scissor: [0, 2, 4, 1] })], {
  color: ['a'],
  clearValues: { a: OPAQUE },
});
const ownShader = (values: number[]) =>
  `#version 450\nlayout(location = 0) out uvec4 color;\nvoid main() { color = uvec4(${values}); }\n`;

function caseFolder(steps: Step[], golden?: Buffer): string {
  const cwd = scratch();
  writeFileSync(path.join(cwd, 'mine.json'), JSON.stringify({ ...caseOf(steps), attachments: { a: {} } }));
  writeFileSync(path.join(cwd, 'own.frag'), ownShader(TRANSPARENT));
  if (golden) writeFileSync(path.join(cwd, 'mine.png'), golden);
  return cwd;
}
const run = (cwd: string) => localread(cwd, ...RUN_ON_LAVAPIPE, 'mine.json');
const casesIn = (cwd: string) => readResults(path.join(cwd, 'results')).cases;

test('the right golden passes', () => {
  expect(run(caseFolder(STEPS, goldenWith())).status).toBe(0);
});

test.each([
  ['one step', 4 * 6 + 1, { x: 2, y: 1, expected: [10, 21, 30, 255], actual: OPAQUE }],
  ['a colour under zero alpha', 4 * 11, { x: 3, y: 2, expected: [41, 50, 60, 0], actual: TRANSPARENT }],
])('%s fails at that texel', (_, wrongByte, first) => {
  const cwd = caseFolder(OWN_STEPS, goldenWith(wrongByte));
  expect(run(cwd).status).toBe(1);
  expect(casesIn(cwd)).toMatchObject([{ status: 'fail', mismatches: [{ attachment: 'a', differing: 1, first }] }]);
});

test.each([
  ['is out of date', STEPS, goldenWith(4 * 6 + 1)],
  ['cannot be used: it is cut short', STEPS, goldenWith().subarray(0, 50)],
])('a golden that %s is no verdict on the driver, and stays as it is', (cause, steps, golden) => {
  const cwd = caseFolder(steps, golden);
  const { status, stderr } = run(cwd);
  expect([status, casesIn(cwd)]).toEqual([2, []]);
  expect(stderr).toMatch(RegExp(`${cause}.* Run .localread golden --update mine.json`));
  const file = path.join(cwd, 'mine.png');
  expect(existsSync(file) ? readFileSync(file) : undefined).toEqual(golden);
});

test('a golden that has been lost is missed, though own shaders can do without one', () => {
  const cwd = caseFolder(OWN_STEPS);
  expect(run(cwd)).toMatchObject({ status: 0, stdout: expect.stringContaining('weaker check') });
  writeFileSync(path.join(cwd, 'mine.origin.txt'), '{ "formatVersion": 1, "route": "subpass" }');
  expect(run(cwd)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/is missing.* Run .localread golden --update mine.json/),
  });
});

test('a golden is out of date once an included shader is edited, but not for a comment', () => {
  const cwd = caseFolder(OWN_STEPS);
  const write = (file: string, text: string) => writeFileSync(path.join(cwd, file), text, 'latin1');
  write('own.frag', ownShader(TRANSPARENT).replace('40', 'RED').replace('\n', '\n#include "red.glsl"\n'));
  write('red.glsl', '#define RED 40\n');
  expect(localread(cwd, 'golden', '--update', 'mine.json').status).toBe(0);

  write('red.glsl', '// J\xfcrgen \x95\\\r\n#define RED 40\r\n');
  expect([run(cwd).status, localread(cwd, 'golden', 'mine.json').status]).toEqual([0, 0]);
  write('red.glsl', '#define RED 41\n');
  expect(run(cwd)).toMatchObject({ status: 2, stderr: expect.stringContaining('mine.png is out of date') });
  expect(localread(cwd, 'golden', 'mine.json').status).toBe(1);
});
