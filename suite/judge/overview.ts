// A frame is too large to keep texel by texel. Its pictures show a window, and an overview shows the whole.
import { blankPlane, type Plane } from '../formats/plane';
import type { Picture } from '../golden/sheet';
import type { Mismatch, Window } from './verdict';

const MOST_WHOLE_TEXELS = 2 ** 17;
const WINDOW_SIDE = 128;
/** A window starts on a multiple of this, so that the edges of tiles are easy to find in it. */
const WINDOW_GRID = 32;
const MOST_OVERVIEW_SIDE = 400;
const GAP = 8;
const OUTLINE = [0, 80, 255, 255];

/** The part around the first difference, unless the image is small enough to show whole. */
export function windowFor({ width, height, first }: Mismatch): Window | undefined {
  if (width * height <= MOST_WHOLE_TEXELS) return undefined;
  const startOf = (at: number, size: number): number =>
    Math.max(Math.min(WINDOW_GRID * (Math.floor(at / WINDOW_GRID) - 1), size - WINDOW_SIDE), 0);
  const [left, top] = [startOf(first.x, width), startOf(first.y, height)];
  return { left, top, width: Math.min(WINDOW_SIDE, width), height: Math.min(WINDOW_SIDE, height) };
}

/** Which texels of an image make up a smaller one. */
export interface Selection {
  width: number;
  height: number;
  texels: Int32Array;
}

export function selectWindow(imageWidth: number, { left, top, width, height }: Window): Selection {
  const texels = new Int32Array(width * height).map(
    (_, at) => (top + Math.floor(at / width)) * imageWidth + left + (at % width),
  );
  return { width, height, texels };
}

function scaleOf({ width, height }: Mismatch): number {
  return Math.ceil(Math.max(width, height) / MOST_OVERVIEW_SIDE);
}

/** A texel from each block: one that is wrong, if any is, so that no difference is too small to show. */
export function selectOverview(mismatch: Mismatch, wrong: Uint8Array): Selection {
  const scale = scaleOf(mismatch);
  const [width, height] = [Math.ceil(mismatch.width / scale), Math.ceil(mismatch.height / scale)];
  const texels = new Int32Array(width * height).map(
    (_, at) => scale * (Math.floor(at / width) * mismatch.width + (at % width)),
  );
  for (let y = mismatch.box.top; y <= mismatch.box.bottom; y++) {
    const firstBlock = Math.floor(y / scale) * width;
    for (let x = mismatch.box.left; x <= mismatch.box.right; x++) {
      if (wrong[y * mismatch.width + x]) texels[firstBlock + Math.floor(x / scale)] = y * mismatch.width + x;
    }
  }
  return { width, height, texels };
}

export function selectedPlane(plane: Plane, { width, height, texels }: Selection): Plane {
  const part = blankPlane({ ...plane, width, height });
  const { length } = plane.format.channels;
  texels.forEach((texel, at) => {
    for (let place = 0; place < length; place++) {
      part.codes[at * length + place] = plane.codes[texel * length + place];
      part.slack[at * length + place] = plane.slack[texel * length + place];
    }
  });
  return part;
}

/** Puts the reduced pictures side by side, each with the window outlined. */
export function overviewOf(panels: Picture[], mismatch: Mismatch, window: Window): Picture {
  const [{ width: panelWidth, height }] = panels;
  const width = panels.length * (panelWidth + GAP) - GAP;
  const data = new Uint8Array(4 * width * height);
  const scale = scaleOf(mismatch);
  const [left, top] = [Math.floor(window.left / scale) - 1, Math.floor(window.top / scale) - 1];
  const [right, bottom] = [
    Math.ceil((window.left + window.width) / scale),
    Math.ceil((window.top + window.height) / scale),
  ];
  panels.forEach((panel, place) => {
    const startOf = (x: number, y: number): number => 4 * (y * width + place * (panelWidth + GAP) + x);
    for (let y = 0; y < height; y++)
      data.set(panel.data.subarray(4 * y * panelWidth, 4 * (y + 1) * panelWidth), startOf(0, y));
    for (let y = Math.max(top, 0); y <= Math.min(bottom, height - 1); y++) {
      for (let x = Math.max(left, 0); x <= Math.min(right, panelWidth - 1); x++) {
        if (x === left || x === right || y === top || y === bottom) data.set(OUTLINE, startOf(x, y));
      }
    }
  });
  return { width, height, data };
}
