import type { CaseError } from '../case/case-error';
import type { PlaneShape } from '../formats/plane';
import type { Needs } from '../plan/needs';
import type { Plan } from '../plan/plan';
import type { CompileOptions, ShaderStage } from '../shader/glsl';

export type { ShaderStage };

/** Turns GLSL into SPIR-V. `name` is for error messages. */
export type Compile = (source: string, stage: ShaderStage, name: string, options?: CompileOptions) => Uint8Array;

/** What lies behind a SPIR-V blob, and what a pipeline must say to use it. */
export interface ShaderSource {
  stage: ShaderStage;
  /** The text, in GLSL unless `language` names another. */
  glsl: string;
  language?: 'glsl' | 'hlsl' | 'assembly';
  /** Default: main. */
  entryPoint?: string;
  specialization?: { id: number; bytes: number[] }[];
}

/** What is amiss with a case whose plan can still be made. */
export interface Remark {
  /** A mistake leaves the picture undefined, or not what was meant. With a doubt, correct drivers may differ. */
  weight: 'mistake' | 'doubt' | 'warning';
  mistake: CaseError;
}

/** What can be asked of a device about a draw with its own shaders. */
export interface OwnDrawFacts {
  at: number;
  /** It reads what it writes, with several triangles. */
  mayRace: boolean;
  /** The input variables that it uses. */
  inputs: { id: string; name: string }[];
}

/** Where one plane of the result lies in the buffers that a plan reads back. */
export interface Readout {
  shape: PlaneShape;
  buffer: string;
  offset: number;
  /** From one texel to the next. Each has the format's own layout, and may be padded. */
  texelBytes: number;
}

/** A plan that is not yet fitted to a device. */
export interface Draft extends Pick<Plan, 'calls' | 'readbacks' | 'passThrough' | 'blobs'> {
  needs: Needs;
  wantsCore: boolean;
  readouts: Readout[];
  /** By the name of the blob. */
  sources: Record<string, ShaderSource>;
  remarks: Remark[];
  ownDraws: OwnDrawFacts[];
}
