import type { LayerMessage } from '../plan/execution';

export type Status = 'pass' | 'fail' | 'crash' | 'timeout' | 'skip' | 'warn';

/** How one layer and sample of one image differs from what was expected. */
export interface Mismatch {
  /** The attachment or storage resource, with `.depth` or `.stencil` for an aspect. */
  attachment: string;
  format: string;
  layer: number;
  sample: number;
  width: number;
  height: number;
  /** How many texels differ, and the inclusive box around them. */
  differing: number;
  box: { left: number; top: number; right: number; bottom: number };
  /** Channel values as stored: integer codes, or numbers for float formats. The tolerance is in steps of the format. */
  first: { x: number; y: number; expected: number[]; actual: number[]; tolerance: number };
  /**
   * Paths from the output folder, with forward slashes. `texels` is a JSON file that holds a `TexelValues`. Of a large
   * image they show a window, and `overview` shows the whole.
   */
  files?: { expected: string; actual: string; diff: string; texels: string; overview?: string };
}

/** A part of an image. */
export interface Window {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** Row-major values with `channels` entries a texel. `null` is undefined (expected) or not finite (actual). */
export interface TexelValues {
  formatVersion: 1;
  channels: number;
  /** Absent if the values are those of the whole image. */
  window?: Window;
  expected: (number | null)[];
  actual: (number | null)[];
}

export interface Verdict {
  status: Status;
  /** One line on why the status is not `pass`, unless the mismatches or messages say it all. */
  reason?: string;
  /** What else bears on the status, such as a doubt about the rule that a failure breaks. One line each. */
  notes?: string[];
  /** Whom the result is about. Absent, it is the layer for an invalid case, and the driver for a valid one. */
  judges?: 'driver' | 'layer';
  /** By attachment, the format that it had because the device lacks its own. */
  substitutes?: Record<string, string>;
  /** For a case with its own shaders and no golden: the route whose picture took the golden's place, or `nothing`. */
  comparedWith?: string;
  mismatches?: Mismatch[];
  /** Every error and warning of the layer. */
  messages?: LayerMessage[];
  /** Ids of the warnings that the case does not declare. */
  undeclaredWarnings?: string[];
}
