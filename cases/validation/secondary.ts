// What a secondary must inherit, and where the maps may not be set.
import type { Step } from '../../suite/case/case';
import type { CallEdit } from '../../suite/case/mistake';
import type { Struct } from '../../suite/plan/plan';
import { SECONDARY } from '../support/steps';
import { SET_INPUTS, SET_LOCATIONS, setIn } from './support/edits';
import { pairs, type Pair, type Twin } from './support/pairs';
import { COLOR, PLAIN, PLAIN_DRAW, PLAIN_END, withSteps, WRITE } from './support/twins';

const EXECUTE = 'VUID-vkCmdExecuteCommands';
const RENDERING = 'VkCommandBufferInheritanceRenderingInfo';
const CHAIN = 'pBeginInfo.pInheritanceInfo.pNext';
const CULPRIT = { call: 'vkCmdExecuteCommands' };

/** The primary sets both maps. A secondary holds the rest. */
const REMAPPED = withSteps(COLOR, WRITE, SECONDARY);
const UNMAPPED = withSteps(PLAIN, PLAIN_DRAW, SECONDARY);

const inherited = (type: string, members: Struct): CallEdit[] =>
  setIn({ call: 'vkBeginCommandBuffer' }, `${CHAIN}.${type}`, members);

const MAPS = [
  {
    name: 'locations',
    call: SET_LOCATIONS,
    inPrimary: { 'pLocationInfo.pColorAttachmentLocations': [2, 0, 1] },
    setting: (slots: number[]) => ({ pLocationInfo: { pColorAttachmentLocations: slots } }),
    swap: { op: 'locations', map: [1, 0] } satisfies Step,
    differs: `${EXECUTE}-pCommandBuffers-09504`,
    misplaced: 'VUID-vkCmdSetRenderingAttachmentLocations-commandBuffer-09511',
  },
  {
    name: 'inputs',
    call: SET_INPUTS,
    inPrimary: { 'pInputAttachmentIndexInfo.pColorAttachmentInputIndices': [1, 2, 0] },
    setting: (slots: number[]) => ({ pInputAttachmentIndexInfo: { pColorAttachmentInputIndices: slots } }),
    swap: { op: 'inputs', map: [1, 0] } satisfies Step,
    differs: `${EXECUTE}-pCommandBuffers-09505`,
    misplaced: 'VUID-vkCmdSetRenderingInputAttachmentIndices-commandBuffer-09518',
  },
];

function* mapPairs(): Generator<Pair> {
  for (const { name, call, inPrimary, setting, swap, differs, misplaced } of MAPS) {
    const differing = (twin: Twin): Omit<Pair, 'name'> => ({
      rule: 'SEC-1',
      mistake: `The secondary inherits other ${name} than the primary has set.`,
      twin,
      calls: [{ call, set: inPrimary }],
      culprit: CULPRIT,
      expect: [differs],
    });
    yield { name: `${name}_differ`, ...differing(REMAPPED) };
    yield {
      name: `${name}_differ_early_in_chain`,
      ...differing({ ...REMAPPED, build: { inheritMapsFirst: true } }),
      missed: { reason: `it looks for the map only behind ${RENDERING} in the chain` },
    };
    yield {
      name: `${name}_not_inherited`,
      ...differing(withSteps(UNMAPPED, PLAIN_END + 1, swap)),
      rule: 'SEC-2',
      calls: [{ call, moveBefore: CULPRIT }],
      missed: { reason: 'it does not take an absent structure for the identity' },
    };
    const beforeDraw = (slots: number[]): CallEdit[] => [
      { call: 'vkCmdDraw', insert: [{ fn: call, args: setting(slots) }] },
    ];
    yield {
      name: `${name}_set_in_secondary`,
      rule: 'SEC-1',
      mistake: `A secondary that continues the pass sets the ${name}.`,
      twin: UNMAPPED,
      calls: beforeDraw([0, 1]),
      expect: [misplaced],
    };
    yield {
      name: `${name}_set_in_subpass`,
      rule: 'SUB-2',
      mistake: `The ${name} are set inside a render pass object.`,
      twin: { ...PLAIN, routes: ['subpass'], device: { with: ['dynamicRenderingLocalRead'] } },
      calls: beforeDraw([]),
      expect: [misplaced],
    };
  }
}

export const secondary = pairs('secondary', () => [
  ...mapPairs(),
  {
    name: 'flags_differ',
    rule: 'SEC-4',
    mistake: 'The secondary inherits a rendering flag that the pass lacks.',
    twin: UNMAPPED,
    calls: inherited(RENDERING, { flags: 'VK_RENDERING_SUSPENDING_BIT' }),
    expect: [`${EXECUTE}-flags-06026`],
  },
  {
    name: 'attachment_count',
    rule: 'SEC-1',
    mistake: 'The pass has fewer colour attachments than the secondary inherits.',
    twin: UNMAPPED,
    calls: [{ call: 'vkCmdBeginRendering', set: { 'pRenderingInfo.colorAttachmentCount': 1 } }],
    expect: [`${EXECUTE}-colorAttachmentCount-06027`],
  },
]);
