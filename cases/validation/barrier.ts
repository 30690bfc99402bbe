// What a pipeline barrier may say inside a dynamic pass, for both commands.
import { RESUME, SUSPEND } from '../support/steps';
import { BARRIER_FORMS, type BarrierForm } from './support/barrier-forms';
import { FIRST_IMAGE_BARRIER, layout } from './support/edits';
import { pairs, type Pair, type Twin } from './support/pairs';
import { BARRIER, BEGIN, COLOR, END, READ, storageTwin, withAttachment, withFields, withSteps } from './support/twins';

const USED_STAGES = ['fragment_shader', 'color_attachment_output'];
const ONLY_GLOBAL = 'vkCmdPipelineBarrier2 has its stages and flags checked for global barriers alone';
const ONLY_OBJECTS = 'it checks this only inside render pass objects';

function* scopePairs({ command, call, set, setStages }: BarrierForm): Generator<Pair> {
  const culprit = { call, step: BARRIER };
  const kinds = [
    { kind: 'global', list: 'pMemoryBarriers', twin: COLOR, resources: [] },
    { kind: 'image', list: 'pImageMemoryBarriers', twin: COLOR, resources: ['a', 'b', 'c'] },
    { kind: 'buffer', list: 'pBufferMemoryBarriers', twin: storageTwin('buffer'), resources: ['s'] },
  ];
  for (const { kind, list, twin: base, resources } of kinds) {
    const twin = withFields(base, BARRIER, { command, resources });
    const common = { rule: 'BAR-2', twin, culprit };
    const missed = command === 2 && kind !== 'global' ? { reason: ONLY_GLOBAL } : undefined;
    yield {
      ...common,
      name: `${kind}.vertex_stage`,
      mistake: 'A source stage lies outside framebuffer space.',
      calls: setStages('src', ['vertex_shader', ...USED_STAGES], list),
      expect: [`VUID-${call}-srcStageMask-09556`],
      missed,
    };
    yield {
      ...common,
      name: `${kind}.not_by_region`,
      mistake: 'The barrier lacks VK_DEPENDENCY_BY_REGION_BIT.',
      calls: set({ dependencyFlags: 0 }),
      expect: [`VUID-${call}-dependencyFlags-07891`],
      missed,
    };
  }
  for (const [side, name, number] of [
    ['dst', 'vertex_shader', '07890'],
    ['src', 'compute_shader', '07892'],
  ] as const) {
    yield {
      name: `${side}_${name}`,
      rule: 'BAR-2',
      mistake: `The ${side}StageMask holds the stage ${name}, which two rules forbid.`,
      twin: withFields(COLOR, BARRIER, { command }),
      calls: setStages(side, [name, ...USED_STAGES]),
      expect: [`VUID-${call}-srcStageMask-09556`, `VUID-${call}-None-${number}`],
      missed: { ids: [`VUID-${call}-None-${number}`], reason: 'in a dynamic pass it reports 09556 alone' },
    };
  }
}

function* accessPairs({ command }: BarrierForm): Generator<Pair> {
  for (const [side, number] of Object.entries({ src: '02815', dst: '02816' })) {
    const kinds = command === 2 ? ['Memory', 'ImageMemory'] : ['Memory'];
    for (const kind of kinds) {
      const resources = kind === 'Memory' ? [] : ['a', 'b', 'c'];
      const masks = {
        [`${side}Stages`]: USED_STAGES,
        [`${side}Access`]: ['input_attachment_read', 'color_attachment_write'],
      };
      const owner = command === 2 ? `Vk${kind}Barrier2` : 'vkCmdPipelineBarrier';
      yield {
        name: `${kind === 'Memory' ? 'global' : 'image'}.${side}_access_without_stage`,
        rule: 'BAR-3',
        mistake: `The ${side}AccessMask has input reads, and its stages lack the fragment shader.`,
        twin: withFields(COLOR, BARRIER, { command, resources, ...masks }),
        steps: [{ step: BARRIER, set: { [`${side}Stages`]: ['color_attachment_output'] } }],
        expect: [`VUID-${owner}-${side}AccessMask-${command === 2 ? '03903' : number}`],
      };
    }
  }
}

