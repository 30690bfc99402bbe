// Turns the geometry of a draw into invocations.
import type { Rectangle } from '../../case/case';
import { INSTANCES_PER_SHAPE, mix, positionMask } from '../../scenario/hash';
import type { Draw, Pass } from '../../scenario/scenario';
import { boxOf, DEPTH_PER_INSTANCE, depthAt, intersection, sampleLocations } from '../../scenario/shapes';
import type { Point, Shape } from '../../scenario/shapes';
import type { Canvas } from './canvas';
import { BATCH, Invocations } from './fragments';
import { rowTerm, X_WEIGHT } from './shade';

/** Takes invocations whose states are the hashes of their positions, and how far each sample's depth is from theirs. */
type Shade = (invocations: Invocations, depthOffsets: number[]) => void;

const DISCARD_BIT = 1;

const invocations = new Invocations();

/** The pixels of a row, from `left` up to `right`, whose sample at `location` is inside. None lies on an edge. */
function coveredSpan({ corners }: Shape, row: number, location: Point): [left: number, right: number] {
  const y = row + location[1];
  let [least, most] = [Infinity, -Infinity];
  let from = corners[corners.length - 1];
  for (const to of corners) {
    if (from[1] < y !== to[1] < y) {
      const x = from[0] + ((y - from[1]) * (to[0] - from[0])) / (to[1] - from[1]);
      least = Math.min(least, x);
      most = Math.max(most, x);
    }
    from = to;
  }
  return least < most ? [Math.ceil(least - location[0]), Math.ceil(most - location[0])] : [0, 0];
}

/** Gathers the invocations of one draw, and hands them on whenever there are enough. */
class Rasteriser {
  private depthOffsets: number[] = [];
  /** The coverage of each pixel in a row of a triangle. */
  private readonly row: Uint8Array | undefined;

  constructor(
    private readonly width: number,
    private readonly samples: number,
    private readonly draw: Draw,
    private readonly shade: Shade,
  ) {
    this.row = draw.mesh && new Uint8Array(width);
    invocations.count = 0;
  }

  /** `mask` has the samples that may be covered. With no shape, the whole scissor is. */
  cover(shape: Shape | undefined, instance: number, mask: number): void {
    const { draw } = this;
    const box = shape ? intersection(boxOf(shape.corners), draw.scissor) : draw.scissor;
    const locations = shape ? sampleLocations(this.samples) : [];
    const sloped = draw.depth?.value === 'interpolated' ? shape : undefined;
    const flatDepth = typeof draw.depth?.value === 'number' ? draw.depth.value : 0;
    this.depthOffsets = sloped ? locations.map(([x, y]) => x * sloped.slope[0] + y * sloped.slope[1]) : [];
    for (let y = box[1]; y < box[1] + box[3]; y++) {
      const depth = sloped ? depthAt(sloped, 0, y) + instance * DEPTH_PER_INSTANCE : flatDepth;
      const row = shape?.corners.length === 3 ? this.rowOf(shape, box, y, locations) : undefined;
      this.addRow(box, y, row, mask, depth, sloped?.slope[0] ?? 0);
    }
    this.flush();
  }

  private rowOf(shape: Shape, [left, , width]: Rectangle, y: number, locations: Point[]): Uint8Array | undefined {
    const row = this.row?.fill(0, left, left + width);
    for (let sample = 0; row && sample < locations.length; sample++) {
      const [start, end] = coveredSpan(shape, y, locations[sample]);
      for (let x = Math.max(start, left), last = Math.min(end, left + width); x < last; x++) row[x] |= 1 << sample;
    }
    return row;
  }

  private addRow(
    box: Rectangle,
    y: number,
    row: Uint8Array | undefined,
    mask: number,
    depth: number,
    slope: number,
  ): void {
    const { pixels, coverage, states, depths } = invocations;
    const hashed = positionMask(this.draw.position);
    const [term, firstPixel] = [rowTerm(this.draw.seed, y & hashed, invocations), y * this.width];
    const discarded = this.draw.discard ? DISCARD_BIT : 0;
    let { count } = invocations;
    for (let x = box[0], end = box[0] + box[2]; x < end; x++) {
      const covered = row === undefined ? mask : row[x] & mask;
      if (covered === 0) continue;
      const state = mix((term + Math.imul(x & hashed, X_WEIGHT)) | 0) | 0;
      if (state & discarded) continue;
      pixels[count] = firstPixel + x;
      coverage[count] = covered;
      states[count] = state;
      depths[count++] = depth + x * slope;
      if (count < BATCH) continue;
      invocations.count = count;
      this.flush();
      count = 0;
    }
    invocations.count = count;
  }

  private flush(): void {
    if (invocations.count > 0) this.shade(invocations, this.depthOffsets);
    invocations.count = 0;
  }
}

/** Shades in rasterization order, wherever two invocations share a sample. */
export function rasterise(canvas: Canvas, pass: Pass, draw: Draw, shade: Shade): void {
  const rasteriser = new Rasteriser(canvas.width, pass.samples, draw, shade);
  const mask = (draw.sampleMask ?? -1) & ((1 << pass.samples) - 1);
  const { layers } = canvas.regionIn(pass, draw.scissor);
  for (let instance = 0; instance < draw.instances; instance++) {
    (draw.mesh?.shapes ?? [undefined]).forEach((shape, place) => {
      invocations.instance = instance + place * INSTANCES_PER_SHAPE;
      for (const layer of layers) {
        invocations.layer = layer;
        for (let sample = 0; sample < (draw.perSample ? pass.samples : 1); sample++) {
          invocations.sample = sample;
          rasteriser.cover(shape, instance, draw.perSample ? mask & (1 << sample) : mask);
        }
      }
    });
  }
}
