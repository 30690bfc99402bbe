// For each piece of pipeline state, the command that sets it instead.
import type { FeatureName } from '../../../plan/features';
import type { Struct, Value } from '../../../plan/plan';
import { chained, listOf, unchain } from '../../../plan/structs';

/** States that a device offers together, as a rule. */
export type StateGroup = 'core' | 'blend' | 'vertex_input' | 'multisample' | 'rasterization';

export interface StateCommand {
  /** Its `VK_DYNAMIC_STATE_…` name. */
  state: string;
  group: StateGroup;
  fn: string;
  /** Takes the state out of a pipeline, and gives the command's arguments. Nothing if the pipeline has no use for it. */
  take(pipeline: Struct): Struct | undefined;
  /** With shader objects, the state exists only while this feature is on. */
  comesWith?: FeatureName;
}

const BOTH_FACES = 'VK_STENCIL_FACE_FRONT_AND_BACK';
const LINE_STATE = 'VkPipelineRasterizationLineStateCreateInfo';
const BIAS_CONTROL = 'VkDepthBiasRepresentationInfoEXT';
const REPLACING: Struct = {
  srcColorBlendFactor: 'VK_BLEND_FACTOR_ONE',
  dstColorBlendFactor: 'VK_BLEND_FACTOR_ZERO',
  colorBlendOp: 'VK_BLEND_OP_ADD',
  srcAlphaBlendFactor: 'VK_BLEND_FACTOR_ONE',
  dstAlphaBlendFactor: 'VK_BLEND_FACTOR_ZERO',
  alphaBlendOp: 'VK_BLEND_OP_ADD',
};

type Part = (pipeline: Struct) => Struct | undefined;

const part =
  (member: string): Part =>
  (pipeline) =>
    pipeline[member] as Struct | undefined;
const assembly = part('pInputAssemblyState');
const tessellation = part('pTessellationState');
const rasterization = part('pRasterizationState');
const multisample = part('pMultisampleState');
const depthStencil = part('pDepthStencilState');
const blend = part('pColorBlendState');

/** A chained structure, whose state is dynamic only in a pipeline that has it. */
const optional =
  (of: Part, type: string): Part =>
  (pipeline) =>
    chained(of(pipeline), type);
const lines = optional(rasterization, LINE_STATE);
const stream = optional(rasterization, 'VkPipelineRasterizationStateStreamCreateInfoEXT');
const biasControl = optional(rasterization, BIAS_CONTROL);
const conservative = optional(rasterization, 'VkPipelineRasterizationConservativeStateCreateInfoEXT');
const clampControl = optional(part('pViewportState'), 'VkPipelineViewportDepthClampControlCreateInfoEXT');
const rectangles = optional((pipeline) => pipeline, 'VkPipelineDiscardRectangleStateCreateInfoEXT');
const locations = optional(multisample, 'VkPipelineSampleLocationsStateCreateInfoEXT');
const advanced = optional(blend, 'VkPipelineColorBlendAdvancedStateCreateInfoEXT');

/** A chained structure, or the values that hold without it. */
const linked =
  (of: Part, type: string, defaults: (pipeline: Struct) => Struct = () => ({})): Part =>
  (pipeline) =>
    of(pipeline) && (chained(of(pipeline), type) ?? defaults(pipeline));

/** What is left behind is zero, which differs from what most draws need: dynamic state must win over it. */
function cut(struct: Struct, member: string): Value {
  const value = struct[member] ?? 0;
  struct[member] = undefined;
  return value;
}

/** Members that the command's parameters are named after, unless given as `member:parameter`. */
function members(of: Part, ...names: string[]): StateCommand['take'] {
  return (pipeline) => {
    const struct = of(pipeline);
    const pairs = names.map((name) => name.split(':'));
    return struct && Object.fromEntries(pairs.map(([member, parameter = member]) => [parameter, cut(struct, member)]));
  };
}

/** Both faces have the same state. */
function stencil(...names: string[]): StateCommand['take'] {
  return (pipeline) => {
    const { front, back } = (depthStencil(pipeline) ?? {}) as Record<string, Struct | undefined>;
    if (!front || !back) return undefined;
    members(() => back, ...names)(pipeline);
    return { faceMask: BOTH_FACES, ...members(() => front, ...names)(pipeline) };
  };
}

