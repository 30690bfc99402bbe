// Keeps invalid usage from the driver. The layer withholds a call only if it reports an error on it, so a call whose
// mistake it may miss gets a second, unrelated one: a blocking error. The judge leaves that message out.
// It must not make the layer skip its other checks, so for each kind some case has an error that it does report.
import { CaseError } from '../../case/case-error';
import type { CallPlace } from '../../case/mistake';
import type { FeatureName } from '../../plan/features';
import type { Call, Struct, Value } from '../../plan/plan';
import { editCall, findCall } from './calls';

export interface Withheld {
  calls: Call[];
  /** The id of the blocking error. */
  blockingError?: string;
  /** A feature that would make the blocking error legal. */
  featureOff?: FeatureName;
}

const PATH = ['invalid', 'culprit'];
const BLOCKER = '@blocker';

function onBlocker(fn: string, args: Struct = {}): Call {
  return { fn, args: { commandBuffer: BLOCKER, ...args }, tag: 'blocker' };
}

/** Resetting a secondary invalidates the primary that executed it, which may then record nothing more. */
function blockCommand(earlier: Call[], culprit: Call): Withheld {
  const { commandBuffer } = culprit.args;
  if (!String(commandBuffer).startsWith('@primary')) {
    throw new CaseError(PATH, 'A call in a secondary cannot be withheld. Record it in a primary.');
  }
  const begun = earlier.findIndex((call) => call.args.commandBuffer === commandBuffer) + 1;
  const pAllocateInfo = { commandPool: '@pool', level: 'VK_COMMAND_BUFFER_LEVEL_SECONDARY', commandBufferCount: 1 };
  const blocked = earlier.toSpliced(
    begun,
    0,
    { fn: 'vkAllocateCommandBuffers', id: 'blocker', args: { pAllocateInfo }, tag: 'blocker' },
    onBlocker('vkBeginCommandBuffer', { pBeginInfo: { pInheritanceInfo: {} } }),
    onBlocker('vkEndCommandBuffer'),
    onBlocker('vkCmdExecuteCommands', { commandBuffer, pCommandBuffers: [BLOCKER] }),
  );
  return {
    calls: [...blocked, onBlocker('vkResetCommandBuffer'), culprit],
    blockingError: `VUID-${culprit.fn.replace(/KHR$/, '')}-commandBuffer-recording`,
  };
}

/** The layer gives up early on a barrier in an invalid command buffer. So this adds an access that no stage makes. */
function blockBarrier(earlier: Call[], culprit: Call): Withheld {
  const { fn, args } = culprit;
  const stray = { srcAccessMask: 'VK_ACCESS_TRANSFER_WRITE_BIT' };
  const plus = (dependency: Struct): Value[] => [...((dependency.pMemoryBarriers ?? []) as Value[]), stray];
  const blocked = (set: Struct, blockingError: string, ...objects: Call[]): Withheld => ({
    calls: editCall([...earlier, ...objects, culprit], { call: fn, set }, PATH),
    blockingError,
  });
  if (!fn.endsWith('2')) return blocked({ pMemoryBarriers: plus(args) }, `VUID-${fn}-srcAccessMask-02815`);
  const vuid = 'VUID-VkMemoryBarrier2-srcAccessMask-03915';
  if (args.pDependencyInfo)
    return blocked({ 'pDependencyInfo.pMemoryBarriers': plus(args.pDependencyInfo as Struct) }, vuid);
  const event: Call = { fn: 'vkCreateEvent', id: 'blocker', args: { pCreateInfo: {} }, tag: 'blocker' };
  const last = (args.pEvents as Value[]).length;
  return blocked(
    { [`pEvents.${last}`]: BLOCKER, [`pDependencyInfos.${last}`]: { pMemoryBarriers: [stray] } },
    vuid,
    event,
  );
}

/** A logic operation is an error while its feature is off. */
function blockPipeline(earlier: Call[], culprit: Call): Withheld {
  const edit = { call: culprit.fn, set: { 'pCreateInfos.0.pColorBlendState.logicOpEnable': true } };
  return {
    calls: editCall([...earlier, culprit], edit, PATH),
    blockingError: 'VUID-VkPipelineColorBlendStateCreateInfo-logicOpEnable-00606',
    featureOff: 'logicOp',
  };
}

/** The calls of an invalid case, up to its blocked culprit if it names one. They never include a submission. */
export function withhold(calls: Call[], place: CallPlace | undefined): Withheld {
  const isSubmission = ({ fn }: Call): boolean => fn.startsWith('vkQueueSubmit');
  const at = place ? findCall(calls, place, PATH) : calls.length;
  const earlier = calls.slice(0, at).filter((call) => !isSubmission(call));
  const culprit = calls.at(at);
  if (!culprit) return { calls: earlier };
  if (/^vkCmd(PipelineBarrier|WaitEvents)2?$/.test(culprit.fn)) return blockBarrier(earlier, culprit);
  if (culprit.fn.startsWith('vkCmd')) return blockCommand(earlier, culprit);
  if (culprit.fn === 'vkCreateGraphicsPipelines') return blockPipeline(earlier, culprit);
  throw new CaseError(PATH, `${culprit.fn} cannot be withheld. Name a vkCmd… call or a graphics pipeline.`);
}
