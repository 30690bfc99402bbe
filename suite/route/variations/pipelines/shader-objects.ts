import { stepError } from '../../../case/case-error';
import type { FeatureName } from '../../../plan/features';
import type { Struct } from '../../../plan/plan';
import { bits } from '../../../plan/spelling';
import { flagsIn, listOf } from '../../../plan/structs';
import { drawCalls, isUnderTest } from '../draws';
import type { PlanEditor } from '../plan-editor';
import { variation } from '../variation';
import { setCountsToo } from './dynamic-state';
import { isPipelineUnderTest, replacePipelines, type Command } from './rebind';
import { dynamicStatesOf, isDefault, STATE_COMMANDS } from './state-commands';

/** While its feature is on, a stage must have a shader bound, or be told that it has none. */
const OPTIONAL_STAGES: [stage: string, feature: FeatureName][] = [
  ['tessellation_control', 'tessellationShader'],
  ['tessellation_evaluation', 'tessellationShader'],
  ['geometry', 'geometryShader'],
  ['task_ext', 'taskShader'],
  ['mesh_ext', 'meshShader'],
];

function refuseWhatTheyLack(plan: PlanEditor): void {
  for (const { draw, pass } of drawCalls(plan).filter((draw) => isUnderTest(plan, draw))) {
    if (pass.viewMask) throw stepError(draw, 'Shader objects have no multiview (VUID 10772). Use a pipeline.');
    // A tile read asks for order in its shader.
    if (draw.ordered?.length && plan.route !== 'tile_image')
      throw stepError(draw, 'Shader objects have no rasterization order. Use a pipeline.', 'ordered');
  }
}

/** What a pipeline says of a shading rate attachment or a density map, its fragment shader must. */
function attachmentFlagsOf({ flags }: Struct): string[] {
  return flagsIn(flags).flatMap(
    (flag) => /_RENDERING_(FRAGMENT_\w+_ATTACHMENT)_BIT/.exec(flag)?.[1].concat('_ext') ?? [],
  );
}

function bindShaders(plan: PlanEditor, pipeline: Struct): Command[] {
  const { pSetLayouts, pPushConstantRanges } = plan.infoOf(pipeline.layout);
  const stages = listOf(pipeline.pStages);
  const pStages = stages.map(({ stage }) => String(stage));
  const infos = stages.map(({ stage, module, pName, pSpecializationInfo, pNext, flags }, place) => {
    return {
      pNext,
      flags: bits('SHADER_CREATE', [
        ...flagsIn(flags).map((flag) => flag.replace(/^VK_PIPELINE_SHADER_STAGE_CREATE_(\w+)_BIT$/, '$1_ext')),
        place === 0 && stage === 'VK_SHADER_STAGE_MESH_BIT_EXT' && 'no_task_shader_ext',
        ...(stage === 'VK_SHADER_STAGE_FRAGMENT_BIT' ? attachmentFlagsOf(pipeline) : []),
      ]),
      stage,
      nextStage: pStages.at(place + 1),
      codeType: 'VK_SHADER_CODE_TYPE_SPIRV_EXT',
      pCode: plan.infoOf(module).pCode,
      pName,
      pSetLayouts,
      pPushConstantRanges,
      pSpecializationInfo,
    };
  });
  const pShaders = infos.map((info) => plan.create('shader', 'vkCreateShadersEXT', { pCreateInfos: [info] }));
  const absent = [['vertex'], ['fragment'], ...OPTIONAL_STAGES].flatMap(([name, onlyWith]): Command[] => {
    const stage = String(bits('SHADER_STAGE', [name]));
    return pStages.includes(stage) ? [] : [{ fn: 'vkCmdBindShadersEXT', args: { pStages: [stage] }, onlyWith }];
  });
  return [...absent, { fn: 'vkCmdBindShadersEXT', args: { pStages, pShaders } }];
}

function stateOf(pipeline: Struct): Command[] {
  const state = STATE_COMMANDS.flatMap((command): Command[] => {
    const args = !dynamicStatesOf(pipeline).includes(command.state) && command.take(pipeline);
    if (!args) return [];
    return [{ fn: command.fn, args, onlyWith: isDefault(command, args, pipeline) ? command.comesWith : undefined }];
  });
  const fn = 'vkCmdSetRasterizationStreamEXT';
  if (!state.some((command) => command.fn === fn)) state.push({ fn, args: {}, onlyWith: 'geometryStreams' });
  if (dynamicStatesOf(pipeline).some((name) => name.includes('FEEDBACK_LOOP'))) return state;
  const aspects = flagsIn(pipeline.flags).flatMap((flag) => {
    if (!flag.includes('FEEDBACK_LOOP')) return [];
    return flag.includes('COLOR') ? ['color'] : ['depth', 'stencil'];
  });
  const onlyWith = aspects.length > 0 ? undefined : 'attachmentFeedbackLoopDynamicState';
  const args = { aspectMask: bits('IMAGE_ASPECT', aspects) };
  return [...state, { fn: 'vkCmdSetAttachmentFeedbackLoopEnableEXT', args, onlyWith }];
}

export const shaderObjects = variation('pipelines', (plan, choice) => {
  if (choice !== 'shader_objects') return;
  refuseWhatTheyLack(plan);
  setCountsToo(plan);
  replacePipelines(plan, (pipeline) =>
    isPipelineUnderTest(plan, pipeline) ? { bind: bindShaders(plan, pipeline), state: stateOf(pipeline) } : undefined,
  );
});
