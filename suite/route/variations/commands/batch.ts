import type { Call, Struct } from '../../../plan/plan';
import { variation } from '../variation';

const isSame = (first: unknown, second: unknown): boolean => JSON.stringify(first) === JSON.stringify(second);

/** The array in which the two calls differ, if one call could do the work of both. */
function joinableArray(first: Call, second: Call): string | undefined {
  if (first.fn !== second.fn) return undefined;
  if (first.fn === 'vkCmdExecuteCommands') return 'pCommandBuffers';
  if (first.fn !== 'vkCmdClearAttachments') return undefined;
  const [{ colorAttachment }] = second.args.pAttachments as Struct[];
  // One call promises no order between two clears of one attachment.
  const repeats = (first.args.pAttachments as Struct[]).some((clear) => clear.colorAttachment === colorAttachment);
  if (isSame(first.args.pRects, second.args.pRects)) return repeats ? undefined : 'pAttachments';
  return isSame(first.args.pAttachments, second.args.pAttachments) ? 'pRects' : undefined;
}

/** Joins clears, and executions of secondaries, that follow each other in a command buffer. */
export const batch = variation('batch', (plan) => {
  const joined: Call[] = [];
  for (const call of plan.commands) {
    const previous = joined.findLastIndex(({ args }) => args.commandBuffer === call.args.commandBuffer);
    const array = previous < 0 ? undefined : joinableArray(joined[previous], call);
    if (!array) {
      joined.push(call);
      continue;
    }
    // The joined call takes the later place, by which every secondary has been recorded.
    const [earlier] = joined.splice(previous, 1);
    const elements = [earlier, call].flatMap(({ args }) => args[array] as Struct[]);
    joined.push({ ...call, args: { ...call.args, [array]: elements } });
  }
  plan.commands = joined;
});
