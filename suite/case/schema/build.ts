import { imageFields } from './build-images';
import { choice, flag, list, object, optional } from './fields';
import { shaderForms } from './shader-forms';

export const build = object('How the commands and pipelines are built. None of this changes the picture.', {
  pipelines: optional(
    choice(
      'Default: monolithic. `formatless_libraries` tells only the output library the formats, and the `joined` kinds put ' +
        'the fragment shader in one library with the other shaders or with the output state.',
      [
        'monolithic',
        'libraries',
        'optimized_libraries',
        'shader_objects',
        'formatless_libraries',
        'joined_shader_libraries',
        'joined_fragment_libraries',
      ],
    ),
  ),
  creation: optional(
    choice(
      'Another way to ask for each pipeline. A `derived` one has a parent with other locations. `linked` and `binary` are for shader objects, and `indirect_bindable` is for both.',
      [
        'unoptimized',
        'early_return',
        'unprotected',
        'derived',
        'wide_flags',
        'inline_shaders',
        'robust',
        'with_feedback',
        'linked',
        'binary',
        'cached_only',
        'device_index',
        'indirect_bindable',
      ],
    ),
  ),
  dynamicState: optional(
    choice(
      'The state that commands set. Each group includes `core`. Default: viewport, scissor and stencil reference.',
      ['none', 'core', 'vertex_input', 'multisample', 'rasterization', 'all'],
    ),
  ),
  state: optional({
    ...list(
      'Fixed-function state to turn on, in each pipeline in which it changes nothing.',
      choice('A piece of state.', [
        'depth_clamp',
        'depth_unclipped',
        'depth_bias',
        'depth_bounds',
        'signed_depth',
        'logic_op',
        'alpha_to_one',
        'sample_shading',
        'last_provoking',
        'culling',
        'wide_lines',
        'two_viewports',
        'blend_constants',
        'depth_clipped',
        'stream_zero',
        'upper_left_domain',
      ]),
      16,
    ),
    uniqueItems: true,
  }),
  topology: optional(
    choice('Default: a triangle list. Lines and points take the place of full-screen triangles that have one sample.', [
      'triangle_strip',
      'triangle_fan',
      'triangle_list_with_restart',
      'triangle_list_with_adjacency',
      'triangle_strip_with_adjacency',
      'line_list',
      'line_strip',
      'line_list_with_adjacency',
      'line_strip_with_adjacency',
      'stippled_lines',
      'point_list',
      'triangle_corners',
    ]),
  ),
  stages: optional(
    choice('Stages that pass the triangles on. Mesh shaders take only full-screen triangles.', [
      'geometry',
      'tessellation',
      'mesh',
      'task_and_mesh',
    ]),
  ),
  vertexInput: optional(
    choice('Full-screen draws fetch an attribute for each instance, or for every two.', [
      'instanced',
      'divided',
      'dynamic_stride',
    ]),
  ),
  subgroups: optional(
    choice('Subgroups of any size, full ones in a mesh shader, or one size in the fragment shader.', [
      'varying',
      'full',
      'size_4',
      'size_8',
      'size_16',
      'size_32',
      'size_64',
    ]),
  ),
  advancedBlend: flag('An advanced operation does the work of a "min" or "max" blend of opaque constants.'),
  redraws: optional(
    choice('Each plain draw is repeated with another pipeline, which writes nothing new.', [
      'discarded',
      'outlines',
      'bresenham_outlines',
      'smooth_outlines',
    ]),
  ),
  shadingRate: optional(
    choice(
      'Where the fragment shading rate comes from. The last three combine several. It is coarse in each draw whose picture allows that, and otherwise 1x1.',
      ['pipeline', 'primitive', 'attachment', 'replaced', 'min_max', 'multiplied'],
    ),
  ),
  densityMap: optional(
    choice(
      'A fragment density map, which is reduced if the picture allows that, and otherwise full. `subsampled` is for images that one pass alone uses.',
      ['static', 'dynamic', 'offset', 'subsampled'],
    ),
  ),
  descriptors: optional(
    choice(
      'How descriptors are written. `rewrite` first gives each input a wrong image. Default: a write for each binding.',
      [
        'template',
        'copy',
        'rewrite',
        'joined_writes',
        'push',
        'push_template',
        'buffer',
        'host_copy',
        'buffer_with_sampler',
      ],
    ),
  ),
  setLayouts: optional(
    choice('What the layouts of descriptor sets have, beyond what the draws use.', [
      'reordered',
      'unused_input',
      'partially_bound',
      'unused_while_pending',
      'variable_count',
      'update_after_bind',
      'inline_uniform',
      'dynamic_offset',
      'mutable',
      'other_types',
      'dynamic_storage',
      'acceleration_structure',
      'freeable',
      'independent',
    ]),
  ),
  alongside: optional(
    choice('Other work around each draw, or around each pass for the `outside` kinds.', [
      'occlusion_queries',
      'precise_queries',
      'statistics_queries',
      'primitive_queries',
      'occlusion_query_outside',
      'primitive_query_outside',
      'timestamps',
      'conditions',
      'skipped_draws',
      'discarded_draws',
      'transform_feedback',
      'compute_bindings',
      'device_masks',
      'stream_queries',
      'mesh_queries',
    ]),
  ),
  commandBuffers: optional(
    choice('How they are recorded. Default: once, for one submission.', [
      'reusable',
      'simultaneous',
      'resubmitted',
      'recorded_twice',
      'nested',
    ]),
  ),
  commandPool: optional(
    choice('A pool of its own, which is transient, or is reset after a first recording.', ['transient', 'reset']),
  ),
  submission: optional(
    choice('Default: one batch of vkQueueSubmit.', ['second_version', 'one_by_one', 'semaphores', 'device_group']),
  ),
  noFragmentShader: flag('A draw that writes only interpolated depth, or stencil, has no fragment shader.'),
  newerCommands: flag('Bind and push through the second version of each command.'),
  bindBeforePass: flag("Set the state of a pass's first draw before the pass begins."),
  entryPoints: optional(
    choice('`core` needs Vulkan 1.4. Default: khr, where the device lists the extension.', ['khr', 'core']),
  ),
  draws: optional(
    choice('The draw command. Default: direct.', [
      'direct',
      'indexed',
      'indirect',
      'indexed_16',
      'indexed_8',
      'indexed_indirect',
      'several_indirect',
      'indirect_count',
      'indexed_indirect_count',
      'multi',
      'multi_indexed',
      'multi_empty_first',
      'byte_count',
      'generated',
    ]),
  ),
  batch: flag('Clears, or secondaries, that follow each other share one command where they can.'),
  dynamicBlend: flag('Blend state, write masks and write enables are dynamic state.'),
  bindFirst: flag('Bind each pipeline before the map commands that precede its draw.'),
  pipelineCache: flag('Create every pipeline afresh, through one VkPipelineCache.'),
  decoy: optional(
    choice(
      'A wrong map that must have no effect: in a pipeline that is bound but not drawn with, in the library that does not ' +
        'own it, inherited by a secondary that begins its own pass, or in an earlier recording of a secondary.',
      ['pipeline', 'library', 'inheritance', 'recording'],
    ),
  ),
  ...shaderForms,
  inheritMapsFirst: flag('Chain the maps before VkCommandBufferInheritanceRenderingInfo.'),
  keepMapsAfterSecondaries: flag('Do not set the maps again after executing a secondary (grade C).'),
  localReadLayoutInSubpasses: flag('Render pass objects keep their attachments in RENDERING_LOCAL_READ.'),
  ...imageFields,
});
