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

/** Runs the dynamic route of a copy of the scene against its golden. Shaders beside a case file come first. */
function runEdited(scene: string, edits: Record<string, (glsl: string) => string>) {
  const cwd = scratch();
  const testCase = loadCaseFile(path.join(packageRoot, 'cases/scene', `${scene}.json`));
  writeFileSync(path.join(cwd, 'case.json'), JSON.stringify({ ...testCase, routes: ['dynamic'] }));
  copyFileSync(new GoldenStore().fileOf(goldenNameOf(testCase)), path.join(cwd, 'case.png'));
  cpSync(path.join(packageRoot, 'shaders'), cwd, { recursive: true });
  for (const [shader, edit] of Object.entries(edits)) {
    const file = path.join(cwd, 'scene', shader);
    const glsl = readFileSync(file, 'utf8');
    expect(edit(glsl)).not.toBe(glsl);
    writeFileSync(file, edit(glsl));
  }
  localread(cwd, ...RUN_ON_LAVAPIPE, 'case.json');
  return readResults(path.join(cwd, 'results')).cases[0];
}

test.each([
  [SPLIT, 'split/by-local-read.frag', 'triangle'],
  ['color-and-depth', 'chess/color-and-depth.frag', 'storedColor'],
  ['color-and-depth', 'chess/color-and-depth.frag', 'storedDepth'],
  ...['deferred-clear-glass', 'deferred-frosted-glass'].flatMap((scene) => [
    [scene, 'chess/lighting.glsl', 'storedPosition'],
    [scene, 'chess/lighting.glsl', 'storedNormal'],
    [scene, 'chess/lighting.glsl', 'storedAlbedo'],
    [scene, 'chess/pane.glsl', 'storedPosition'],
  ]),
])('%s fails when %s reads a constant for %s', (scene, shader, input) => {
  const { mismatches } = runEdited(scene, {
    [shader]: (glsl) => glsl.replace(`subpassLoad(${input})`, 'vec4(0.0, 1.0, 0.0, 0.0)'),
  });
  expect(mismatches?.[0].differing).toBeGreaterThan(200);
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

test.each([
  [SPLIT, { 'split/triangle.vert': snappingCoarsely(256, 192) }],
  ['color-and-depth', COARSE_CHESS],
  ['deferred-clear-glass', COARSE_CHESS],
  ['deferred-frosted-glass', COARSE_CHESS],
])('%s passes with coarse snapping and rounding towards zero', (scene, edits) => {
  expect(runEdited(scene, edits)).toMatchObject({ status: 'pass' });
});
