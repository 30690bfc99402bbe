// The fixed-function state of a draw.
import { BLENDS } from '../../case/blends';
import { entryFor } from '../../common/entry-for';
import type { Draw, Target } from '../../scenario/scenario';
import type { Struct } from '../../plan/plan';
import { bits, vk } from '../../plan/spelling';
import type { Bound } from '../builder/descriptors';
import type { Geometry } from './geometry';
import { maskOf, type Wiring } from '../wiring';

export interface ColorState {
  /** Absent if blending is off. */
  equation?: Struct;
  colorWriteMask: string | 0;
  writeEnable: boolean;
}

/** How a pipeline learns of its pass: from structures for dynamic rendering, or from a render pass object. */
export interface PassLink {
  rendering?: Struct;
  locations?: Struct;
  inputs?: Struct;
  customResolve?: Struct;
  renderPass?: string;
  subpass?: number;
}

export interface DrawState {
  draw: Draw;
  geometry: Geometry;
  /** The names of the SPIR-V blobs. */
  shaders: { vertex: string; fragment: string };
  bound: Bound;
  samples: number;
  colors: ColorState[];
  link: PassLink;
}

function equationOf({ color, alpha }: Record<'color' | 'alpha', readonly string[]>): Struct {
  return {
    srcColorBlendFactor: vk('BLEND_FACTOR', color[0]),
    dstColorBlendFactor: vk('BLEND_FACTOR', color[1]),
    colorBlendOp: vk('BLEND_OP', color[2]),
    srcAlphaBlendFactor: vk('BLEND_FACTOR', alpha[0]),
    dstAlphaBlendFactor: vk('BLEND_FACTOR', alpha[1]),
    alphaBlendOp: vk('BLEND_OP', alpha[2]),
  };
}

function colorStateOf(wiring: Wiring, target: Target | undefined): ColorState {
  const { blend, disable } = wiring.draw;
  const blendName = target && entryFor(blend, target.image.name);
  return {
    equation: blendName && equationOf(BLENDS[blendName]),
    colorWriteMask: bits('COLOR_COMPONENT', [...(target ? maskOf(wiring, target) : 'rgba')]),
    writeEnable: !(target && disable?.includes(target.image.name)),
  };
}

export function colorStatesOf(wiring: Wiring, colors: (Target | undefined)[]): ColorState[] {
  return colors.map((target) => colorStateOf(wiring, target));
}

export function depthStateOf({ depth }: Draw): Struct {
  return {
    depthTestEnable: !!depth,
    depthWriteEnable: !!depth?.write,
    depthCompareOp: vk('COMPARE_OP', depth?.compare ?? 'always'),
  };
}

export function stencilOperationsOf({ stencil }: Draw): Struct {
  return {
    failOp: vk('STENCIL_OP', stencil?.fail ?? 'keep'),
    passOp: vk('STENCIL_OP', stencil?.pass ?? 'keep'),
    depthFailOp: vk('STENCIL_OP', stencil?.depthFail ?? 'keep'),
    compareOp: vk('COMPARE_OP', stencil?.compare ?? 'always'),
  };
}

export function topologyOf({ glsl }: Draw): string {
  return vk('PRIMITIVE_TOPOLOGY', glsl?.topology ?? 'triangle_list');
}

export function cullModeOf({ glsl }: Draw): string {
  return glsl?.cullBackFaces ? 'VK_CULL_MODE_BACK_BIT' : 'VK_CULL_MODE_NONE';
}
