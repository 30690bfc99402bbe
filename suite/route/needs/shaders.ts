// What a SPIR-V module needs of the device. The numbers are those of the SPIR-V specification.
import { remembering } from '../../common/remember';
import type { FeatureName } from '../../plan/features';
import type { Needs } from '../../plan/needs';
import { instructionStarts, wordsOf } from '../../shader/spirv';

const FEATURE_OF_CAPABILITY: Record<number, FeatureName> = {
  2: 'geometryShader',
  3: 'tessellationShader',
  9: 'shaderFloat16',
  10: 'shaderFloat64',
  11: 'shaderInt64',
  22: 'shaderInt16',
  23: 'shaderTessellationAndGeometryPointSize',
  24: 'shaderTessellationAndGeometryPointSize',
  25: 'shaderImageGatherExtended',
  27: 'shaderStorageImageMultisample',
  28: 'shaderUniformBufferArrayDynamicIndexing',
  29: 'shaderSampledImageArrayDynamicIndexing',
  30: 'shaderStorageBufferArrayDynamicIndexing',
  31: 'shaderStorageImageArrayDynamicIndexing',
  32: 'shaderClipDistance',
  33: 'shaderCullDistance',
  34: 'imageCubeArray',
  35: 'sampleRateShading',
  39: 'shaderInt8',
  42: 'shaderResourceMinLod',
  45: 'imageCubeArray',
  48: 'shaderStorageImageMultisample',
  52: 'sampleRateShading',
  53: 'transformFeedback',
  54: 'geometryStreams',
  55: 'shaderStorageImageReadWithoutFormat',
  56: 'shaderStorageImageWriteWithoutFormat',
  57: 'multiViewport',
  69: 'shaderOutputLayer',
  70: 'shaderOutputViewportIndex',
  4166: 'shaderTileImageColorReadAccess',
  4167: 'shaderTileImageDepthReadAccess',
  4168: 'shaderTileImageStencilReadAccess',
  4422: 'primitiveFragmentShadingRate',
  4427: 'shaderDrawParameters',
  4433: 'storageBuffer16BitAccess',
  4434: 'uniformAndStorageBuffer16BitAccess',
  4435: 'storagePushConstant16',
  4436: 'storageInputOutput16',
  4439: 'multiview',
  4441: 'variablePointersStorageBuffer',
  4447: 'VK_EXT_post_depth_coverage',
  4448: 'storageBuffer8BitAccess',
  4449: 'uniformAndStorageBuffer8BitAccess',
  4450: 'storagePushConstant8',
  5013: 'VK_EXT_shader_stencil_export',
  5254: 'VK_EXT_shader_viewport_index_layer',
  5283: 'meshShader',
  5302: 'runtimeDescriptorArray',
  5303: 'shaderInputAttachmentArrayDynamicIndexing',
  5306: 'shaderUniformBufferArrayNonUniformIndexing',
  5307: 'shaderSampledImageArrayNonUniformIndexing',
  5308: 'shaderStorageBufferArrayNonUniformIndexing',
  5309: 'shaderStorageImageArrayNonUniformIndexing',
  5310: 'shaderInputAttachmentArrayNonUniformIndexing',
  5345: 'vulkanMemoryModel',
  5346: 'vulkanMemoryModelDeviceScope',
  5347: 'bufferDeviceAddress',
  5379: 'shaderDemoteToHelperInvocation',
  6019: 'shaderIntegerDotProduct',
  6029: 'shaderFloatControls2',
};

/** The capabilities from GroupNonUniform to GroupNonUniformQuad are in the order of their VkSubgroupFeatureFlagBits. */
const SUBGROUP_CAPABILITIES = { first: 61, last: 68 };
const INTERPOLATION_FUNCTION = 52;
const OP = {
  entryPoint: 15,
  executionMode: 16,
  capability: 17,
  typeArray: 28,
  typePointer: 32,
  constant: 43,
  variable: 59,
  store: 62,
  decorate: 71,
  imageWrite: 99,
  terminateInvocation: 4416,
};
const ACCESS_CHAINS = [65, 66];
const ATOMICS = { first: 228, last: 242 };
const DECORATION = { location: 30, index: 32, inputAttachmentIndex: 43 };
const STORAGE = { uniform: 2, output: 3, storageBuffer: 12 };
const FRAGMENT_MODEL = 4;
const COMPUTE_MODEL = 5;
const FRAGMENT_STAGE_BIT = 0x10;
const MODE = { pointMode: 10, isolines: 25, maximallyReconverges: 6023 };

export interface ShaderFacts {
  addNeeds(needs: Needs): void;
  /** How many locations a fragment shader writes. */
  outputs: number;
}

type Instruction = [opcode: number, ...operands: number[]];

const isAtomic = (opcode: number): boolean => opcode >= ATOMICS.first && opcode <= ATOMICS.last;
const OPCODES = new Set([...Object.values(OP), ...ACCESS_CHAINS]);

