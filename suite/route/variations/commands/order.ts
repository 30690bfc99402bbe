// The same commands and structures in another order.
import type { Call } from '../../../plan/plan';
import { listOf } from '../../../plan/structs';
import { isDraw } from '../command-state';
import { variation } from '../variation';
import { inheritanceIn } from './secondaries';

const SETS_MAP = /^vkCmdSetRendering/;
const BINDS_SHADERS = /^vkCmdBind(Pipeline|Shaders)/;
const SETS_STATE = /^vkCmd(Bind|Push|Set(?!Rendering|Event))/;

export const bindFirst = variation('bindFirst', (plan) => {
  const ordered: Call[] = [];
  for (const call of plan.commands) {
    let place = ordered.length;
    if (BINDS_SHADERS.test(call.fn)) while (SETS_MAP.test(ordered[place - 1].fn)) place--;
    ordered.splice(place, 0, call);
  }
  plan.commands = ordered;
});

/** Applications often bind a pipeline and its descriptors before they begin the pass. */
export const bindBeforePass = variation('bindBeforePass', (plan) => {
  const ordered: Call[] = [];
  let begin: Call | undefined;
  for (const call of plan.commands) {
    if (call.fn === 'vkCmdBeginRendering') begin = call;
    const isOwn = call.args.commandBuffer === begin?.args.commandBuffer;
    // Executing a secondary loses the state.
    if (isDraw(call) || !isOwn || call.fn === 'vkCmdEndRendering' || /Begin(?!Rendering)/.test(call.fn))
      begin = undefined;
    ordered.splice(begin && SETS_STATE.test(call.fn) ? ordered.lastIndexOf(begin) : ordered.length, 0, call);
  }
  plan.commands = ordered;
});

export const inheritMapsFirst = variation('inheritMapsFirst', (plan) => {
  for (const call of plan.commands) listOf(inheritanceIn(call)?.pNext).reverse();
});
