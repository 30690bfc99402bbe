// Uses of local read on a device that has the feature turned off.
import type { Step } from '../../suite/case/case';
import type { Mistake } from '../../suite/case/mistake';
import { DEPTH } from '../support/depth';
import { BARRIER_FORMS, type BarrierForm } from './support/barrier-forms';
import { FIRST_IMAGE_BARRIER, INPUT_INFO, LAST_PIPELINE, LOCAL_READ, setIn, WITHOUT_INDEX } from './support/edits';
import { emptyRenderPass, HOST_VUID, hostTransition, inHostTransition } from './support/extras';
import { pairs, type Pair, type Twin } from './support/pairs';
import {
  BEGIN,
  PLAIN,
  PLAIN_DRAW,
  PLAIN_END,
  READING,
  withAttachment,
  withFields,
  withoutLocalRead,
  withSteps,
} from './support/twins';

const FEATURE = 'dynamicRenderingLocalRead';
const PIPELINE = 'VUID-VkGraphicsPipelineCreateInfo';
const NO_INPUTS: Step = { op: 'inputs', map: ['unused', 'unused'], depth: 'unused', stencil: 'unused' };

/** The twin is valid because the feature is on, and the mistake is to turn it off. */
function needing(name: string, use: string, twin: Twin, ...expect: string[]): Pair {
  return {
    name,
    rule: 'FEAT-1',
    mistake: `${use}, with ${FEATURE} off.`,
    twin,
    device: { without: [FEATURE] },
    expect,
  };
}

/** The twin does without the feature, and the mistake is to name its layout. */
function naming(name: string, member: string, twin: Twin, change: Mistake): Pair {
  const mistake = `${member} is RENDERING_LOCAL_READ, with ${FEATURE} off.`;
  return { name, rule: 'FEAT-1', mistake, twin: withoutLocalRead(twin), ...change };
}

function* mapPairs(): Generator<Pair> {
  const beforeDraw = (step: Step): Twin => withSteps(PLAIN, PLAIN_DRAW, step);
  const afterDraw = (step: Step): Twin => withSteps(PLAIN, PLAIN_END, step);
  const [locations, inputs] = ['AttachmentLocations', 'InputAttachmentIndices'].map(
    (name) => `VUID-vkCmdSetRendering${name}`,
  );
  yield needing(
    'set_locations',
    'Locations are set',
    afterDraw({ op: 'locations', map: [0, 1] }),
    `${locations}-${FEATURE}-09509`,
  );
  yield needing('set_inputs', 'Input indices are set', afterDraw(NO_INPUTS), `${inputs}-${FEATURE}-09516`);
  yield needing(
    'pipeline_locations',
    'A pipeline reorders the locations',
    beforeDraw({ op: 'locations', map: [1, 0] }),
    `VUID-VkRenderingAttachmentLocationInfo-${FEATURE}-09512`,
  );
  for (const [aspect, field, value, number] of [
    ['color', 'map', [0, 1], '09519'],
    ['depth', 'depth', 2, '09520'],
    ['stencil', 'stencil', 2, '09521'],
  ] as const) {
    const vuid = `VUID-${INPUT_INFO}-${FEATURE}-${number}`;
    const mapping = (index: unknown): Twin => beforeDraw({ ...NO_INPUTS, [field]: index });
    const use = `A pipeline gives ${aspect} an input index`;
    yield { ...needing(`pipeline_${aspect}_input`, use, mapping(value), vuid), culprit: LAST_PIPELINE };
    if (aspect === 'color') continue;
    yield {
      ...needing(`pipeline_${aspect}_null`, `A pipeline has NULL as the ${aspect} index`, mapping(undefined), vuid),
      culprit: LAST_PIPELINE,
      missed: { reason: 'it takes a NULL pointer for VK_ATTACHMENT_UNUSED' },
    };
  }
}

function* pipelinePairs(): Generator<Pair> {
  const withDepth = withFields(withAttachment(PLAIN, 'z', { ...DEPTH, layout: 'general' }), BEGIN, {
    depthStencil: 'z',
  });
  yield {
    ...needing('subpass_input', 'A dynamic pass reads an input', READING, `${PIPELINE}-renderPass-06061`),
    culprit: LAST_PIPELINE,
  };
  for (const [aspect, twin, vuid] of [
    ['color', PLAIN, `${PIPELINE}-flags-06482`],
    ['depth', withDepth, `${PIPELINE}-None-09526`],
  ] as const) {
    const ordered = withFields(twin, PLAIN_DRAW, { ordered: [aspect] });
    yield needing(`ordered_${aspect}`, `A dynamic pass has ${aspect} in rasterization order`, ordered, vuid);
  }
  yield {
    name: 'input_without_index',
    rule: 'DS-4',
    mistake: `A subpass input has no index, with ${FEATURE} off.`,
    twin: withoutLocalRead({ ...READING, routes: ['subpass'] }),
    shader: WITHOUT_INDEX,
    expect: ['VUID-RuntimeSpirv-None-09558'],
  };
}

