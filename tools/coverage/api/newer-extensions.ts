// The extensions that plans use and the bundled vk.xml predates, in its own syntax and cut down to what the surface lists.

const inPass = (name: string): string =>
  `<commands><command renderpass="inside"><proto><name>${name}</name></proto></command></commands>`;

const struct = (name: string, base: string, type: string, member: string): string =>
  `<types><type name="${name}" structextends="${base}"><member><type>${type}</type><name>${member}</name></member></type></types>`;

const bit = (type: string, name: string, place: number): string =>
  `<enum extends="${type}" name="${name}" bitpos="${place}"/>`;

const EXTENSIONS: Record<string, { declarations: string; requires: string[] }> = {
  VK_EXT_custom_resolve: {
    declarations:
      inPass('vkCmdBeginCustomResolveEXT') +
      struct('VkCustomResolveCreateInfoEXT', 'VkGraphicsPipelineCreateInfo', 'VkBool32', 'customResolve'),
    requires: [
      '<command name="vkCmdBeginCustomResolveEXT"/>',
      '<type name="VkCustomResolveCreateInfoEXT"/>',
      bit('VkRenderingFlagBits', 'VK_RENDERING_FRAGMENT_REGION_BIT_EXT', 6),
      bit('VkRenderingFlagBits', 'VK_RENDERING_CUSTOM_RESOLVE_BIT_EXT', 7),
      bit('VkResolveModeFlagBits', 'VK_RESOLVE_MODE_CUSTOM_BIT_EXT', 5),
    ],
  },
  VK_EXT_fragment_density_map_offset: {
    declarations: inPass('vkCmdEndRendering2EXT'),
    requires: [
      '<command name="vkCmdEndRendering2EXT"/>',
      '<enum extends="VkImageCreateFlagBits" name="VK_IMAGE_CREATE_FRAGMENT_DENSITY_MAP_OFFSET_BIT_EXT" alias="VK_IMAGE_CREATE_FRAGMENT_DENSITY_MAP_OFFSET_BIT_QCOM"/>',
    ],
  },
  VK_KHR_maintenance10: {
    declarations: struct(
      'VkRenderingAttachmentFlagsInfoKHR',
      'VkRenderingAttachmentInfo',
      'VkRenderingAttachmentFlagsKHR',
      'flags',
    ),
    requires: [
      '<type name="VkRenderingAttachmentFlagsInfoKHR"/>',
      '<type name="VkRenderingAttachmentFlagsKHR"/>',
      bit('VkRenderingFlagBits', 'VK_RENDERING_LOCAL_READ_CONCURRENT_ACCESS_CONTROL_BIT_KHR', 8),
      ...['INPUT_ATTACHMENT_FEEDBACK', 'RESOLVE_SKIP_TRANSFER_FUNCTION', 'RESOLVE_ENABLE_TRANSFER_FUNCTION'].map(
        (name, place) => bit('VkRenderingAttachmentFlagBitsKHR', `VK_RENDERING_ATTACHMENT_${name}_BIT_KHR`, place),
      ),
    ],
  },
};

/** A registry that has one of them already keeps its own. */
export function withNewerExtensions(xml: string): string {
  const additions = Object.entries(EXTENSIONS)
    .filter(([name]) => !xml.includes(`<extension name="${name}"`))
    .map(
      ([name, { declarations, requires }]) =>
        `${declarations}<extensions><extension name="${name}"><require>${requires.join('')}</require></extension></extensions>`,
    );
  return xml.replace('</registry>', (end) => additions.join('') + end);
}
