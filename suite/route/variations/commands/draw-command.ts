// Draws the same vertices through another command.
import type { Build } from '../../../case/case';
import type { Call, Struct } from '../../../plan/plan';
import { bits } from '../../../plan/spelling';
import { isDraw } from '../command-state';
import { isUnderTest, replaceDraws, type DrawCall } from '../draws';
import { beside, type PlanEditor } from '../plan-editor';
import { variation } from '../variation';
import { indexedDraw } from './index-buffer';

type Name = NonNullable<Build['draws']>;
/** Turns a direct draw, which may be indexed or of mesh tasks, into another. */
type Issue = (plan: PlanEditor, direct: Call, drawCall: DrawCall) => Call;

const INDIRECT = 'VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT';
const ADDRESSED = 'VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT';
/** Far more than any driver asks for to generate one draw. */
const PREPROCESS_BYTES = 2 ** 20;
const MOST_GENERATED = 64;

/** The words of the VkDraw…IndirectCommand that does the same. */
function wordsOf({ fn, args }: Call): number[] {
  if (fn === 'vkCmdDrawMeshTasksEXT') return [Number(args.groupCountX), 1, 1];
  const instances = Number(args.instanceCount);
  return fn === 'vkCmdDraw'
    ? [Number(args.vertexCount), instances, 0, 0]
    : [Number(args.indexCount), instances, 0, 0, 0];
}

function indirectName({ fn }: Call, ending: string): string {
  return fn.replace(/(EXT)?$/, `${ending}$1`);
}

/** `empty` draws of nothing come first. */
const indirect =
  (empty: number): Issue =>
  (plan, direct) => {
    const words = wordsOf(direct);
    const buffer = plan.buffer(
      'draw',
      INDIRECT,
      Uint32Array.of(...Array<number>(empty * words.length).fill(0), ...words),
    );
    const stride = empty > 0 ? 4 * words.length : undefined;
    return beside(direct, indirectName(direct, 'Indirect'), { buffer, drawCount: empty + 1, stride });
  };

const counted: Issue = (plan, direct) => {
  const words = wordsOf(direct);
  const [buffer, countBuffer] = [words, [1]].map((contents) =>
    plan.buffer('draw', INDIRECT, Uint32Array.from(contents)),
  );
  return beside(direct, indirectName(direct, 'IndirectCount'), {
    buffer,
    countBuffer,
    maxDrawCount: 1,
    stride: 4 * words.length,
  });
};

/** A draw of nothing comes first, or last. */
const multiple =
  (isEmptyFirst: boolean): Issue =>
  (plan, direct) => {
    const { vertexCount, indexCount, instanceCount } = direct.args;
    const withEmpty = (draw: Struct): Struct[] => (isEmptyFirst ? [{}, draw] : [draw, {}]);
    if (direct.fn === 'vkCmdDraw')
      return beside(direct, 'vkCmdDrawMultiEXT', { pVertexInfo: withEmpty({ vertexCount }), instanceCount, stride: 8 });
    if (direct.fn !== 'vkCmdDrawIndexed') plan.refuse('Mesh tasks have no multiple draw. Use another command.');
    return beside(direct, 'vkCmdDrawMultiIndexedEXT', {
      pIndexInfo: withEmpty({ indexCount }),
      instanceCount,
      stride: 12,
    });
  };

const byByteCount: Issue = (plan, direct) => {
  const { vertexCount, instanceCount } = direct.args;
  if (direct.fn !== 'vkCmdDraw') plan.refuse('A byte count cannot give indices or mesh tasks. Use another command.');
  const counterBuffer = plan.buffer('draw', INDIRECT, Uint32Array.of(4 * Number(vertexCount)));
  return beside(direct, 'vkCmdDrawIndirectByteCountEXT', { instanceCount, counterBuffer, vertexStride: 4 });
};

