import type { Call } from '../../../plan/plan';
import type { CommandState } from '../command-state';
import { beside, type PlanEditor } from '../plan-editor';

export const RESTART = -1;

const ARRAYS = { 8: Uint8Array, 16: Uint16Array, 32: Uint32Array };

/** The calls that draw these vertices by index, in the place of a vkCmdDraw. Later draws keep their own indices. */
export function indexedDraw(
  plan: PlanEditor,
  { call, state }: { call: Call; state: CommandState },
  indices: number[],
  width: keyof typeof ARRAYS = 32,
): Call[] {
  if (indices.some((index) => index >= 2 ** width - 1)) plan.refuse(`A draw has too many vertices for ${width} bits.`);
  const buffer = plan.buffer('indices', 'VK_BUFFER_USAGE_INDEX_BUFFER_BIT', ARRAYS[width].from(indices));
  const bind = beside(call, 'vkCmdBindIndexBuffer', { buffer, indexType: `VK_INDEX_TYPE_UINT${width}` });
  const counts = { indexCount: indices.length, instanceCount: call.args.instanceCount };
  const earlier = state.last(call, 'vkCmdBindIndexBuffer');
  return [bind, beside(call, 'vkCmdDrawIndexed', counts), ...(earlier ? [beside(call, earlier.fn, earlier.args)] : [])];
}
