import { imageFields } from './build-images';
import { choice, flag, object, optional } from './fields';

export const build = object('How the commands and pipelines are built. None of this changes the picture.', {
  pipelines: optional(
    choice('Default: monolithic.', ['monolithic', 'libraries', 'optimized_libraries', 'shader_objects']),
  ),
  entryPoints: optional(
    choice('`core` needs Vulkan 1.4. Default: khr, where the device lists the extension.', ['khr', 'core']),
  ),
  draws: optional(choice('The draw command. Default: direct.', ['direct', 'indexed', 'indirect'])),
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
  inheritMapsFirst: flag('Chain the maps before VkCommandBufferInheritanceRenderingInfo.'),
  keepMapsAfterSecondaries: flag('Do not set the maps again after executing a secondary (grade C).'),
  localReadLayoutInSubpasses: flag('Render pass objects keep their attachments in RENDERING_LOCAL_READ.'),
  ...imageFields,
});