function shadersInUse({ call, state }: DrawCall): Struct {
  const pipeline = state.last(call, 'vkCmdBindPipeline')?.args.pipeline;
  if (pipeline) return { type: 'VkGeneratedCommandsPipelineInfoEXT', pipeline };
  return { type: 'VkGeneratedCommandsShaderInfoEXT', pShaders: state.last(call, 'vkCmdBindShadersEXT')?.args.pShaders };
}

const generated: Issue = (plan, direct, drawCall) => {
  const count = plan.objects.filter(({ id }) => id?.startsWith('preprocess')).length;
  if (drawCall.pass.viewMask || plan.build.stages || count >= MOST_GENERATED) {
    plan.refuse(`Generated commands take no multiview, no \`stages\`, and at most ${MOST_GENERATED} draws.`);
  }
  if (String(direct.args.commandBuffer).startsWith('@secondary'))
    plan.refuse('A secondary cannot execute generated commands.');
  const words = Uint32Array.from(wordsOf(direct));
  const shaderStages = bits('SHADER_STAGE', ['vertex', 'fragment']);
  const type = `VK_INDIRECT_COMMANDS_TOKEN_TYPE_DRAW${direct.fn === 'vkCmdDraw' ? '' : '_INDEXED'}_EXT`;
  const pCreateInfo = { shaderStages, indirectStride: words.byteLength, pTokens: [{ type }] };
  const usage = {
    type: 'VkBufferUsageFlags2CreateInfo',
    usage: `VK_BUFFER_USAGE_2_PREPROCESS_BUFFER_BIT_EXT|${ADDRESSED}`,
  };
  const scratch = { pCreateInfo: { pNext: [usage], size: PREPROCESS_BYTES, usage: ADDRESSED } };
  const pGeneratedCommandsInfo = {
    pNext: [shadersInUse(drawCall)],
    shaderStages,
    indirectCommandsLayout: plan.create('commands_layout', 'vkCreateIndirectCommandsLayoutEXT', { pCreateInfo }),
    indirectAddress: plan.buffer('draw', `${INDIRECT}|${ADDRESSED}`, words),
    indirectAddressSize: words.byteLength,
    preprocessAddress: plan.create(`preprocess_${count}`, 'vkCreateBuffer', scratch, { memory: 'device' }),
    preprocessSize: PREPROCESS_BYTES,
    maxSequenceCount: 1,
    maxDrawCount: 1,
  };
  return beside(direct, 'vkCmdExecuteGeneratedCommandsEXT', { pGeneratedCommandsInfo });
};

const COMMANDS: Record<Name, { indexWidth?: 8 | 16 | 32; issue?: Issue }> = {
  direct: {},
  indexed: { indexWidth: 32 },
  indexed_16: { indexWidth: 16 },
  indexed_8: { indexWidth: 8 },
  indirect: { issue: indirect(0) },
  indexed_indirect: { indexWidth: 16, issue: indirect(0) },
  several_indirect: { issue: indirect(1) },
  indirect_count: { issue: counted },
  indexed_indirect_count: { indexWidth: 32, issue: counted },
  multi: { issue: multiple(false) },
  multi_indexed: { indexWidth: 32, issue: multiple(false) },
  multi_empty_first: { issue: multiple(true) },
  byte_count: { issue: byByteCount },
  generated: { issue: generated },
};

export const drawCommand = variation('draws', (plan, name) => {
  const { indexWidth, issue } = COMMANDS[name];
  replaceDraws(plan, (drawCall) => {
    const { call } = drawCall;
    if (!isUnderTest(plan, drawCall)) return undefined;
    if (indexWidth && call.fn === 'vkCmdDrawMeshTasksEXT')
      plan.refuse('Mesh tasks have no indices. Use another command.');
    const needsIndices = indexWidth && call.fn === 'vkCmdDraw';
    const calls = needsIndices
      ? indexedDraw(plan, drawCall, [...Array(call.args.vertexCount).keys()], indexWidth)
      : [call];
    return calls.map((each) => (issue && isDraw(each) ? issue(plan, each, drawCall) : each));
  });
});