function perAttachment(parameter: string, of: (state: Struct) => Value): StateCommand['take'] {
  return (pipeline) => {
    const states = listOf(blend(pipeline)?.pAttachments);
    return states.length > 0 ? { [parameter]: states.map(of) } : undefined;
  };
}

function takeEquation(state: Struct): Struct {
  if (!state.colorBlendOp) return REPLACING;
  return Object.fromEntries(Object.keys(REPLACING).map((member) => [member, cut(state, member)]));
}

const isAdvanced = (state: Struct): boolean => String(state.colorBlendOp).endsWith('_EXT');

function takeEquations(pipeline: Struct): Struct | undefined {
  if (listOf(blend(pipeline)?.pAttachments).some(isAdvanced)) return undefined;
  return perAttachment('pColorBlendEquations', takeEquation)(pipeline);
}

function takeAdvancedBlend(pipeline: Struct): Struct | undefined {
  const shared = members(advanced, 'srcPremultiplied', 'dstPremultiplied')(pipeline);
  const ofEach = ({ colorBlendOp }: Struct): Struct => ({ advancedBlendOp: colorBlendOp, ...shared });
  return shared && perAttachment('pColorBlendAdvanced', ofEach)(pipeline);
}

function takeBiasWithControl(pipeline: Struct): Struct | undefined {
  const control = biasControl(pipeline);
  return control && { pDepthBiasInfo: { pNext: [control] } };
}

/** The pipeline keeps their count. */
function takeRectangles(pipeline: Struct): Struct | undefined {
  const state = rectangles(pipeline);
  if (state) state.discardRectangleCount = listOf(state.pDiscardRectangles).length;
  return members(rectangles, 'pDiscardRectangles')(pipeline);
}

/** The pipeline must still hold a valid structure. */
function takeSampleLocations(pipeline: Struct): Struct | undefined {
  const state = locations(pipeline);
  return state && { pSampleLocationsInfo: state.sampleLocationsInfo };
}

function takeClampRange(pipeline: Struct): Struct | undefined {
  const state = clampControl(pipeline);
  return (
    state && { depthClampMode: cut(state, 'depthClampMode'), pDepthClampRange: cut(state, 'pDepthClampRange') || null }
  );
}

function takeWriteEnables(pipeline: Struct): Struct {
  const given = chained(blend(pipeline), 'VkPipelineColorWriteCreateInfoEXT')?.pColorWriteEnables;
  const state = blend(pipeline) ?? {};
  state.pNext = undefined;
  // They must be set even with no attachments (VUID 07749), and the command takes no empty array.
  return { pColorWriteEnables: given ?? Array<boolean>(listOf(state.pAttachments).length || 1).fill(true) };
}

function takeVertexInput(pipeline: Struct): Struct | undefined {
  const input = pipeline.pVertexInputState as Struct | undefined;
  if (!input) return undefined;
  pipeline.pVertexInputState = {};
  const divisors = listOf(chained(input, 'VkPipelineVertexInputDivisorStateCreateInfo')?.pVertexBindingDivisors);
  const bindings = listOf(input.pVertexBindingDescriptions).map((description) => ({
    ...description,
    divisor: divisors.find(({ binding }) => binding === description.binding)?.divisor ?? 1,
  }));
  return bindings.length > 0 ? { ...input, pNext: undefined, pVertexBindingDescriptions: bindings } : {};
}

function takeSampleMask(pipeline: Struct): Struct {
  const state = multisample(pipeline) ?? {};
  return { samples: state.rasterizationSamples, pSampleMask: cut(state, 'pSampleMask') || [0xffffffff] };
}

function takeSamples(pipeline: Struct): Struct {
  const state = multisample(pipeline) ?? {};
  const { rasterizationSamples } = state;
  state.rasterizationSamples = 1;
  return { rasterizationSamples };
}

function takeShadingRate(pipeline: Struct): Struct | undefined {
  const state = unchain(pipeline, 'VkPipelineFragmentShadingRateStateCreateInfoKHR');
  return state && { pFragmentSize: state.fragmentSize, combinerOps: state.combinerOps };
}