function* imagePairs({ command, call, set }: BarrierForm): Generator<Pair> {
  const twin = withFields(COLOR, BARRIER, { command, resources: ['a', 'b'] });
  yield {
    name: 'image.optimal_layout',
    rule: 'BAR-4',
    mistake: 'An image barrier names an attachment that is in COLOR_ATTACHMENT_OPTIMAL.',
    twin: withAttachment(twin, 'c', { layout: 'color_attachment_optimal' }),
    steps: [{ step: BARRIER, set: { resources: ['a', 'b', 'c'] } }],
    expect: [`VUID-${call}-image-09555`],
  };
  const unmapping = withSteps(
    COLOR,
    END,
    { op: 'locations', map: [1, 2, 'unused'] },
    { op: 'barrier', command, resources: ['a'] },
  );
  yield {
    name: 'image.optimal_layout_unmapped',
    rule: 'BAR-4',
    mistake: 'An image barrier names an attachment that is in COLOR_ATTACHMENT_OPTIMAL and has no location.',
    twin: withAttachment(unmapping, 'c', { layout: 'color_attachment_optimal' }),
    steps: [{ step: END + 1, set: { resources: ['c'] } }],
    culprit: { call, step: END + 1 },
    expect: [`VUID-${call}-image-09555`],
    missed: { reason: 'it skips colour attachments that have no location' },
  };
  yield {
    name: 'image.changes_layout',
    rule: 'BAR-4',
    mistake: 'An image barrier changes the layout inside the pass.',
    twin,
    calls: set({ [`${FIRST_IMAGE_BARRIER}.newLayout`]: layout('general') }),
    expect: [`VUID-${call}-oldLayout-01181`],
  };
  yield {
    name: 'image.changes_owner',
    rule: 'BAR-4',
    mistake: 'An image barrier releases the image to an external queue inside the pass.',
    twin,
    calls: set({
      [`${FIRST_IMAGE_BARRIER}.srcQueueFamilyIndex`]: 0,
      [`${FIRST_IMAGE_BARRIER}.dstQueueFamilyIndex`]: 'VK_QUEUE_FAMILY_EXTERNAL',
    }),
    culprit: { call, step: BARRIER },
    expect: [`VUID-${call}-srcQueueFamilyIndex-01182`],
    missed: { reason: ONLY_OBJECTS },
  };
  if (command === 2) return;
  yield {
    name: 'image.other_layout',
    rule: 'BAR-4',
    mistake: 'An image barrier names GENERAL for an attachment that the pass has in RENDERING_LOCAL_READ.',
    twin,
    calls: set({
      [`${FIRST_IMAGE_BARRIER}.oldLayout`]: layout('general'),
      [`${FIRST_IMAGE_BARRIER}.newLayout`]: layout('general'),
    }),
    expect: [`VUID-${call}-oldLayout-10759`],
  };
}

function* placePairs({ command, call, set }: BarrierForm): Generator<Pair> {
  const multiview: Twin = { ...withFields(COLOR, BEGIN, { viewMask: 3 }), layers: 2 };
  yield {
    name: 'not_view_local',
    rule: 'MV-1',
    mistake: 'A barrier in a pass with two views lacks VK_DEPENDENCY_VIEW_LOCAL_BIT.',
    twin: withFields(multiview, BARRIER, { command }),
    calls: set({ dependencyFlags: 'VK_DEPENDENCY_BY_REGION_BIT' }),
    culprit: { call, step: BARRIER },
    expect: [`VUID-${call}-None-07893`],
    missed: { reason: ONLY_OBJECTS },
  };
  yield {
    name: 'view_local_outside_pass',
    rule: 'MV-1',
    mistake: 'A barrier after the pass is view-local.',
    twin: withSteps(COLOR, END + 1, { op: 'barrier', command }),
    calls: set({ dependencyFlags: 'VK_DEPENDENCY_VIEW_LOCAL_BIT' }, END + 1),
    expect: [`VUID-${call}-dependencyFlags-01186`],
  };
  const resumed = withSteps(withFields(COLOR, BARRIER, { command }), READ, SUSPEND, RESUME);
  yield {
    name: 'while_suspended',
    rule: 'SUS-2',
    mistake: 'The barrier stands between the suspension and the resumption.',
    // The read has moved two steps on, and its maps are the defaults again.
    twin: withFields(resumed, READ + 2, { reads: [0, 1], writes: [2] }),
    steps: [{ step: BARRIER, moveBefore: READ + 1 }],
    expect: [`VUID-${call}-suspended`],
  };
}

export const barrier = pairs('barrier', function* () {
  for (const form of BARRIER_FORMS) {
    for (const pair of [scopePairs, accessPairs, imagePairs, placePairs].flatMap((make) => [...make(form)]))
      yield { ...pair, name: `${form.name}.${pair.name}` };
  }
});
