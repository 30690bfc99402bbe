// The variations as traits. Values that take a driver down the same path are one trait, and mixes use them in turn.
import type { Build } from '../../suite/case/case';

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
};

/** The part of `build` that gives a field one value. */
export function buildWith(field: keyof Build, value: unknown): Build {
  return { [field]: field === 'state' ? [value] : value };
}
