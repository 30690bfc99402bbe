// Short ways to say which member of which call a mistake changes.
import type { CallEdit, CallPlace, Mistake } from '../../../suite/case/mistake';
import type { Struct } from '../../../suite/plan/plan';
import { bits, vk } from '../../../suite/plan/spelling';
import { BEGIN } from './twins';

export const SET_LOCATIONS = 'vkCmdSetRenderingAttachmentLocationsKHR';
export const SET_INPUTS = 'vkCmdSetRenderingInputAttachmentIndicesKHR';
export const LOCATION_INFO = 'VkRenderingAttachmentLocationInfo';
export const INPUT_INFO = 'VkRenderingInputAttachmentIndexInfo';
export const FIRST_IMAGE_BARRIER = 'pImageMemoryBarriers.0';
export const LAST_DRAW: CallPlace = { call: 'vkCmdDraw' };
export const LAST_PIPELINE: CallPlace = { call: 'vkCreateGraphicsPipelines' };

export const layout = (name: string): string => vk('IMAGE_LAYOUT', name);
export const LOCAL_READ = layout('rendering_local_read');
export const COLOR_RANGE = { aspectMask: 'VK_IMAGE_ASPECT_COLOR_BIT', levelCount: 1, layerCount: 1 };

/** Sets members that lie under one path of a call. */
export function setIn(place: CallPlace, path: string, members: Struct): CallEdit[] {
  const entries = Object.entries(members).map(([member, value]) => [path ? `${path}.${member}` : member, value]);
  return [{ ...place, set: Object.fromEntries(entries) }];
}

export const inLocations = (members: Struct): CallEdit[] => setIn({ call: SET_LOCATIONS }, 'pLocationInfo', members);
export const inInputs = (members: Struct): CallEdit[] =>
  setIn({ call: SET_INPUTS }, 'pInputAttachmentIndexInfo', members);
export const inPipeline = (members: Struct): CallEdit[] => setIn(LAST_PIPELINE, 'pCreateInfos.0', members);
export const inPipelineChain = (type: string, members: Struct): CallEdit[] =>
  setIn(LAST_PIPELINE, `pCreateInfos.0.pNext.${type}`, members);
export const inRendering = (members: Struct): CallEdit[] =>
  setIn({ call: 'vkCmdBeginRendering', step: BEGIN }, 'pRenderingInfo', members);
/** The first image descriptor of the last draw that has any. */
export const inDescriptor = (members: Struct): CallEdit[] =>
  setIn({ call: 'vkUpdateDescriptorSets' }, 'pDescriptorWrites.0.pImageInfo.0', members);

export function replacing(...texts: [find: string, put: string][]): Mistake['shader'] {
  return { glsl: texts.map(([find, put]) => ({ find, put })) };
}

/** GLSL cannot leave an input without an index, so the suite strips the decoration that has this one from the SPIR-V. */
export const WITHOUT_INDEX = replacing(['input_attachment_index = 0', 'input_attachment_index = 254']);

export function usageOf(image: string, ...usage: string[]): CallEdit[] {
  return setIn({ call: 'vkCreateImage', id: `image_${image}` }, 'pCreateInfo', { usage: bits('IMAGE_USAGE', usage) });
}
