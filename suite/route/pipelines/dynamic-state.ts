import { stepError } from '../../case/case-error';
import { bits } from '../../plan/spelling';
import { vertexInputOf } from '../geometry';
import type { Workbench } from '../workbench';
import { cullModeOf, depthStateOf, stencilOperationsOf, topologyOf, type DrawState } from './state';

export const BOTH_FACES = 'VK_STENCIL_FACE_FRONT_AND_BACK';

export function setBlendState({ recorder, needs }: Workbench, { colors }: DrawState): void {
  needs.features.add('colorWriteEnable');
  // Write enables must be set even with no attachments (VUID 07749), and the command takes no empty array.
  const pColorWriteEnables = colors.length > 0 ? colors.map(({ writeEnable }) => writeEnable) : [true];
  recorder.set('vkCmdSetColorWriteEnableEXT', { pColorWriteEnables });
  if (colors.length === 0) return;
  recorder.set('vkCmdSetColorBlendEnableEXT', { pColorBlendEnables: colors.map(({ blendEnable }) => blendEnable) });
  recorder.set('vkCmdSetColorBlendEquationEXT', { pColorBlendEquations: colors.map(({ equation }) => equation) });
  recorder.set('vkCmdSetColorWriteMaskEXT', { pColorWriteMasks: colors.map(({ colorWriteMask }) => colorWriteMask) });
}

export function bindShaderObjects(
  { recorder, objects, needs }: Workbench,
  { draw, shaders, bound, link }: DrawState,
): void {
  if (link.rendering?.viewMask) throw stepError(draw, 'Shader objects have no multiview (VUID 10772). Use a pipeline.');
  if (draw.ordered?.length)
    throw stepError(draw, 'Shader objects have no rasterization order. Use a pipeline.', 'ordered');
  needs.features.add('shaderObject');
  const stages = ['vertex', 'fragment'] as const;
  const pShaders = stages.map((stage) => {
    const info = {
      stage: bits('SHADER_STAGE', [stage]),
      nextStage: bits('SHADER_STAGE', [stage === 'vertex' && 'fragment']),
      codeType: 'VK_SHADER_CODE_TYPE_SPIRV_EXT',
      pCode: `#${shaders[stage]}`,
      pName: 'main',
      pSetLayouts: bound.setLayouts,
      pPushConstantRanges: [bound.pushRange],
    };
    return objects.shared('shader', 'vkCreateShadersEXT', { pCreateInfos: [info] });
  });
  recorder.set('vkCmdBindShadersEXT', { pStages: stages.map((stage) => bits('SHADER_STAGE', [stage])), pShaders });
}

/** The state that a pipeline would otherwise hold, apart from blending. */
export function setShaderObjectState({ recorder }: Workbench, { draw, samples, geometry }: DrawState): void {
  const { depthTestEnable, depthWriteEnable, depthCompareOp } = depthStateOf(draw);
  recorder.set('vkCmdSetVertexInputEXT', vertexInputOf(geometry, true));
  recorder.set('vkCmdSetPrimitiveTopology', { primitiveTopology: topologyOf(draw) });
  recorder.set('vkCmdSetPrimitiveRestartEnable', { primitiveRestartEnable: false });
  recorder.set('vkCmdSetRasterizerDiscardEnable', { rasterizerDiscardEnable: false });
  recorder.set('vkCmdSetPolygonModeEXT', { polygonMode: 'VK_POLYGON_MODE_FILL' });
  recorder.set('vkCmdSetCullMode', { cullMode: cullModeOf(draw) });
  recorder.set('vkCmdSetFrontFace', { frontFace: 'VK_FRONT_FACE_COUNTER_CLOCKWISE' });
  recorder.set('vkCmdSetDepthBiasEnable', { depthBiasEnable: false });
  recorder.set('vkCmdSetRasterizationSamplesEXT', { rasterizationSamples: samples });
  recorder.set('vkCmdSetSampleMaskEXT', { samples, pSampleMask: [draw.sampleMask ?? 0xffffffff] });
  recorder.set('vkCmdSetAlphaToCoverageEnableEXT', { alphaToCoverageEnable: !!draw.alphaToCoverage });
  recorder.set('vkCmdSetDepthTestEnable', { depthTestEnable });
  recorder.set('vkCmdSetDepthWriteEnable', { depthWriteEnable });
  recorder.set('vkCmdSetDepthCompareOp', { depthCompareOp });
  recorder.set('vkCmdSetStencilTestEnable', { stencilTestEnable: !!draw.stencil });
  if (!draw.stencil) return;
  recorder.set('vkCmdSetStencilOp', { faceMask: BOTH_FACES, ...stencilOperationsOf(draw) });
  recorder.set('vkCmdSetStencilCompareMask', { faceMask: BOTH_FACES, compareMask: 0xff });
  recorder.set('vkCmdSetStencilWriteMask', { faceMask: BOTH_FACES, writeMask: 0xff });
}
