// The scenes have no model, so these tests edit their shaders to imitate a wrong driver, and an unusual but correct one.
import { copyFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { loadCaseFile } from '../../suite/catalogue/case-file';
import { packageRoot } from '../../suite/common/paths';
import { goldenNameOf, GoldenStore } from '../../suite/golden/store';
import { readResults } from '../../suite/runner/stored/store';
import { scratchFolders } from '../../suite/runner/testing/fakes';
import { localread, RUN_ON_LAVAPIPE } from '../cli/testing/localread';

const scratch = scratchFolders();
const SPLIT = 'split-greyscale-kept-mapped';

type Edits = Record<string, (glsl: string) => string>;

/** Copies the dynamic route of a scene, and its golden. Shaders beside a case file come first. */
function writeEdited(folder: string, name: string, scene: string, edits: Edits) {
  const testCase = loadCaseFile(path.join(packageRoot, 'cases/scene', `${scene}.json`));
  cpSync(path.join(packageRoot, 'shaders'), folder, { recursive: true });
  writeFileSync(path.join(folder, 'case.json'), JSON.stringify({ ...testCase, name, routes: ['dynamic'] }));
  copyFileSync(new GoldenStore().fileOf(goldenNameOf(testCase)), path.join(folder, 'case.png'));
  for (const [shader, edit] of Object.entries(edits)) {
    const file = path.join(folder, 'scene', shader);
    const glsl = readFileSync(file, 'utf8');
    expect(edit(glsl)).not.toBe(glsl);
    writeFileSync(file, edit(glsl));
  }
}

/** Runs them all at once, and gives their results in order. */
function runEdited(copies: [scene: string, edits: Edits][]) {
  const cwd = scratch();
  copies.forEach((copy, place) => writeEdited(path.join(cwd, `cases/${place}`), `edited.copy_${place}`, ...copy));
  localread(cwd, ...RUN_ON_LAVAPIPE, 'cases/');
  const { cases } = readResults(path.join(cwd, 'results'));
  return copies.map((_, place) => cases.find(({ name }) => name === `localread.edited.copy_${place}.dynamic`));
}

describe('with a constant in the place of a read', () => {
  const READS = [
    [SPLIT, 'split/by-local-read.frag', 'triangle'],
    ['color-and-depth', 'chess/color-and-depth.frag', 'storedColor'],
    ['color-and-depth', 'chess/color-and-depth.frag', 'storedDepth'],
    ...['deferred-clear-glass', 'deferred-frosted-glass'].flatMap((scene) => [
      [scene, 'chess/lighting.glsl', 'storedPosition'],
      [scene, 'chess/lighting.glsl', 'storedNormal'],
      [scene, 'chess/lighting.glsl', 'storedAlbedo'],
      [scene, 'chess/pane.glsl', 'storedPosition'],
    ]),
  ];
  const without = (input: string) => (glsl: string) =>
    glsl.replace(`subpassLoad(${input})`, 'vec4(0.0, 1.0, 0.0, 0.0)');
  let results;
  beforeAll(
    () => void (results = runEdited(READS.map(([scene, shader, input]) => [scene, { [shader]: without(input) }]))),
  );

  test.each(READS.map((read, place) => [...read, place]))(
    '%s fails when %s lacks %s',
    (_scene, _shader, _input, place) => {
      expect(results[place].mismatches?.[0].differing).toBeGreaterThan(200);
    },
  );
});

/** Rounds vertices down to a sixteenth of a pixel, the coarsest snapping that Vulkan allows. */
const snappingCoarsely = (width: number, height: number) => (glsl: string) =>
  `${glsl.replace('void main()', 'void place()')}
  void main() {
    place();
    vec2 grid = 8.0 * vec2(${width}, ${height}) / gl_Position.w;
    gl_Position.xy = floor(gl_Position.xy * grid) / grid;
  }`;

/** Shrinks each output by up to one step of a half float or of 8 bits, as rounding towards zero would. */
const roundingDown = (glsl: string) =>
  `${glsl.replace('void main()', 'void fill()')}
  vec4 truncated(vec4 value) { return uintBitsToFloat(floatBitsToUint(value) & ~0x1fffu); }
  void main() {
    fill();
    storedPosition = truncated(storedPosition);
    storedNormal = truncated(storedNormal);
    storedAlbedo = floor(storedAlbedo * 255.0) / 255.0;
  }`;

const COARSE_CHESS = {
  'chess/set.vert': snappingCoarsely(320, 240),
  'chess/pane.vert': snappingCoarsely(320, 240),
  'chess/g-buffer.frag': roundingDown,
};

describe('with coarse snapping and rounding towards zero', () => {
  const COPIES: [string, Edits][] = [
    [SPLIT, { 'split/triangle.vert': snappingCoarsely(256, 192) }],
    ['color-and-depth', COARSE_CHESS],
    ['deferred-clear-glass', COARSE_CHESS],
    ['deferred-frosted-glass', COARSE_CHESS],
  ];
  let results;
  beforeAll(() => void (results = runEdited(COPIES)));

  test.each(COPIES.map(([scene], place) => [scene, place]))('%s passes', (_, place) => {
    expect(results[place]).toMatchObject({ status: 'pass' });
  });
});
