import { existsSync, rmSync } from 'node:fs';
import path from 'node:path';
import { writeWhole } from '../common/files';
import { displayValue } from '../formats/codes';
import { UNDEFINED, type Plane } from '../formats/plane';
import { brightnessOf } from '../formats/preview';
import { encodePngQuickly } from '../golden/png';
import { paint, type Picture } from '../golden/sheet';
import type { Slice } from './compare';
import { overviewOf, selectedPlane, selectOverview, selectWindow, windowFor, type Selection } from './overview';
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
  const [opaque, marked] = [data.slice(), data.slice()];
  for (let texel = 0; texel < wrong.length; texel++) {
    opaque[4 * texel + 3] = marked[4 * texel + 3] = 255;
    marked[4 * texel + 1] ^= 0x80 * wrong[texel];
  }
  const difference = new Uint8Array(data.length);
  pixelmatch(opaque, marked, difference, width, height, { threshold: 0, includeAA: true });
  return { width, height, data: difference };
}

function valuesOf({ format: { channels }, codes, slack }: Plane): (number | null)[] {
  const values: (number | null)[] = [];
  for (let entry = 0; entry < codes.length; entry++)
    values.push(slack[entry] === UNDEFINED ? null : displayValue(channels[entry % channels.length], codes[entry]));
  return values;
}

function partOf({ expected, actual, wrong, mismatch }: Slice, selection: Selection): Slice {
  return {
    expected: selectedPlane(expected, selection),
    actual: selectedPlane(actual, selection),
    wrong: Uint8Array.from(selection.texels, (texel) => wrong[texel]),
    mismatch,
  };
}

function picturesOf({ expected, actual, wrong }: Slice): [expected: Picture, actual: Picture, difference: Picture] {
  const preview = previewOf(expected);
  return [preview, previewOf(actual), differenceOf(preview, wrong)];
}

/** Writes the three pictures and the values of a slice, or of a window on a large one, under `outFolder`. */
export function writePictures(slice: Slice, caseName: string, outFolder: string): Mismatch['files'] {
  const { mismatch } = slice;
  const { attachment, layer, sample } = mismatch;
  const stem = `${caseName}/${attachment}${layer ? `.layer${layer}` : ''}${sample ? `.sample${sample}` : ''}`;
  const write = (ending: string, contents: string | Uint8Array): string => {
    const file = path.join(outFolder, `${stem}.${ending}`);
    // ext4 waits for the disk when a rename replaces a file, such as an earlier run's picture.
    if (existsSync(file)) rmSync(file);
    writeWhole(file, contents);
    return `${stem}.${ending}`;
  };
  const window = windowFor(mismatch);
  const shown = window ? partOf(slice, selectWindow(mismatch.width, window)) : slice;
  const { length: channels } = slice.expected.format.channels;
  const texels: TexelValues = {
    formatVersion: 1,
    channels,
    window,
    expected: valuesOf(shown.expected),
    actual: valuesOf(shown.actual),
  };
  const [expected, actual, difference] = picturesOf(shown).map(encodePngQuickly);
  const overview =
    window && overviewOf(picturesOf(partOf(slice, selectOverview(mismatch, slice.wrong))), mismatch, window);
  return {
    expected: write('expected.png', expected),
    actual: write('actual.png', actual),
    diff: write('diff.png', difference),
    texels: write('texels.json', JSON.stringify(texels)),
    ...(overview && { overview: write('overview.png', encodePngQuickly(overview)) }),
  };
}
