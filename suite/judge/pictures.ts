import { existsSync, rmSync } from 'node:fs';
import path from 'node:path';
import { writeWhole } from '../common/files';
import { displayValue } from '../formats/codes';
import { UNDEFINED, type Plane } from '../formats/plane';
import { brightnessOf } from '../formats/preview';
import { encodePng } from '../golden/png';
import { paint, type Picture } from '../golden/sheet';
import type { Slice } from './compare';
import type { Mismatch, TexelValues } from './verdict';

function previewOf(plane: Plane): Picture {
  const data = new Uint8Array(4 * plane.width * plane.height);
  paint(plane, data, (entry, channel) => brightnessOf(channel, plane.codes[entry]));
  return { width: plane.width, height: plane.height, data };
}

/** pixelmatch draws the picture, but the judge decides: it is handed two images that differ just where the judge says. */
function differenceOf({ width, height, data }: Picture, wrong: Uint8Array): Picture {
  const pixelmatch = (
    require('pixelmatch') as { default: typeof import('pixelmatch', { with: { 'resolution-mode': 'import' } }).default }
  ).default;
  const opaque = data.map((byte, at) => (at % 4 === 3 ? 255 : byte));
  const marked = opaque.slice();
  wrong.forEach((isWrong, texel) => (marked[4 * texel + 1] ^= 0x80 * isWrong));
  const difference = new Uint8Array(data.length);
  pixelmatch(opaque, marked, difference, width, height, { threshold: 0, includeAA: true });
  return { width, height, data: difference };
}

function valuesOf({ format: { channels }, codes, slack }: Plane): (number | null)[] {
  return Array.from(codes, (code, entry) =>
    slack[entry] === UNDEFINED ? null : displayValue(channels[entry % channels.length], code),
  );
}

/** Writes the three pictures and the values of a slice under `outFolder`. */
export function writePictures(
  { expected, actual, wrong, mismatch }: Slice,
  caseName: string,
  outFolder: string,
): Mismatch['files'] {
  const { attachment, layer, sample } = mismatch;
  const stem = `${caseName}/${attachment}${layer ? `.layer${layer}` : ''}${sample ? `.sample${sample}` : ''}`;
  const write = (ending: string, contents: string | Uint8Array): string => {
    const file = path.join(outFolder, `${stem}.${ending}`);
    // ext4 waits for the disk when a rename replaces a file, such as an earlier run's picture.
    if (existsSync(file)) rmSync(file);
    writeWhole(file, contents);
    return `${stem}.${ending}`;
  };
  const preview = previewOf(expected);
  const { length: channels } = expected.format.channels;
  const texels: TexelValues = { formatVersion: 1, channels, expected: valuesOf(expected), actual: valuesOf(actual) };
  return {
    expected: write('expected.png', encodePng(preview)),
    actual: write('actual.png', encodePng(previewOf(actual))),
    diff: write('diff.png', encodePng(differenceOf(preview, wrong))),
    texels: write('texels.json', JSON.stringify(texels)),
  };
}
