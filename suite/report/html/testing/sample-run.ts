// Made-up results for the report's tests.

import path from 'node:path';
import { PNG } from 'pngjs';
import { writeWhole } from '../../../common/files';
import type { Mismatch, TexelValues } from '../../../judge/verdict';
import type { CaseResult, RunResults } from '../../../runner/results';

export function sampleRun(cases: CaseResult[], deviceName = 'Sample GPU'): RunResults {
  return {
    formatVersion: 1,
    device: {
      name: deviceName,
      type: 'discrete',
      apiVersion: '1.4.305',
      driverName: 'sample',
      driverInfo: 'Build 7.1',
      driverVersion: 7,
      vendorId: 0x1234,
      deviceId: 1,
    },
    driver: 'system',
    layer: { path: '/layers', version: '1.4.360' },
    checks: { pixels: true, layer: true },
    selection: ['quick'],
    seconds: 12,
    cases,
  };
}

export function sampleCase(name: string, fields: Partial<CaseResult> = {}): CaseResult {
  return {
    name: `localread.${name}`,
    status: 'pass',
    expected: true,
    rules: ['LOC-1'],
    vuids: [],
    seconds: 0.004,
    ...fields,
  };
}

const [WIDTH, HEIGHT] = [16, 12];
const BOX = { left: 8, top: 2, right: 11, bottom: 4 };

type Texel = (x: number, y: number) => number[];
const isWrong = (x: number, y: number): boolean => x >= BOX.left && x <= BOX.right && y >= BOX.top && y <= BOX.bottom;
const expectedAt: Texel = (x, y) => [x * 16, y * 20, 100, 255];
const actualAt: Texel = (x, y) => [x * 16, y * 20, isWrong(x, y) ? 250 : 100, 255];
const diffAt: Texel = (x, y) => (isWrong(x, y) ? [255, 0, 0, 255] : [230, 230, 230, 255]);

function valuesOf(texel: Texel): number[] {
  return Array.from({ length: WIDTH * HEIGHT }, (_, index) => texel(index % WIDTH, Math.floor(index / WIDTH))).flat();
}

/** A gradient whose blue is wrong in one box, and whose texel (0, 0) is undefined. Its files go under `outFolder`. */
export function sampleMismatch(outFolder: string, attachment: string): Mismatch {
  function save(suffix: string, contents: string | Uint8Array): string {
    const file = `images/${attachment}.${suffix}`;
    writeWhole(path.join(outFolder, file), contents);
    return file;
  }
  function savePicture(kind: string, texel: Texel): string {
    const png = new PNG({ width: WIDTH, height: HEIGHT });
    png.data.set(valuesOf(texel));
    return save(`${kind}.png`, PNG.sync.write(png));
  }
  const texels: TexelValues = {
    formatVersion: 1,
    channels: 4,
    expected: valuesOf(expectedAt),
    actual: valuesOf(actualAt),
  };
  texels.expected.fill(null, 0, 4);
  return {
    attachment,
    format: 'r8g8b8a8_uint',
    layer: 0,
    sample: 0,
    width: WIDTH,
    height: HEIGHT,
    differing: 12,
    box: BOX,
    first: { x: 8, y: 2, expected: expectedAt(8, 2), actual: actualAt(8, 2), tolerance: 0 },
    files: {
      expected: savePicture('expected', expectedAt),
      actual: savePicture('actual', actualAt),
      diff: savePicture('diff', diffAt),
      texels: save('texels.json', JSON.stringify(texels)),
    },
  };
}