function* barrierPairs({ command, name, suffix, call, set }: BarrierForm): Generator<Pair> {
  const barrier = (fields: Partial<Step>): Twin => withSteps(PLAIN, PLAIN_END, { ...fields, op: 'barrier', command });
  const blending = {
    dstStages: ['color_attachment_output'],
    dstAccess: ['color_attachment_read'],
  } satisfies Partial<Step>;
  // Only a tile image feature would allow some barrier, and so let the last two be broken alone.
  const any = `VUID-${call}-None-09553`;
  yield needing(`barrier.${name}`, 'A pass holds a barrier', barrier(blending), any);
  const onImage = barrier({ ...blending, resources: ['a'] });
  yield needing(`image_barrier.${name}`, 'A pass holds an image barrier', onImage, any, `VUID-${call}-None-09554`);
  const access = `VUID-${call}-None-09586`;
  yield {
    ...needing(`input_barrier.${name}`, 'A barrier covers input reads', barrier({}), any, access),
    missed: { ids: [access], reason: 'fixed in 156: it has no such check' },
  };

  const fresh = withAttachment(PLAIN, 'a', { initial: 'undefined' });
  const twin = withSteps(fresh, BEGIN, { op: 'transition', image: 'a', to: 'shader_read_only_optimal', command });
  for (const [member, number] of Object.entries({ oldLayout: '09551', newLayout: '09552' })) {
    const calls = set({ [`${FIRST_IMAGE_BARRIER}.${member}`]: LOCAL_READ }, BEGIN);
    const vuid = `VUID-VkImageMemoryBarrier${suffix}-${FEATURE}-${number}`;
    yield naming(`${member.slice(0, 3)}_layout.${name}`, `A barrier's ${member}`, twin, { calls, expect: [vuid] });
  }
}

function* renderPassPairs({ name, suffix }: BarrierForm): Generator<Pair> {
  for (const [kind, member, type, number] of [
    ['initial', 'pAttachments.0.initialLayout', 'Description', '09544'],
    ['final', 'pAttachments.0.finalLayout', 'Description', '09545'],
    ['reference', 'pSubpasses.0.pColorAttachments.0.layout', 'Reference', '09546'],
  ]) {
    const calls = setIn({ call: `vkCreateRenderPass${suffix}` }, 'pCreateInfo', { [member]: LOCAL_READ });
    const vuid = `VUID-VkAttachment${type}${suffix}-${FEATURE}-${number}`;
    yield naming(
      `${kind}_layout.${name}`,
      `The ${kind} layout in a render pass object`,
      emptyRenderPass(suffix, 'general'),
      { calls, expect: [vuid] },
    );
  }
}

function* hostPairs(): Generator<Pair> {
  const twin = hostTransition('input_attachment');
  // Without the feature an image cannot really be in the old layout, which breaks 09229 as well.
  const numbers = { oldLayout: [`${FEATURE}-09551`, 'oldLayout-09229'], newLayout: [`${FEATURE}-09552`] };
  for (const [member, tails] of Object.entries(numbers)) {
    const mistake = { ...inHostTransition(member), expect: tails.map((tail) => `${HOST_VUID}-${tail}`) };
    yield naming(`${member.slice(0, 3)}_layout.host`, `A host transition's ${member}`, twin, mistake);
  }
}

export const feature = pairs('feature', function* () {
  yield* mapPairs();
  yield* pipelinePairs();
  for (const form of BARRIER_FORMS) yield* [...barrierPairs(form), ...renderPassPairs(form)];
  yield* hostPairs();
  yield {
    name: 'two_feature_structures',
    rule: 'FEAT-1',
    mistake: 'The device is given both VkPhysicalDeviceVulkan14Features and the structure of local read.',
    twin: { ...PLAIN, build: { entryPoints: 'core' }, device: { without: ['maintenance5', 'hostImageCopy'] } },
    device: { chain: ['VkPhysicalDeviceVulkan14Features'] },
    expect: ['VUID-VkDeviceCreateInfo-pNext-10360'],
  };
});