/** Only those of the kinds above, which are few among a shader's arithmetic. */
function instructionsOf(spirv: Uint8Array): Instruction[] {
  const words = wordsOf(spirv);
  const instructions: Instruction[] = [];
  for (const start of instructionStarts(words)) {
    const opcode = words[start] & 0xffff;
    if (!OPCODES.has(opcode) && !isAtomic(opcode)) continue;
    const instruction: Instruction = [opcode];
    for (let at = start + 1; at < start + (words[start] >>> 16); at++) instruction.push(words[at]);
    instructions.push(instruction);
  }
  return instructions;
}

function writesStorage(instructions: Instruction[]): boolean {
  const pointers = new Set<number>();
  return instructions.some(([opcode, first, second, third]) => {
    const isBuffer = opcode === OP.variable && (third === STORAGE.uniform || third === STORAGE.storageBuffer);
    if (isBuffer || (ACCESS_CHAINS.includes(opcode) && pointers.has(third))) pointers.add(second);
    return opcode === OP.imageWrite || isAtomic(opcode) || (opcode === OP.store && pointers.has(first));
  });
}

function factsOf(spirv: Uint8Array): ShaderFacts {
  const instructions = instructionsOf(spirv);
  const all = (opcode: number): Instruction[] => instructions.filter((found) => found[0] === opcode);
  const decorated = (kind: number): Map<number, number> =>
    new Map(all(OP.decorate).flatMap(([, target, found, value]) => (found === kind ? [[target, value]] : [])));
  const lengthOf = (pointer: number): number => {
    const pointee = all(OP.typePointer).find(([, id]) => id === pointer)?.[3];
    const length = all(OP.typeArray).find(([, id]) => id === pointee)?.[3];
    return all(OP.constant).find(([, , id]) => id === length)?.[3] ?? 1;
  };
  /** The end of the range of numbers that each such variable takes. */
  const endsOf = (starts: Map<number, number>, storage?: number): Map<number, number> =>
    new Map(
      all(OP.variable).flatMap(([, type, id, found]) =>
        starts.has(id) && found === (storage ?? found) ? [[id, Number(starts.get(id)) + lengthOf(type)]] : [],
      ),
    );

  const models = all(OP.entryPoint).map(([, model]) => model);
  const modes = all(OP.executionMode).map(([, , mode]) => mode);
  const capabilities = all(OP.capability).map(([, capability]) => capability);
  const isFragment = models.includes(FRAGMENT_MODEL);
  const outputEnds = isFragment ? [...endsOf(decorated(DECORATION.location), STORAGE.output).values()] : [];
  const inputEnds = [...endsOf(decorated(DECORATION.inputAttachmentIndex)).values()];
  const isDualSource = [...decorated(DECORATION.index).values()].includes(1);
  const subgroupBits = capabilities
    .filter((capability) => capability >= SUBGROUP_CAPABILITIES.first && capability <= SUBGROUP_CAPABILITIES.last)
    .reduce((mask, capability) => mask | (1 << (capability - SUBGROUP_CAPABILITIES.first)), 0);
  const stores = !models.includes(COMPUTE_MODEL) && writesStorage(instructions);
  const features: (FeatureName | false | undefined)[] = [
    ...capabilities.map((capability) => FEATURE_OF_CAPABILITY[capability]),
    stores && (isFragment ? 'fragmentStoresAndAtomics' : 'vertexPipelineStoresAndAtomics'),
    all(OP.terminateInvocation).length > 0 && 'shaderTerminateInvocation',
    modes.includes(MODE.maximallyReconverges) && 'shaderMaximalReconvergence',
  ];
  const portability = [
    capabilities.includes(INTERPOLATION_FUNCTION) && 'shaderSampleRateInterpolationFunctions',
    modes.includes(MODE.isolines) && 'tessellationIsolines',
    modes.includes(MODE.pointMode) && 'tessellationPointMode',
  ];
  const [outputCount, inputCount] = [Math.max(0, ...outputEnds), Math.max(0, ...inputEnds)];
  return {
    outputs: new Set(outputEnds).size,
    addNeeds(needs) {
      for (const feature of features) if (feature) needs.features.add(feature);
      for (const member of portability) if (member) needs.portability.add(member);
      if (outputCount) needs.limit('maxFragmentOutputAttachments', outputCount);
      if (isDualSource) needs.limit('maxFragmentDualSrcAttachments', outputCount);
      if (inputCount) needs.limit('maxPerStageDescriptorInputAttachments', inputCount);
      if (subgroupBits) needs.limitBit('subgroupSupportedOperations', subgroupBits);
      if (subgroupBits && isFragment) needs.limitBit('subgroupSupportedStages', FRAGMENT_STAGE_BIT);
    },
  };
}

const recallFacts = remembering<ShaderFacts>(1, () => 1024);

/** `name` is that of the module's blob, which is a digest of what it was made from. */
export function shaderFacts(name: string, spirv: Uint8Array): ShaderFacts {
  return recallFacts(`${name} ${spirv.length}`, () => factsOf(spirv));
}
