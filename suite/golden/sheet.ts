// A golden is one RGBA picture: a stack of strips, each the size of the case's images. docs/architecture.md has the layout.
import { isFloat } from '../formats/codes';
import type { Channel } from '../formats/format';
import { blankPlane, texelCount, type Codes, type Plane, type PlaneShape } from '../formats/plane';
import { brightnessOf } from '../formats/preview';

export interface Picture {
  width: number;
  height: number;
  /** Four bytes a pixel. */
  data: Uint8Array;
}

/** Bytes of a channel from the most significant, after a preview for floats, whose bytes mean little to the eye. */
function partsOf({ format: { channels } }: PlaneShape): (number | 'preview')[] {
  const bytes = Math.ceil(Math.max(...channels.map(({ bits }) => bits)) / 8);
  return [...(isFloat(channels[0]) ? ['preview' as const] : []), ...Array(bytes).keys()];
}

function rowsOf(shape: PlaneShape): number {
  return texelCount(shape) / shape.width;
}

/** The height of a sheet of exact values, and of one that also has the strips of slack. */
export function sheetHeights(shapes: PlaneShape[]): [exact: number, withSlack: number] {
  const exact = shapes.reduce((sum, shape) => sum + rowsOf(shape) * partsOf(shape).length, 0);
  return [exact, shapes.reduce((sum, shape) => sum + rowsOf(shape), exact)];
}

/** Paints a byte for each entry of a plane. A lone channel is grey; otherwise absent colour is 0 and absent alpha 255. */
export function paint(
  shape: PlaneShape,
  pixels: Uint8Array,
  byteOf: (entry: number, channel: Channel) => number,
): void {
  const { channels } = shape.format;
  for (let start = 0, entry = 0; start < pixels.length; start += 4) {
    pixels[start + 3] = 255;
    if (channels.length === 1) {
      pixels[start] = pixels[start + 1] = pixels[start + 2] = byteOf(entry++, channels[0]);
      continue;
    }
    for (let place = 0; place < channels.length; place++) {
      pixels[start + channels[place].component] = byteOf(entry++, channels[place]);
    }
  }
}

/** Undoes `paint`, for a strip that holds the `part`th byte of entries that are `bitsOf` wide. */
function gather(
  { format: { channels } }: PlaneShape,
  pixels: Uint8Array,
  entries: Codes,
  part: number,
  bitsOf: (channel: Channel) => number,
): void {
  channels.forEach((channel, place) => {
    const [up, down] = [24 - 8 * part, 32 - bitsOf(channel)];
    let at = channels.length === 1 ? 0 : channel.component;
    for (let entry = place; entry < entries.length; entry += channels.length, at += 4) {
      entries[entry] |= (pixels[at] << up) >>> down;
    }
  });
}

/** Returns a function that gives each plane's next strip in turn. */
function stripsOf({ data }: Picture): (shape: PlaneShape) => Uint8Array {
  let end = 0;
  return (shape) => data.subarray(end, (end += 4 * texelCount(shape)));
}

export function sheetOf(planes: Plane[]): Picture {
  const hasSlack = planes.some(({ slack }) => slack.some((steps) => steps > 0));
  const [{ width }] = planes;
  const height = sheetHeights(planes)[hasSlack ? 1 : 0];
  const sheet = { width, height, data: new Uint8Array(4 * width * height) };
  const nextStrip = stripsOf(sheet);
  for (const plane of planes) {
    for (const part of partsOf(plane)) {
      paint(plane, nextStrip(plane), (entry, channel) => {
        const code = plane.codes[entry];
        return part === 'preview'
          ? brightnessOf(channel, code)
          : ((code << (32 - channel.bits)) >>> (24 - 8 * part)) & 0xff;
      });
    }
  }
  if (hasSlack) for (const plane of planes) paint(plane, nextStrip(plane), (entry) => plane.slack[entry]);
  return sheet;
}

export function isSamePicture(first: Picture, second: Picture): boolean {
  return first.width === second.width && Buffer.compare(first.data, second.data) === 0;
}

/** Reads a sheet of one of the two heights that the shapes allow. */
export function planesOf(sheet: Picture, shapes: PlaneShape[]): Plane[] {
  const planes = shapes.map(blankPlane);
  const nextStrip = stripsOf(sheet);
  for (const plane of planes) {
    for (const part of partsOf(plane)) {
      const strip = nextStrip(plane);
      if (part !== 'preview') gather(plane, strip, plane.codes, part, ({ bits }) => bits);
    }
  }
  if (sheet.height > sheetHeights(shapes)[0]) {
    for (const plane of planes) gather(plane, nextStrip(plane), plane.slack, 0, () => 8);
  }
  // Every pixel counts, so one that carries no value must still be what the values make it.
  if (!isSamePicture(sheetOf(planes), sheet)) throw new Error('its pixels contradict each other');
  return planes;
}
