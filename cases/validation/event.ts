// Events cannot stand in for a barrier inside a pass.
import type { CallEdit } from '../../suite/case/mistake';
import type { Call, Struct } from '../../suite/plan/plan';
import { bits } from '../../suite/plan/spelling';
import { BARRIER_FORMS, type BarrierForm } from './support/barrier-forms';
import { COLOR_RANGE, FIRST_IMAGE_BARRIER, layout, LOCAL_READ, setIn } from './support/edits';
import { pairs, type Pair, type Twin } from './support/pairs';
import { COLOR, WRITE } from './support/twins';

const EVENT = '@event';
const OUTPUT = 'color_attachment_output';
const FIRST_DRAW = { call: 'vkCmdDraw', step: WRITE };

function commandsOf(
  { command, suffix }: BarrierForm,
  source: string,
): Record<'create' | 'set' | 'wait' | 'reset', Call> {
  const [srcStageMask, dstStageMask] = [source, OUTPUT].map((stage) => bits('PIPELINE_STAGE', [stage]));
  const stages = { srcStageMask, dstStageMask };
  const image = { image: '@image_a', oldLayout: LOCAL_READ, newLayout: LOCAL_READ, subresourceRange: COLOR_RANGE };
  const dependency = { pImageMemoryBarriers: [{ ...stages, ...image }] };
  const [set, wait]: Struct[] =
    command === 2
      ? [{ pDependencyInfo: dependency }, { pDependencyInfos: [dependency] }]
      : [{ stageMask: srcStageMask }, { ...stages, pImageMemoryBarriers: [image] }];
  return {
    create: { fn: 'vkCreateEvent', id: 'event', args: { pCreateInfo: {} } },
    set: { fn: `vkCmdSetEvent${suffix}`, args: { event: EVENT, ...set } },
    wait: { fn: `vkCmdWaitEvents${suffix}`, args: { pEvents: [EVENT], ...wait } },
    reset: { fn: `vkCmdResetEvent${suffix}`, args: { event: EVENT, stageMask: dstStageMask } },
  };
}

/** The event is set before the pass, awaited before its first draw, and reset at the very end. */
function* devicePairs(form: BarrierForm): Generator<Omit<Pair, 'rule'>> {
  const { create, set, wait, reset } = commandsOf(form, OUTPUT);
  const twin: Twin = {
    ...COLOR,
    extraCalls: [
      { call: 'vkCmdBeginRendering', insert: [create, set] },
      { ...FIRST_DRAW, insert: [wait] },
      { call: 'vkEndCommandBuffer', insert: [reset] },
    ],
  };
  // The second form must be given the same dependency when it is set and when it is awaited.
  const inImageBarrier = (members: Struct): CallEdit[] =>
    form.command === 1
      ? setIn({ call: wait.fn }, FIRST_IMAGE_BARRIER, members)
      : [
          ...setIn({ call: set.fn }, `pDependencyInfo.${FIRST_IMAGE_BARRIER}`, members),
          ...setIn({ call: wait.fn }, `pDependencyInfos.0.${FIRST_IMAGE_BARRIER}`, members),
        ];
  for (const [verb, { fn }] of Object.entries({ set, reset })) {
    yield {
      name: `${verb}_in_pass`,
      mistake: `An event is ${verb} inside the pass.`,
      twin,
      calls: [{ call: fn, moveBefore: { call: wait.fn } }],
      expect: [`VUID-${fn}-renderpass`],
    };
  }
  const unchecked = { twin, culprit: { call: wait.fn } };
  yield {
    ...unchecked,
    name: 'wait_changes_layout',
    mistake: 'A wait inside the pass changes a layout.',
    calls: inImageBarrier({ newLayout: layout('general') }),
    expect: [`VUID-${wait.fn}-oldLayout-01181`],
    missed: { reason: 'fixed in 156: it has no such check' },
  };
  const transfer = `VUID-${wait.fn}-srcQueueFamilyIndex-01182`;
  yield {
    ...unchecked,
    name: 'wait_changes_owner',
    mistake: 'A wait inside the pass releases an image to an external queue.',
    calls: inImageBarrier({ dstQueueFamilyIndex: 'VK_QUEUE_FAMILY_EXTERNAL' }),
    expect: form.command === 1 ? [transfer, `VUID-${wait.fn}-srcQueueFamilyIndex-02803`] : [transfer],
    missed: { ids: [transfer], reason: 'it has no such check' },
  };
}

/** The host sets the event, which is awaited before the pass. */
function* hostPairs(form: BarrierForm): Generator<Omit<Pair, 'rule'>> {
  const { create, wait } = commandsOf(form, 'host');
  const insert = [create, { fn: 'vkSetEvent', args: { event: EVENT } }, wait];
  const common = {
    twin: { ...COLOR, extraCalls: [{ call: 'vkCmdBeginRendering', insert }] },
    culprit: { call: wait.fn },
  };
  yield {
    ...common,
    name: 'wait_for_host',
    mistake: 'A wait inside the pass has the host as its source stage.',
    calls: [{ call: wait.fn, moveBefore: FIRST_DRAW }],
    expect: [`VUID-${wait.fn}-${form.command === 1 ? 'srcStageMask-07308' : 'dependencyFlags-03844'}`],
  };
  if (form.command === 1) return;
  yield {
    ...common,
    name: 'wait_by_region',
    mistake: 'A wait is by region, as a local read would need.',
    calls: setIn({ call: wait.fn }, 'pDependencyInfos.0', { dependencyFlags: 'VK_DEPENDENCY_BY_REGION_BIT' }),
    expect: [`VUID-${wait.fn}-dependencyFlags-10394`],
  };
}

export const event = pairs('event', function* () {
  for (const form of BARRIER_FORMS) {
    for (const pair of [...devicePairs(form), ...hostPairs(form)])
      yield { ...pair, name: `${form.name}.${pair.name}`, rule: 'BAR-4' };
  }
});
