// The variations as traits. Values that take a driver down the same path are one trait, and mixes use them in turn.
import type { Build } from '../../suite/case/case';
import { SHADER_FORMS } from '../../suite/case/shader-forms';

type Values<Field extends keyof Build> =
  NonNullable<Build[Field]> extends (infer Item)[] ? Item[] : NonNullable<Build[Field]>[];

/** For each field of `build`: its traits, each with its values. */
export const VARIED: { [Field in keyof Build]?: Record<string, Values<Field>> } = {
  pipelines: { other_libraries: ['formatless_libraries', 'joined_shader_libraries', 'joined_fragment_libraries'] },
  creation: {
    hinted: ['unoptimized', 'early_return', 'with_feedback'],
    derived: ['derived'],
    newer_creation: ['wide_flags', 'inline_shaders', 'unprotected'],
    robust: ['robust'],
    linked: ['linked'],
  },
  pipelineCache: { cached: [true] },
  decoy: { decoy: ['pipeline', 'library', 'inheritance', 'recording'] },
  dynamicState: {
    static_state: ['none'],
    core_state: ['core'],
    more_state: ['vertex_input', 'multisample', 'rasterization', 'all'],
  },
  state: {
    depth_bias: ['depth_bias'],
    depth_range: ['depth_clamp', 'depth_unclipped', 'signed_depth', 'depth_bounds'],
    output_state: ['logic_op', 'alpha_to_one'],
    blend_constants: ['blend_constants'],
    sample_shading: ['sample_shading'],
    culling: ['culling'],
    raster_state: ['last_provoking', 'wide_lines', 'two_viewports'],
  },
  topology: {
    strips: ['triangle_strip', 'triangle_fan'],
    rare_triangles: [
      'triangle_list_with_restart',
      'triangle_list_with_adjacency',
      'triangle_strip_with_adjacency',
      'triangle_corners',
    ],
    lines: ['line_list', 'line_strip', 'line_list_with_adjacency', 'line_strip_with_adjacency', 'stippled_lines'],
    points: ['point_list'],
  },
  stages: { geometry_shader: ['geometry'], tessellation: ['tessellation'], mesh_shader: ['mesh', 'task_and_mesh'] },
  shadingRate: { shading_rate: ['pipeline', 'primitive', 'attachment', 'replaced', 'min_max', 'multiplied'] },
  densityMap: { density_map: ['static', 'offset'] },
  descriptors: {
    template: ['template'],
    other_writes: ['copy', 'rewrite', 'joined_writes'],
    pushed: ['push', 'push_template'],
    descriptor_buffer: ['buffer'],
  },
  setLayouts: {
    spare_bindings: ['reordered', 'unused_input', 'dynamic_offset', 'inline_uniform'],
    binding_flags: ['partially_bound', 'unused_while_pending', 'variable_count', 'update_after_bind'],
    mutable_descriptors: ['mutable'],
  },
  draws: {
    indexed: ['indexed', 'indexed_16'],
    indirect: ['indirect', 'indexed_indirect'],
    counted: ['several_indirect', 'indirect_count', 'indexed_indirect_count', 'byte_count'],
    rare_draws: ['multi', 'multi_indexed', 'multi_empty_first', 'indexed_8', 'generated'],
  },
  alongside: {
    queries: ['occlusion_queries', 'occlusion_query_outside', 'timestamps'],
    counters: [
      'precise_queries',
      'statistics_queries',
      'primitive_queries',
      'primitive_query_outside',
      'transform_feedback',
    ],
    conditions: ['conditions', 'skipped_draws'],
    idle_commands: ['discarded_draws', 'compute_bindings', 'device_masks'],
  },
  newerCommands: { newer_commands: [true] },
  bindBeforePass: { bind_before_pass: [true] },
  inheritMapsFirst: { inherit_maps_first: [true] },
  batch: { batch: [true] },
  commandBuffers: { reused_buffers: ['reusable', 'simultaneous', 'resubmitted', 'recorded_twice'], nested: ['nested'] },
  submission: { other_submission: ['second_version', 'one_by_one', 'semaphores', 'device_group'] },

  viewType: {
    array_views: ['2d_array', 'cube_face', 'cube', 'cube_array'],
    one_dimension: ['1d', '1d_array'],
    slices: ['3d_slice', '2d_view_of_3d'],
  },
  largerImages: { larger_images: [true] },
  spareSubresources: { spare_subresources: [true] },
  imageFormat: { mutable_format: ['mutable', 'listed', 'reinterpreted', 'extended_usage', 'compressed'] },
  imageUsage: { sampled_usage: ['sampled'], rare_usage: ['storage', 'host_transfer', 'separate_stencil'] },
  imageMemory: { other_memory: ['linear', 'alias', 'sparse'] },
  views: { other_views: ['separate', 'one_aspect', 'less_usage'] },
  separateLayouts: { separate_layouts: [true] },
  feedbackLoop: { feedback_loop: ['pipeline_flags', 'dynamic_state'] },

  inputArrays: { input_arrays: [...SHADER_FORMS.inputArrays.values] },
  inputIndex: { input_index: [...SHADER_FORMS.inputIndex.values] },
  sampleIndex: { sample_index: [...SHADER_FORMS.sampleIndex.values] },
  inputPassing: { input_passing: [...SHADER_FORMS.inputPassing.values] },
  readOperands: {
    depth_unknown: ['depth_unknown'],
    read_operands: ['depth_image', 'null_coordinate', 'unsigned', 'extended', 'nontemporal'],
  },
  inputReads: { input_reads: [...SHADER_FORMS.inputReads.values] },
  readFlow: { read_flow: [...SHADER_FORMS.readFlow.values] },
  readUse: { read_use: [...SHADER_FORMS.readUse.values] },
  wholeDepthReads: { whole_depth_reads: [true] },
  precision: { relaxed: ['relaxed', 'relaxed_inputs', 'relaxed_outputs'], half: ['half_values', 'half_outputs'] },
  outputVariables: {
    output_arrays: ['array', 'dynamic_array', 'array_of_one', 'struct'],
    output_parts: ['components', 'split', 'narrow', 'explicit', 'reversed'],
  },
  outputWrites: { output_writes: [...SHADER_FORMS.outputWrites.values] },
  fragmentControl: {
    killing: ['kill', 'late_kill', 'demote', 'terminate'],
    fragment_tests: ['early_tests', 'sample_mask', 'same_depth'],
  },
  shaderEntry: { entry_points: [...SHADER_FORMS.shaderEntry.values] },
  shaderExtras: { shader_extras: [...SHADER_FORMS.shaderExtras.values] },
  optimizer: { optimized_code: [...SHADER_FORMS.optimizer.values] },
  spirvVersion: { spirv_version: ['v1_0', 'v1_1', 'v1_2', 'v1_3', 'v1_4', 'v1_6'] },
};

/** Traits that do nothing, or are refused, without one of some others. A mix that has none of those gets the first. */
export const ENABLED_BY: Record<string, string[]> = {
  linked: ['shader_objects'],
  nested: ['secondaries'],
  inherit_maps_first: ['secondaries'],
  blend_constants: ['blend'],
  one_dimension: ['one_row'],
  separate_layouts: ['stencil', 'depth', 'one_aspect'],
  sample_index: ['multisample', 'resolve', 'single_sampled'],
  whole_depth_reads: ['depth', 'stencil', 'one_aspect'],
  input_index: ['input_arrays'],
};

/** The part of `build` that gives a field one value. */
export function buildWith(field: keyof Build, value: unknown): Build {
  return { [field]: field === 'state' ? [value] : value };
}
