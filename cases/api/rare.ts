// The parts of the API that few applications use, each in a pass that reads locally under a remap.
import type { Build, Case } from '../../suite/case/case';
import { BARRIER, draw, inputs, locations, pass, SMALL } from '../support/steps';
import { quick } from '../support/sweeps';
import { ABC, BACKWARD, FORWARD, REMAP, UNORM } from '../support/trio';
import { reading, remapping } from './api';

const WITH_PIPELINES: Record<string, Build> = {
  cached_only: { creation: 'cached_only' },
  device_index: { creation: 'device_index' },
  indirect_bindable: { creation: 'indirect_bindable', draws: 'generated' },
  depth_clipped: { state: ['depth_clamp', 'depth_clipped'] },
  stream_zero: { state: ['stream_zero'], stages: 'geometry' },
  upper_left_domain: { state: ['upper_left_domain'], stages: 'tessellation' },
  varying_subgroups: { subgroups: 'varying' },
  full_subgroups: { subgroups: 'full', stages: 'mesh' },
  subgroups_of_4: { subgroups: 'size_4' },
  subgroups_of_8: { subgroups: 'size_8' },
  subgroups_of_16: { subgroups: 'size_16' },
  subgroups_of_32: { subgroups: 'size_32' },
  subgroups_of_64: { subgroups: 'size_64' },
  instanced: { vertexInput: 'instanced' },
  divided: { vertexInput: 'divided' },
  dynamic_divisor: { vertexInput: 'divided', dynamicState: 'vertex_input' },
  dynamic_stride: { vertexInput: 'dynamic_stride' },
  discarded: { redraws: 'discarded' },
  outlines: { redraws: 'outlines' },
  bresenham_outlines: { redraws: 'bresenham_outlines' },
  smooth_outlines: { redraws: 'smooth_outlines' },
  stream_queries: { alongside: 'stream_queries' },
  mesh_queries: { alongside: 'mesh_queries', stages: 'mesh' },
  debug_labels: { alongside: 'debug_labels' },
  query_before_pipeline: { alongside: 'occlusion_queries', dynamicState: 'none' },
  host_copy: { descriptors: 'host_copy' },
  embedded_sampler: { descriptors: 'buffer_with_sampler' },
  newer_embedded_sampler: { descriptors: 'buffer_with_sampler', newerCommands: true },
  other_types: { setLayouts: 'other_types' },
  dynamic_storage: { setLayouts: 'dynamic_storage' },
  acceleration_structure: { setLayouts: 'acceleration_structure' },
  freeable: { setLayouts: 'freeable' },
  independent_sets: { setLayouts: 'independent', pipelines: 'libraries' },
  transient_pool: { commandPool: 'transient' },
  reset_pool: { commandPool: 'reset' },
  sparse_residency: { imageMemory: 'sparse_resident' },
  exported: { imageMemory: 'exported' },
};

const WITH_SHADER_OBJECTS: Record<string, Build> = {
  binary: { creation: 'binary' },
  indirect_bindable: { creation: 'indirect_bindable' },
  varying_subgroups: { subgroups: 'varying' },
  full_subgroups: { subgroups: 'full', stages: 'mesh' },
  subgroups_of_8: { subgroups: 'size_8' },
};

const SHARED = { rules: ['LOC-2', 'IDX-2', 'BAR-9'], golden: 'model', size: SMALL };

export function advancedBlending(name: string, blend: 'min' | 'max', build?: Build): Case {
  return {
    ...SHARED,
    name,
    description: 'An advanced blend operation acts on the attachment that its location reaches, which is then read.',
    attachments: { a: {}, b: { format: 'r8g8_unorm' } },
    build: { advancedBlend: true, ...build },
    steps: pass(
      { color: ['a', 'b'], load: { b: 'load' } },
      locations([1, 0]),
      inputs([1, 0]),
      draw({ writes: [{ location: 0, value: [0.4, 0.6, 0, 1] }], blend: { b: blend } }),
      BARRIER,
      draw({ reads: [0], writes: [1] }),
    ),
  };
}

export const rare = quick('api.rare', function* (): Generator<Case> {
  for (const [name, build] of Object.entries(WITH_PIPELINES)) yield reading(name, build);
  const masked = reading('discarded_unmasked', WITH_PIPELINES.discarded);
  // lavapipe loses independent blend state to a pipeline that has none, so this form does without.
  yield { ...masked, steps: masked.steps.map((step) => (step.op === 'draw' ? { ...step, writes: FORWARD } : step)) };
  for (const blend of ['min', 'max'] as const) yield advancedBlending(`advanced_blend.${blend}`, blend);
  yield {
    ...SHARED,
    name: 'alpha_to_coverage',
    description: 'A draw that reads locally has alpha-to-coverage, which decides where it overwrites what it has read.',
    attachments: { a: UNORM, b: UNORM, c: UNORM },
    steps: pass(
      ABC,
      ...REMAP,
      draw({ writes: FORWARD }),
      BARRIER,
      draw({ reads: BACKWARD, writes: [0, 1], alphaToCoverage: true }),
    ),
  };
});

export const rareShaderObjects = quick('api.shader_objects', function* (): Generator<Case> {
  for (const [name, more] of Object.entries(WITH_SHADER_OBJECTS)) {
    const build: Build = { ...more, pipelines: 'shader_objects' };
    yield reading(`read.${name}`, build);
    yield remapping(`remap.${name}`, build);
  }
  yield reading('read.specialized', { pipelines: 'shader_objects', readFlow: 'specialized' });
});