/** A pipeline keeps the class of its topology, unless the device says that it need not. */
function takeTopology(pipeline: Struct): Struct | undefined {
  const state = assembly(pipeline);
  if (!state) return undefined;
  const primitiveTopology = String(state.topology);
  state.topology = primitiveTopology.replace(/_(STRIP|FAN)/, '_LIST');
  return { primitiveTopology };
}

/** Only while another member turns the state on. */
const onlyIf =
  (of: Part, isOn: (state: Struct) => unknown): Part =>
  (pipeline) => {
    const state = of(pipeline);
    return state && isOn(state) ? state : undefined;
  };

const depthClip = linked(rasterization, 'VkPipelineRasterizationDepthClipStateCreateInfoEXT', (pipeline) => ({
  depthClipEnable: !rasterization(pipeline)?.depthClampEnable,
}));
const clipControl = linked(part('pViewportState'), 'VkPipelineViewportDepthClipControlCreateInfoEXT');
const provoking = linked(rasterization, 'VkPipelineRasterizationProvokingVertexStateCreateInfoEXT');
const origin = linked(tessellation, 'VkPipelineTessellationDomainOriginStateCreateInfo');
const biased = onlyIf(rasterization, (state) => state.depthBiasEnable && !chained(state, BIAS_CONTROL));
const bounded = onlyIf(depthStencil, ({ depthBoundsTestEnable }) => depthBoundsTestEnable);
const logical = onlyIf(blend, ({ logicOpEnable }) => logicOpEnable);
const stippled = onlyIf(lines, ({ stippledLineEnable }) => stippledLineEnable);

function command(group: StateGroup, name: string, take: StateCommand['take'], comesWith?: FeatureName): StateCommand {
  const state = name
    .replace(/EXT$/, 'Ext')
    .replace(/KHR$/, 'Khr')
    .replace(/(?<=.)[A-Z]/g, '_$&');
  return { state: `VK_DYNAMIC_STATE_${state.toUpperCase()}`, group, fn: `vkCmdSet${name}`, take, comesWith };
}

