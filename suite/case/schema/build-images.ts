// The fields of `build` that say how images and views are made. Most apply to every attachment that can take them.
import { choice, flag, optional } from './fields';

export const VIEW_TYPES = [
  '2d_array',
  'cube_face',
  'cube',
  'cube_array',
  '1d',
  '1d_array',
  '3d_slice',
  '2d_view_of_3d',
] as const;

export type ViewType = (typeof VIEW_TYPES)[number];

export const imageFields = {
  viewType: optional(
    choice('The kind of image and view, where an attachment has no `viewType` of its own.', VIEW_TYPES),
  ),
  largerImages: flag('Each image is larger than `size`, by an amount of its own.'),
  spareSubresources: flag('Images have further mip levels and layers after the attached ones.'),
  imageFormat: optional(
    choice('How the format of an image relates to that of its views.', [
      'mutable',
      'listed',
      'reinterpreted',
      'extended_usage',
      'compressed',
      'plane',
      'disjoint_plane',
    ]),
  ),
  imageUsage: optional(
    choice('A usage that no command needs. `separate_stencil` gives it to depth alone.', [
      'sampled',
      'storage',
      'host_transfer',
      'separate_stencil',
    ]),
  ),
  imageMemory: optional(
    choice(
      'Linear tiling, a flag, a request about compression or alignment, memory that can be exported, or sharing by two queue families. A sparse image is bound whole.',
      [
        'linear',
        'alias',
        'sparse',
        'sparse_aliased',
        'sparse_resident',
        'exported',
        'linear_modifier',
        'uncompressed',
        'aligned',
        'concurrent',
      ],
    ),
  ),
  swapchain: optional(
    choice(
      "One attachment is an image of a headless surface's swapchain, or is bound to the memory of one. It is the first " +
        'in the most common format for displays, which is b8g8r8a8_unorm.',
      ['acquired', 'bound'],
    ),
  ),
  views: optional(
    choice(
      'Descriptors have views of their own, depth/stencil is attached through a view of one aspect, or views have ' +
        'less usage than their images, or a least level of detail of 0.',
      ['separate', 'one_aspect', 'less_usage', 'min_lod'],
    ),
  ),
  separateLayouts: flag('Depth and stencil each have a layout of their own, the narrowest that their use allows.'),
  feedbackLoop: optional(
    choice('The attachment feedback loop layout stands in for rendering_local_read and general, enabled this way.', [
      'pipeline_flags',
      'dynamic_state',
    ]),
  ),
};
