import { bits } from '../../../plan/spelling';
import { infoIn } from '../plan-editor';
import { variation } from '../variation';

/** Command buffers come from a pool of the case's own. A reset of the pool throws a first recording away. */
export const commandPool = variation('commandPool', (plan, kind) => {
  const flags = bits('COMMAND_POOL_CREATE', ['reset_command_buffer', kind === 'transient' && 'transient']);
  const pool = plan.create('command_pool', 'vkCreateCommandPool', { pCreateInfo: { flags } }, {});
  for (const call of plan.callsOf('vkAllocateCommandBuffers')) infoIn(call).commandPool = pool;
  if (kind !== 'reset') return;
  const recording = structuredClone(plan.commands.filter(({ args }) => args.commandBuffer));
  const submit = plan.commands.findIndex(({ fn }) => fn === 'vkQueueSubmit');
  plan.commands.splice(
    submit,
    0,
    { fn: 'vkResetCommandPool', args: { commandPool: pool }, tag: 'submit' },
    ...recording,
  );
});