/** A state that depends on another comes before it, as taking a state zeroes it. */
export const STATE_COMMANDS: StateCommand[] = [
  command('vertex_input', 'VertexInputEXT', takeVertexInput),
  command('core', 'PrimitiveTopology', takeTopology),
  command('core', 'PrimitiveRestartEnable', members(assembly, 'primitiveRestartEnable')),
  command('rasterization', 'PatchControlPointsEXT', (pipeline) => {
    const patchControlPoints = tessellation(pipeline)?.patchControlPoints;
    return patchControlPoints ? { patchControlPoints } : undefined;
  }),
  command('rasterization', 'TessellationDomainOriginEXT', members(origin, 'domainOrigin')),
  command('core', 'RasterizerDiscardEnable', members(rasterization, 'rasterizerDiscardEnable')),
  command('rasterization', 'PolygonModeEXT', members(rasterization, 'polygonMode')),
  command('core', 'CullMode', members(rasterization, 'cullMode')),
  command('core', 'FrontFace', members(rasterization, 'frontFace')),
  command('core', 'LineWidth', members(rasterization, 'lineWidth')),
  command('core', 'DepthBias', members(biased, 'depthBiasConstantFactor', 'depthBiasClamp', 'depthBiasSlopeFactor')),
  { ...command('core', 'DepthBias', takeBiasWithControl), fn: 'vkCmdSetDepthBias2EXT' },
  command('core', 'DepthBiasEnable', members(rasterization, 'depthBiasEnable')),
  command('rasterization', 'DepthClipEnableEXT', members(depthClip, 'depthClipEnable'), 'depthClipEnable'),
  command('rasterization', 'DepthClampEnableEXT', members(rasterization, 'depthClampEnable'), 'depthClamp'),
  command(
    'rasterization',
    'DepthClipNegativeOneToOneEXT',
    members(clipControl, 'negativeOneToOne'),
    'depthClipControl',
  ),
  command('rasterization', 'ProvokingVertexModeEXT', members(provoking, 'provokingVertexMode'), 'provokingVertexLast'),
  command('rasterization', 'LineStippleEXT', members(stippled, 'lineStippleFactor', 'lineStipplePattern')),
  command('rasterization', 'LineStippleEnableEXT', members(lines, 'stippledLineEnable')),
  command('rasterization', 'LineRasterizationModeEXT', members(lines, 'lineRasterizationMode')),
  command('rasterization', 'RasterizationStreamEXT', members(stream, 'rasterizationStream')),
  command('rasterization', 'ConservativeRasterizationModeEXT', members(conservative, 'conservativeRasterizationMode')),
  command(
    'rasterization',
    'ExtraPrimitiveOverestimationSizeEXT',
    members(conservative, 'extraPrimitiveOverestimationSize'),
  ),
  command('core', 'DepthClampRangeEXT', takeClampRange),
  command('core', 'DiscardRectangleEXT', takeRectangles),
  command('core', 'DiscardRectangleEnableEXT', (pipeline) => rectangles(pipeline) && { discardRectangleEnable: true }),
  command('core', 'DiscardRectangleModeEXT', members(rectangles, 'discardRectangleMode')),
  command('core', 'SampleLocationsEXT', takeSampleLocations),
  command('multisample', 'SampleLocationsEnableEXT', members(locations, 'sampleLocationsEnable')),
  command('core', 'FragmentShadingRateKHR', takeShadingRate),
  command('multisample', 'SampleMaskEXT', takeSampleMask),
  command('multisample', 'RasterizationSamplesEXT', takeSamples),
  command('multisample', 'AlphaToCoverageEnableEXT', members(multisample, 'alphaToCoverageEnable')),
  command('multisample', 'AlphaToOneEnableEXT', members(multisample, 'alphaToOneEnable'), 'alphaToOne'),
  command('core', 'DepthTestEnable', members(depthStencil, 'depthTestEnable')),
  command('core', 'DepthWriteEnable', members(depthStencil, 'depthWriteEnable')),
  command('core', 'DepthCompareOp', members(depthStencil, 'depthCompareOp')),
  command('core', 'DepthBounds', members(bounded, 'minDepthBounds', 'maxDepthBounds')),
  command('core', 'DepthBoundsTestEnable', members(depthStencil, 'depthBoundsTestEnable'), 'depthBounds'),
  command('core', 'StencilTestEnable', members(depthStencil, 'stencilTestEnable')),
  command('core', 'StencilOp', stencil('failOp', 'passOp', 'depthFailOp', 'compareOp')),
  command('core', 'StencilCompareMask', stencil('compareMask')),
  command('core', 'StencilWriteMask', stencil('writeMask')),
  command('core', 'BlendConstants', (pipeline) => ({
    blendConstants: cut(blend(pipeline) ?? {}, 'blendConstants') || [0.25, 0.5, 0.75, 1],
  })),
  command('rasterization', 'LogicOpEXT', members(logical, 'logicOp')),
  command('rasterization', 'LogicOpEnableEXT', members(blend, 'logicOpEnable'), 'logicOp'),
  command('blend', 'ColorBlendAdvancedEXT', takeAdvancedBlend),
  command('blend', 'ColorWriteEnableEXT', takeWriteEnables, 'colorWriteEnable'),
  command(
    'blend',
    'ColorBlendEnableEXT',
    perAttachment('pColorBlendEnables', (state) => !!cut(state, 'blendEnable')),
  ),
  command('blend', 'ColorBlendEquationEXT', takeEquations),
  command(
    'blend',
    'ColorWriteMaskEXT',
    perAttachment('pColorWriteMasks', (state) => cut(state, 'colorWriteMask')),
  ),
];

export function dynamicStatesOf(pipeline: Struct): string[] {
  return listOf<string>((pipeline.pDynamicState as Struct | undefined)?.pDynamicStates);
}

/** Whether a command's arguments are those of a device that lacks the feature with which its state comes. */
export function isDefault({ fn }: StateCommand, args: Struct, pipeline: Struct): boolean {
  if (fn === 'vkCmdSetDepthClipEnableEXT') return args.depthClipEnable === !rasterization(pipeline)?.depthClampEnable;
  if (fn === 'vkCmdSetColorWriteEnableEXT') return listOf<Value>(args.pColorWriteEnables).every(Boolean);
  return !Object.values(args).some(Boolean);
}
