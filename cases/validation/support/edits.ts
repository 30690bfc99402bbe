// Short ways to say which member of which call a mistake changes.
import type { CallEdit, CallPlace } from '../../../suite/case/mistake';
import type { Struct } from '../../../suite/plan/plan';
import { bits, vk } from '../../../suite/plan/spelling';
import { BARRIER, BEGIN } from './twins';

export const SET_LOCATIONS = 'vkCmdSetRenderingAttachmentLocationsKHR';
export const SET_INPUTS = 'vkCmdSetRenderingInputAttachmentIndicesKHR';
export const LOCATION_INFO = 'VkRenderingAttachmentLocationInfo';
export const INPUT_INFO = 'VkRenderingInputAttachmentIndexInfo';
export const UNUSED = 'VK_ATTACHMENT_UNUSED';
export const LAST_DRAW: CallPlace = { call: 'vkCmdDraw' };
export const LAST_PIPELINE: CallPlace = { call: 'vkCreateGraphicsPipelines' };

export const layout = (name: string): string => vk('IMAGE_LAYOUT', name);
export const LOCAL_READ = layout('rendering_local_read');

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
export const inRendering = (members: Struct, step = BEGIN): CallEdit[] =>
  setIn({ call: 'vkCmdBeginRendering', step }, 'pRenderingInfo', members);
/** The first image descriptor of the last draw that has any. */
export const inDescriptor = (members: Struct): CallEdit[] =>
  setIn({ call: 'vkUpdateDescriptorSets' }, 'pDescriptorWrites.0.pImageInfo.0', members);

export function usageOf(image: string, ...usage: string[]): CallEdit[] {
  return setIn({ call: 'vkCreateImage', id: `image_${image}` }, 'pCreateInfo', { usage: bits('IMAGE_USAGE', usage) });
}

/** The two barrier commands, which spell the same things differently. */
export interface BarrierForm {
  command: 1 | 2;
  /** For the names of cases. */
  name: string;
  /** What the names of its commands and structures end in. */
  suffix: string;
  call: string;
  /** Sets members of the dependency, such as `dependencyFlags`. */
  set(members: Struct, step?: number): CallEdit[];
  /** Replaces a stage mask of the first barrier in a list. */
  stage(side: 'src' | 'dst', stage: string, list?: string): CallEdit[];
}

function barrierForm(command: 1 | 2): BarrierForm {
  const suffix = command === 2 ? '2' : '';
  const call = `vkCmdPipelineBarrier${suffix}`;
  const set: BarrierForm['set'] = (members, step = BARRIER) =>
    setIn({ call, step }, command === 2 ? 'pDependencyInfo' : '', members);
  const stage: BarrierForm['stage'] = (side, name, list = 'pMemoryBarriers') =>
    command === 2
      ? set({ [`${list}.0.${side}StageMask`]: bits('PIPELINE_STAGE_2', name.split('|')) })
      : set({ [`${side}StageMask`]: bits('PIPELINE_STAGE', name.split('|')) });
  return { command, name: `command${command}`, suffix, call, set, stage };
}

export const SECOND_FORM = barrierForm(2);
export const BARRIER_FORMS = [barrierForm(1), SECOND_FORM];

export function colorRange(): Struct {
  return { aspectMask: 'VK_IMAGE_ASPECT_COLOR_BIT', levelCount: 1, layerCount: 1 };
}
