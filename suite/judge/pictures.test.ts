import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { formatNamed } from '../formats/format';
import { blankPlane } from '../formats/plane';
import { decodePng } from '../golden/png';
import { comparePlanes } from './compare';
import { writePictures } from './pictures';

const folder = mkdtempSync(path.join(tmpdir(), 'localread-pictures-'));
afterAll(() => rmSync(folder, { recursive: true }));
const read = (file: string) => readFileSync(path.join(folder, file));

function picturesOf(width: number, height: number, wrong: [number, number][]) {
  const shape = { name: 'a', format: formatNamed('r8_unorm').aspects[0], width, height, layers: 1, samples: 1 };
  const [expected, actual] = [blankPlane(shape), blankPlane(shape)];
  for (const [x, y] of wrong) actual.codes[y * width + x] = 7;
  return writePictures(comparePlanes([expected], [actual])[0], `${width}`, folder);
}

function redPixels(file: string) {
  const { width, data } = decodePng(read(file));
  const places = Array.from({ length: data.length / 4 }, (_, at) => at);
  return places
    .filter((at) => data[4 * at] === 255 && data[4 * at + 1] === 0)
    .map((at) => [at % width, Math.floor(at / width)]);
}

test('a small image is shown whole', () => {
  const files = picturesOf(200, 15, [[199, 3]]);
  expect(files.overview).toBeUndefined();
  expect(redPixels(files.diff)).toEqual([[199, 3]]);
});

test('a frame has a window on its first difference, and an overview in which a lone texel still shows', () => {
  const files = picturesOf(1200, 200, [
    [1190, 109],
    [7, 198],
  ]);
  const { window, actual } = JSON.parse(read(files.texels).toString());
  expect(window).toEqual({ left: 1072, top: 64, width: 128, height: 128 });
  expect(redPixels(files.diff)).toEqual([[118, 45]]);
  expect(actual.indexOf(7)).toBe(45 * 128 + 118);
  // The third panel starts at 816, and is a third of the size.
  expect(redPixels(files.overview)).toEqual([
    [816 + 396, 36],
    [816 + 2, 66],
  ]);
});
