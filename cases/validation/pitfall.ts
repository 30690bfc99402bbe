// Mistakes that published tutorials and samples make. docs/pitfalls.md explains each.
import { SECOND_FORM } from './support/barrier-forms';
import { inInputs, layout, SET_INPUTS, SET_LOCATIONS } from './support/edits';
import { pairs, type Twin } from './support/pairs';
import { ASPECT, BARRIER, BEGIN, COLOR, INPUTS, READ, withFields, withSteps, WRITE } from './support/twins';

const DEPTH_AT_ZERO = withFields(
  withFields(ASPECT.depth, INPUTS, { map: ['unused'], depth: 0, stencil: 'unused' }),
  READ,
  { reads: [0] },
);

const PLACED_BY_HAND = withSteps(
  withFields(COLOR, BEGIN, { manualSync: true }),
  BEGIN,
  ...['a', 'b', 'c'].map((image) => ({ op: 'transition', image, to: 'rendering_local_read' }) as const),
);

const BETWEEN_FRAMES = 3;
const TWO_FRAMES: Twin = {
  attachments: { z: { format: 'd32_sfloat', anyFormat: true } },
  steps: [
    { op: 'begin', depthStencil: 'z' },
    { op: 'draw', depth: {} },
    { op: 'end' },
    { op: 'transition', image: 'z', to: 'rendering_local_read', discard: true },
    { op: 'begin', depthStencil: 'z', manualSync: true },
    { op: 'draw', depth: { compare: 'less' } },
    { op: 'end' },
  ],
};

const NO_DESTINATION_ACCESS = {
  rule: 'BAR-11',
  calls: SECOND_FORM.set({ 'pImageMemoryBarriers.0.dstAccessMask': 0 }, BETWEEN_FRAMES),
  expect: ['SYNC-HAZARD-WRITE-AFTER-WRITE'],
};

export const pitfall = pairs('pitfall', () => [
  {
    name: 'optional_barrier',
    rule: 'BAR-1',
    mistake: 'The barrier before a local read is left out as optional.',
    twin: COLOR,
    steps: [{ step: BARRIER, remove: true }],
    expect: ['SYNC-HAZARD-READ-AFTER-WRITE'],
  },
  {
    name: 'not_by_region',
    rule: 'BAR-2',
    mistake: 'The barrier lacks VK_DEPENDENCY_BY_REGION_BIT.',
    twin: COLOR,
    calls: SECOND_FORM.set({ dependencyFlags: 0 }),
    expect: ['VUID-vkCmdPipelineBarrier2-dependencyFlags-07891'],
  },
  ...[
    { map: 'locations', call: SET_LOCATIONS, step: WRITE, field: 'pipelineLocations', number: '09548' },
    { map: 'inputs', call: SET_INPUTS, step: READ, field: 'pipelineInputs', number: '09549' },
  ].flatMap(({ map, call, step, field, number }) => {
    const common = { rule: 'PIPE-1', twin: COLOR, expect: [`VUID-vkCmdDraw-None-${number}`] };
    return [
      {
        ...common,
        name: `${map}_in_pipeline_only`,
        mistake: `The pipeline maps the ${map}, and the command buffer does not.`,
        calls: [{ call, remove: true }],
      },
      {
        ...common,
        name: `${map}_in_command_only`,
        mistake: `The command buffer maps the ${map}, and the pipeline does not.`,
        steps: [{ step, set: { [field]: 'omit' } }],
      },
    ];
  }),
  {
    name: 'null_for_unused',
    rule: 'IDX-3',
    mistake: 'A NULL array is meant as "no colour inputs", but gives index 0 to an attachment as well as to depth.',
    twin: DEPTH_AT_ZERO,
    calls: inInputs({ pColorAttachmentInputIndices: null }),
    expect: ['VUID-vkCmdDraw-None-09549'],
  },
  {
    name: 'declared_layout',
    rule: 'LAY-1',
    mistake: 'An attachment is declared in RENDERING_LOCAL_READ while it is in COLOR_ATTACHMENT_OPTIMAL.',
    twin: PLACED_BY_HAND,
    steps: [{ step: 0, set: { to: 'color_attachment_optimal' } }],
    expect: ['VUID-vkCmdBeginRendering-pRenderingInfo-09592'],
  },
  {
    name: 'transition_in_pass',
    rule: 'BAR-4',
    mistake: 'The barrier inside the pass takes an attachment to SHADER_READ_ONLY_OPTIMAL.',
    twin: withFields(COLOR, BARRIER, { resources: ['a', 'b'] }),
    calls: SECOND_FORM.set({ 'pImageMemoryBarriers.0.newLayout': layout('shader_read_only_optimal') }),
    expect: ['VUID-vkCmdPipelineBarrier2-oldLayout-01181'],
  },
  {
    ...NO_DESTINATION_ACCESS,
    name: 'depth_reused',
    mistake: 'A depth image is cleared again after a barrier that has no destination access.',
    twin: TWO_FRAMES,
  },
  {
    ...NO_DESTINATION_ACCESS,
    name: 'depth_reused_in_same_layout',
    mistake: 'A depth image is cleared again after a barrier that has no destination access and changes no layout.',
    twin: withFields(TWO_FRAMES, BETWEEN_FRAMES, { discard: false }),
  },
]);
