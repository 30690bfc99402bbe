// Other ways to record and submit the same commands.
import type { Build } from '../../../case/case';
import type { Call, Struct } from '../../../plan/plan';
import { bits, handle } from '../../../plan/spelling';
import { addFlags, chain, listOf } from '../../../plan/structs';
import { beside, type PlanEditor } from '../plan-editor';
import { variation } from '../variation';
import { inheritanceIn } from './secondaries';

const ONE_TIME = 'VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT';

function beginInfos(plan: PlanEditor): Struct[] {
  return plan.callsOf('vkBeginCommandBuffer').map(({ args }) => args.pBeginInfo as Struct);
}

function makeReusable(plan: PlanEditor): void {
  for (const info of beginInfos(plan)) if (info.flags === ONE_TIME) info.flags = 0;
}

/** Each secondary is executed by another, which inherits the same. */
function nest(plan: PlanEditor): void {
  const begins = new Map(plan.commands.filter(inheritanceIn).map((call) => [call.args.commandBuffer, call]));
  if (begins.size === 0) plan.refuse('The case has no secondary to nest. Add a "record" step.');
  let count = 0;
  plan.replaceCommands((call) => {
    const begin = call.fn === 'vkCmdExecuteCommands' && begins.get(listOf<string>(call.args.pCommandBuffers)[0]);
    if (!begin) return undefined;
    const id = `secondary_outer_${count++}`;
    const pAllocateInfo = { commandPool: '@pool', level: 'VK_COMMAND_BUFFER_LEVEL_SECONDARY', commandBufferCount: 1 };
    const inOuter = ({ fn, args }: Call): Call => ({
      fn,
      args: { ...structuredClone(args), commandBuffer: handle(id) },
      tag: call.tag,
    });
    return [
      { fn: 'vkAllocateCommandBuffers', id, args: { pAllocateInfo }, tag: call.tag },
      ...[begin, call, beside(call, 'vkEndCommandBuffer')].map(inOuter),
      beside(call, call.fn, { pCommandBuffers: [handle(id)] }),
    ];
  });
}

/** Everything is recorded, thrown away by a reset, and recorded again. */
function recordTwice(plan: PlanEditor): void {
  const recording = plan.commands.filter(({ args }) => args.commandBuffer);
  const begins = new Map(
    recording.filter(({ fn }) => fn === 'vkBeginCommandBuffer').map((call) => [call.args.commandBuffer, call]),
  );
  const resets = Array.from(begins.values(), (call) => beside(call, 'vkResetCommandBuffer'));
  plan.commands.splice(-1, 0, ...resets, ...structuredClone(recording));
}

const RECORDINGS: Record<NonNullable<Build['commandBuffers']>, (plan: PlanEditor) => void> = {
  reusable: makeReusable,
  simultaneous(plan) {
    if (plan.build.draws === 'generated') plan.refuse('Generated commands cannot be in simultaneous use (VUID 11143).');
    makeReusable(plan);
    for (const info of beginInfos(plan)) addFlags(info, 'flags', bits('COMMAND_BUFFER_USAGE', ['simultaneous_use']));
  },
  resubmitted(plan) {
    if (plan.scenario.storage.some(({ kind }) => kind === 'buffer'))
      plan.refuse('A storage buffer would start the second submission with other contents. Use a storage image.');
    makeReusable(plan);
    plan.commands.push(structuredClone(plan.commands[plan.commands.length - 1]));
  },
  recorded_twice: recordTwice,
  nested: nest,
};

export const commandBuffers = variation('commandBuffers', (plan, way) => RECORDINGS[way](plan));

function buffersOf({ args }: Call): string[] {
  return listOf<string>(listOf(args.pSubmits)[0].pCommandBuffers);
}

/** The command buffers in the smallest batches that keep each suspended pass in one. */
function batchesOf(plan: PlanEditor, submit: Call): string[][] {
  const batches: string[][] = [];
  let isSuspended = false;
  for (const buffer of buffersOf(submit)) {
    if (isSuspended) batches[batches.length - 1].push(buffer);
    else batches.push([buffer]);
    const end = plan.commands.findIndex(({ fn, args }) => fn === 'vkEndCommandBuffer' && args.commandBuffer === buffer);
    const last = plan.commands.slice(0, end).findLast(({ fn }) => fn === 'vkCmdBeginRendering');
    isSuspended = String((last?.args.pRenderingInfo as Struct | undefined)?.flags).includes('SUSPENDING');
  }
  return batches;
}

const SUBMISSIONS: Record<NonNullable<Build['submission']>, (plan: PlanEditor, submit: Call) => Call[]> = {
  second_version(_, submit) {
    const pCommandBufferInfos = buffersOf(submit).map((commandBuffer) => ({ commandBuffer }));
    return [{ ...submit, fn: 'vkQueueSubmit2', args: { pSubmits: [{ pCommandBufferInfos }] } }];
  },
  one_by_one: (plan, submit) =>
    batchesOf(plan, submit).map((pCommandBuffers) => ({ ...submit, args: { pSubmits: [{ pCommandBuffers }] } })),
  semaphores(plan, submit) {
    const timeline = { type: 'VkSemaphoreTypeCreateInfo', semaphoreType: 'VK_SEMAPHORE_TYPE_TIMELINE' };
    const place = plan.commands.indexOf(submit);
    const semaphores = [
      plan.create(`semaphore_${place}`, 'vkCreateSemaphore', { pCreateInfo: { pNext: [timeline] } }, {}),
    ];
    const pSubmits = batchesOf(plan, submit).map((pCommandBuffers, done) => ({
      pNext: [
        { type: 'VkTimelineSemaphoreSubmitInfo', pWaitSemaphoreValues: [done], pSignalSemaphoreValues: [done + 1] },
      ],
      pWaitSemaphores: semaphores,
      pWaitDstStageMask: [bits('PIPELINE_STAGE', ['all_commands'])],
      pCommandBuffers,
      pSignalSemaphores: semaphores,
    }));
    // lavapipe still touches a semaphore after the fence, which a second submission gives it the time for.
    return [
      { ...submit, args: { pSubmits } },
      { ...submit, args: {} },
    ];
  },
  device_group(plan, submit) {
    for (const info of beginInfos(plan)) chain(info, { type: 'VkDeviceGroupCommandBufferBeginInfo', deviceMask: 1 });
    for (const { args } of plan.callsOf('vkCmdBeginRendering'))
      chain(args.pRenderingInfo as Struct, { type: 'VkDeviceGroupRenderPassBeginInfo', deviceMask: 1 });
    const pCommandBufferDeviceMasks = buffersOf(submit).map(() => 1);
    chain(listOf(submit.args.pSubmits)[0], { type: 'VkDeviceGroupSubmitInfo', pCommandBufferDeviceMasks });
    return [submit];
  },
};

export const submission = variation('submission', (plan, way) =>
  plan.replaceCommands((call) => (call.fn === 'vkQueueSubmit' ? SUBMISSIONS[way](plan, call) : undefined)),
);
