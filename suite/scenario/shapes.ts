// Shapes whose coverage is the same on every correct rasteriser.
//
// Corners lie on the corners of pixels, and each edge keeps further from every standard sample than the snapping of its
// ends could move it. So neither rounding nor the rule for ties matters.
import type { Rectangle } from '../case/case';
import { DEPTH_LEVELS } from '../formats/levels';
import { DEPTH_PERIOD, DRAW_DEPTH_PHASES } from './hash';

export type Point = [x: number, y: number];

/** A convex polygon in a plane. */
export interface Shape {
  corners: Point[];
  /** At the first corner. */
  depth: number;
  /** The growth of depth for each pixel of x and of y. */
  slope: Point;
}

/** Each instance of a mesh lies this much farther than the one before. */
export const DEPTH_PER_INSTANCE = 1 / DEPTH_LEVELS;
/** How many depths a draw has that no draw with a nearby seed has. */
export const DEPTHS_OF_DRAW = DEPTH_LEVELS / DEPTH_PERIOD;

/** How far a tilted shape strays from its level along each axis, in levels. A reader still recovers the level. */
const TILT = 0.15;
/** A smaller shape is no steeper than one of this size, so its depth hardly changes within a pixel. */
const LEAST_TILTED_SIZE = 64;
/** What snapping may add to a depth: less than half of the 10^-5 that depth is allowed. */
const SNAPPED_DEPTH_ERROR = 4e-6;

export function cornersOf([x, y, width, height]: Rectangle): Point[] {
  return [
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ];
}

export function boxOf(corners: Point[]): Rectangle {
  let [left, top, right, bottom] = [Infinity, Infinity, 0, 0];
  for (const [x, y] of corners) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x);
    bottom = Math.max(bottom, y);
  }
  return [left, top, right - left, bottom - top];
}

/** Its width or height is zero if they do not meet. */
export function intersection(first: Rectangle, second: Rectangle): Rectangle {
  const [left, top] = [Math.max(first[0], second[0]), Math.max(first[1], second[1])];
  const right = Math.min(first[0] + first[2], second[0] + second[2]);
  const bottom = Math.min(first[1] + first[3], second[1] + second[3]);
  return [left, top, Math.max(right - left, 0), Math.max(bottom - top, 0)];
}

export function overlap([x, y, width, height]: Rectangle, [left, top, across, down]: Rectangle): boolean {
  return x < left + across && left < x + width && y < top + down && top < y + height;
}

export function depthAt({ corners, depth, slope }: Shape, x: number, y: number): number {
  return depth + (x - corners[0][0]) * slope[0] + (y - corners[0][1]) * slope[1];
}

/** A shape around the draw's depth number `which`, tilted by a hash. */
export function tiltedShape(corners: Point[], seed: number, which: number, hash: number): Shape {
  const [left, top, width, height] = boxOf(corners);
  const slopeOver = (size: number, byte: number): number =>
    ((byte / 127.5 - 1) * 2 * TILT) / Math.max(size, LEAST_TILTED_SIZE) / DEPTH_LEVELS;
  const slope: Point = [slopeOver(width, hash & 0xff), slopeOver(height, (hash >>> 8) & 0xff)];
  const atCentre = (which * DEPTH_PERIOD + 1 + (seed % DRAW_DEPTH_PHASES)) / DEPTH_LEVELS;
  const [x, y] = corners[0];
  return { corners, slope, depth: atCentre + (x - left - width / 2) * slope[0] + (y - top - height / 2) * slope[1] };
}

function bitsAbove(value: number): number {
  return Math.floor(Math.log2(value)) + 1;
}

function greatestDivisor(first: number, second: number): number {
  return second === 0 ? first : greatestDivisor(second, first % second);
}

/** The standard sample locations, in sixteenths of a pixel (#primsrast-multisampling). */
const SIXTEENTHS: Record<number, number[]> = {
  1: [8, 8],
  2: [12, 12, 4, 4],
  4: [6, 2, 14, 6, 2, 10, 10, 14],
  8: [9, 5, 7, 11, 13, 9, 5, 3, 3, 13, 1, 7, 11, 15, 15, 1],
};

export function sampleLocations(samples: number): Point[] {
  const numbers = SIXTEENTHS[samples];
  return Array.from({ length: samples }, (_, sample) => [numbers[2 * sample] / 16, numbers[2 * sample + 1] / 16]);
}

/** The sub-pixel bits with which no snapping of its ends takes an edge across a sample. Infinite if one lies on it. */
export function bitsForEdge([fromX, fromY]: Point, [toX, toY]: Point, samples: number): number {
  const divisor = greatestDivisor(Math.abs(toX - fromX), Math.abs(toY - fromY));
  const [run, rise] = [(toX - fromX) / divisor, (toY - fromY) / divisor];
  const numbers = SIXTEENTHS[samples];
  let nearest = 16;
  for (let at = 0; at < numbers.length; at += 2) {
    const across = (rise * numbers[at] - run * numbers[at + 1]) & 15;
    nearest = Math.min(nearest, across, 16 - across);
  }
  return bitsAbove(((Math.abs(run) + Math.abs(rise)) * 16) / nearest);
}

/** The subPixelPrecisionBits with which snapping a corner, either way, changes neither coverage nor depth. */
export function subPixelBitsFor({ corners, slope }: Shape, samples: number): number {
  const forDepth = bitsAbove((Math.abs(slope[0]) + Math.abs(slope[1])) / SNAPPED_DEPTH_ERROR);
  const forEdges = corners.map((from, place) => bitsForEdge(from, corners[(place + 1) % corners.length], samples));
  return Math.max(forDepth, ...forEdges);
}
