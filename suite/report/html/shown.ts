// What the page of `localread show` is given.
import type { Verdict } from '../../judge/verdict';
import type { DrawMaps } from '../../model/draw-maps';

export interface ShownPicture {
  name: string;
  format: string;
  /** The size of one layer and sample. The picture has them side by side, and may be scaled down. */
  size: string;
  /** Width over height. */
  aspect: number;
  /** A data URL. */
  url: string;
}

export interface ShownStep {
  text: string;
  /** Each attachment after the step, if that can change one. */
  pictures?: ShownPicture[];
  /** Why there are no pictures. */
  problem?: string;
  maps?: DrawMaps;
  /** Places in `shaders`. */
  shaders: number[];
  calls: string;
}

export interface Shown {
  name: string;
  description?: string;
  /** The mistake that keeps the case from running. */
  mistake?: string;
  warnings: string[];
  device?: string;
  verdict?: Verdict;
  /** By the path that a mismatch gives, a data URL. */
  evidence: Record<string, string>;
  /** Who drew the pictures. */
  painter?: string;
  steps: ShownStep[];
  shaders: { title: string; text: string }[];
  /** The calls that belong to no step. */
  otherCalls: string;
  /** With --watch: the page loads this script over and over, and itself again once that names another version. */
  watch?: { script: string; version: string };
}
