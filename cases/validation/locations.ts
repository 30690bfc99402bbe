// Location maps that are invalid in themselves, and clears under them.
import { inLocations, inPipelineChain, LOCATION_INFO, SET_LOCATIONS, setIn } from './support/edits';
import { pairs } from './support/pairs';
import { COLOR, INPUTS, LOCATIONS, withSteps, WRITE } from './support/twins';

const INFO = `VUID-${LOCATION_INFO}`;
const COMMAND = 'VUID-vkCmdSetRenderingAttachmentLocations';
const CLEARING = withSteps(COLOR, INPUTS, { op: 'clear', attachment: 'a', rect: [1, 1, 5, 4] });

export const locations = pairs('locations', () => [
  {
    name: 'count',
    rule: 'LOC-2',
    mistake: 'The command maps two attachments, and the pass has three.',
    twin: COLOR,
    calls: inLocations({ colorAttachmentCount: 2 }),
    expect: [`${COMMAND}-pLocationInfo-09510`],
  },
  {
    name: 'outside_pass',
    rule: 'LOC-10',
    mistake: 'The locations are set before the pass begins.',
    twin: COLOR,
    calls: [{ call: SET_LOCATIONS, moveBefore: { call: 'vkCmdBeginRendering' } }],
    expect: [`${COMMAND}-renderpass`],
  },
  {
    name: 'duplicate_in_command',
    rule: 'LOC-2',
    mistake: 'The command gives two attachments one location.',
    twin: COLOR,
    calls: inLocations({ pColorAttachmentLocations: [1, 1, 0] }),
    expect: [`${INFO}-pColorAttachmentLocations-09513`],
  },
  {
    name: 'duplicate_in_pipeline',
    rule: 'LOC-2',
    mistake: 'The pipeline gives two attachments one location.',
    twin: COLOR,
    steps: [{ step: WRITE, set: { pipelineLocations: [1, 1, 0] } }],
    expect: [`${INFO}-pColorAttachmentLocations-09513`],
  },
  {
    name: 'too_high',
    rule: 'LOC-7',
    mistake: 'A location is not below maxColorAttachments.',
    twin: COLOR,
    calls: inLocations({ pColorAttachmentLocations: [1, 1000, 0] }),
    expect: [`${INFO}-pColorAttachmentLocations-09515`],
  },
  {
    name: 'too_many',
    rule: 'LOC-7',
    mistake: "The pipeline's map is longer than maxColorAttachments, and so longer than its list of formats.",
    twin: COLOR,
    calls: inPipelineChain(LOCATION_INFO, { colorAttachmentCount: 1000, pColorAttachmentLocations: null }),
    expect: [`${INFO}-colorAttachmentCount-09514`, 'VUID-VkGraphicsPipelineCreateInfo-renderPass-09532'],
  },
  {
    name: 'clear_unmapped',
    rule: 'LOC-15',
    mistake: 'An attachment is cleared while it has no location.',
    twin: CLEARING,
    steps: [{ step: LOCATIONS, set: { map: ['unused', 2, 0] } }],
    expect: ['VUID-vkCmdClearAttachments-colorAttachment-09503'],
  },
  {
    name: 'clear_beyond_count',
    rule: 'LOC-15',
    mistake: 'A clear names an attachment index that the pass lacks.',
    twin: CLEARING,
    calls: setIn({ call: 'vkCmdClearAttachments' }, 'pAttachments.0', { colorAttachment: 3 }),
    expect: ['VUID-vkCmdClearAttachments-aspectMask-07271'],
  },
]);
