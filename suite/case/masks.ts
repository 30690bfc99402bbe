import type { Aspect } from '../formats/format';

/** The framebuffer-space stages, in pipeline order, by their `VK_PIPELINE_STAGE_…` names. */
export const STAGES = [
  'early_fragment_tests',
  'fragment_shader',
  'late_fragment_tests',
  'color_attachment_output',
] as const;
export type Stage = (typeof STAGES)[number];

/** Where the depth and stencil tests run. */
export const TEST_STAGES: Stage[] = ['early_fragment_tests', 'late_fragment_tests'];

/** Each `VK_ACCESS_…` name, with the stages that can perform it. */
const PERFORMED_BY = {
  input_attachment_read: ['fragment_shader'],
  shader_read: ['fragment_shader'],
  shader_write: ['fragment_shader'],
  color_attachment_read: ['color_attachment_output'],
  color_attachment_write: ['color_attachment_output'],
  depth_stencil_attachment_read: TEST_STAGES,
  depth_stencil_attachment_write: TEST_STAGES,
  memory_read: STAGES,
  memory_write: STAGES,
} satisfies Record<string, readonly Stage[]>;

export type Access = keyof typeof PERFORMED_BY;
export const STAGES_OF_ACCESS: Record<Access, readonly Stage[]> = PERFORMED_BY;
export const ACCESSES = Object.keys(STAGES_OF_ACCESS) as Access[];

export interface Masks {
  srcStages: Stage[];
  srcAccess: Access[];
  dstStages: Stage[];
  dstAccess: Access[];
}

export type ResourceKind = Aspect | 'storage';

const DEPTH_STENCIL_MASKS: Masks = {
  srcStages: ['fragment_shader', ...TEST_STAGES],
  srcAccess: ['depth_stencil_attachment_write'],
  dstStages: ['fragment_shader', ...TEST_STAGES],
  dstAccess: ['input_attachment_read'],
};

/** What it takes to order reads after writes, and writes after reads, for each kind of resource. */
const USUAL_MASKS: Record<ResourceKind, Masks> = {
  color: {
    srcStages: ['color_attachment_output'],
    srcAccess: ['color_attachment_write'],
    dstStages: ['fragment_shader'],
    dstAccess: ['input_attachment_read'],
  },
  depth: DEPTH_STENCIL_MASKS,
  stencil: DEPTH_STENCIL_MASKS,
  storage: {
    srcStages: ['fragment_shader'],
    srcAccess: ['shader_write'],
    dstStages: ['fragment_shader'],
    dstAccess: ['shader_read', 'shader_write'],
  },
};

export function usualMasks(kinds: ResourceKind[]): Masks {
  const joined = <Key extends keyof Masks>(key: Key): Masks[Key] =>
    [...new Set(kinds.flatMap((kind): string[] => USUAL_MASKS[kind][key]))] as Masks[Key];
  return {
    srcStages: joined('srcStages'),
    srcAccess: joined('srcAccess'),
    dstStages: joined('dstStages'),
    dstAccess: joined('dstAccess'),
  };
}
