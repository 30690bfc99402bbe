// The model works on many fragments at a time, one stage after another, as that is several times faster than one by one.
// Each long loop has a function of its own: V8 keeps dropping the optimised code of a function that has two in a row.

/** Few enough that every stage finds the arrays in the processor's cache. */
export const BATCH = 2048;

/** Invocations of the fragment shader that share a layer, an instance and a shape, and so never a pixel. */
export class Invocations {
  count = 0;
  layer = 0;
  /** Zero unless the draw shades each sample. */
  sample = 0;
  instance = 0;
  /** y * width + x. */
  readonly pixels = new Int32Array(BATCH);
  /** A bit for each sample that is covered. */
  readonly coverage = new Int32Array(BATCH);
  /** The shader's hash so far. */
  readonly states = new Int32Array(BATCH);
  /** At the corner of the pixel. */
  readonly depths = new Float64Array(BATCH);
}

/** What some invocations bring to one sample of their pixels. */
export class Samples {
  count = 0;
  /** Where each lies in the attachments of the pass. */
  readonly texels = new Int32Array(BATCH);
  readonly states = new Int32Array(BATCH);
  readonly depths = new Float64Array(BATCH);
}
