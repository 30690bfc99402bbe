// The interface of one entry point of a valid module.
import { CannotRun } from '../common/errors';
import { slotsOf, TypeReader, type DataType, type Decorations, type ScalarType, type Slot } from './data-types';
import { optimized, SpirvModule, unquoted, type Instruction } from './module';
import type { OwnStage } from './shader-file';
import { Uses } from './uses';

export interface Variable {
  id: string;
  name: string;
  type: DataType;
  decorations: Decorations;
  /** Whether the entry point's code mentions it. */
  isUsed: boolean;
}

export interface ImageType {
  scalar: ScalarType['scalar'];
  /** As SPIR-V spells them, such as `Cube` and `Rgba16f`. */
  dim: string;
  format: string;
  isArrayed: boolean;
  isMultisampled: boolean;
}

/** The kinds are named as VkDescriptorType names them. `type` is that of one descriptor. */
export interface Resource extends Variable {
  kind:
    | 'input_attachment'
    | 'uniform_buffer'
    | 'storage_buffer'
    | 'sampler'
    | 'sampled_image'
    | 'combined_image_sampler'
    | 'storage_image'
    | 'uniform_texel_buffer'
    | 'storage_texel_buffer'
    | 'other';
  set: number;
  binding: number;
  /** How many descriptors it has. A runtime array does not say. */
  count?: number;
  image?: ImageType;
  index?: number;
  /** It takes part in a depth comparison. */
  compares: boolean;
}

/** A varying, a vertex attribute or a fragment output. */
export interface Located extends Variable {
  slots: Slot[];
}

export interface Constant {
  id: number;
  name: string;
  type: ScalarType;
  byDefault: number;
}

export interface Reflection {
  entryPoint: string;
  resources: Resource[];
  pushConstants?: Variable;
  inputs: Located[];
  outputs: (Located & { written: (slot: Slot) => number[] })[];
  /** The built-in inputs that the code uses, such as `SampleMask`. */
  builtIns: string[];
  /** The code uses the result of an atomic operation, which depends on the order of invocations. */
  usesAtomics: boolean;
}

const MODELS: Record<OwnStage, string> = { vertex: 'Vertex', fragment: 'Fragment' };

export function entryPointsOf(module: SpirvModule, stage: OwnStage): Instruction[] {
  return module.all('EntryPoint').filter(({ operands }) => operands[0] === MODELS[stage]);
}

/** The one of this name, or else the only one, or else `main`. */
export function entryPointOf(module: SpirvModule, stage: OwnStage, name?: string): Instruction {
  const entries = entryPointsOf(module, stage);
  const names = entries.map(({ operands }) => unquoted(operands[2]));
  const entry = entries[!name && entries.length === 1 ? 0 : names.indexOf(name ?? 'main')];
  if (entry) return entry;
  if (entries.length === 0) throw new CannotRun(`It holds no ${stage} shader. Name another file.`);
  throw new CannotRun(`It has no ${stage} entry point "${name ?? 'main'}". Name one of: ${names.join(', ')}.`);
}

export function constantsOf(module: SpirvModule): Constant[] {
  const reader = new TypeReader(module);
  return module.instructions.flatMap(({ id, op, operands }) => {
    const { SpecId } = reader.decorationsOf(id);
    if (SpecId === undefined || !op.startsWith('SpecConstant')) return [];
    const byDefault = op === 'SpecConstant' ? Number(operands[1]) : Number(op === 'SpecConstantTrue');
    return { id: Number(SpecId), name: reader.nameOf(id), type: reader.typeAt(operands[0]) as ScalarType, byDefault };
  });
}

/** The module with the same ids, but with plain constants and decorations. `values` are by constant id. */
function frozen(spirv: Uint8Array, values: Map<number, number | boolean>): SpirvModule {
  const module = new SpirvModule(spirv);
  if (!module.instructions.some(({ op }) => /^(SpecConstant|DecorationGroup)/.test(op))) return module;
  const pairs = Array.from(values, ([id, value]) => `${id}:${value}`).join(' ');
  const settings = pairs ? [`--set-spec-const-default-value=${pairs}`] : [];
  return new SpirvModule(
    optimized(spirv, ['--flatten-decorations', ...settings, '--freeze-spec-const', '--fold-spec-const-op-composite']),
  );
}

function imageTypeOf(reader: TypeReader, [scalar, dim, , arrayed, multisampled, , format]: string[]): ImageType {
  const type = reader.typeAt(scalar) as ScalarType;
  return { scalar: type.scalar, dim, format, isArrayed: arrayed === '1', isMultisampled: multisampled === '1' };
}

function kindOf(reader: TypeReader, type: DataType, storageClass: string): Pick<Resource, 'kind' | 'image'> {
  if (type.kind === 'struct') {
    const isStorage = storageClass === 'StorageBuffer' || 'BufferBlock' in type.decorations;
    return { kind: isStorage ? 'storage_buffer' : 'uniform_buffer' };
  }
  if (type.kind !== 'opaque' || !/^Type(Sampler|SampledImage|Image)$/.test(type.op)) return { kind: 'other' };
  if (type.op === 'TypeSampler') return { kind: 'sampler' };
  if (type.op === 'TypeSampledImage') {
    const { kind, image } = kindOf(reader, reader.typeAt(type.operands[0]), storageClass);
    return { kind: kind === 'sampled_image' ? 'combined_image_sampler' : kind, image };
  }
  const image = imageTypeOf(reader, type.operands);
  const isStorage = type.operands[5] === '2';
  if (image.dim === 'SubpassData') return { kind: 'input_attachment', image };
  if (image.dim === 'Buffer') return { kind: isStorage ? 'storage_texel_buffer' : 'uniform_texel_buffer', image };
  return { kind: isStorage ? 'storage_image' : 'sampled_image', image };
}

function isBuiltIn({ decorations, type }: Variable): boolean {
  return (
    'BuiltIn' in decorations ||
    (type.kind === 'struct' && type.members.some((member) => 'BuiltIn' in member.decorations))
  );
}

export function reflect(
  spirv: Uint8Array,
  stage: OwnStage,
  name?: string,
  values = new Map<number, number | boolean>(),
): Reflection {
  const module = frozen(spirv, values);
  const [, entry, entryName, ...listed] = entryPointOf(module, stage, name).operands;
  const reader = new TypeReader(module);
  const uses = new Uses(module, entry);
  const comparing = uses.comparing();
  const variables = (storageClass: string): Variable[] =>
    module.variables(storageClass).map(({ id }) => ({
      id,
      name: reader.nameOf(id),
      type: reader.typeAt(module.pointeeOf(id).id),
      decorations: reader.decorationsOf(id),
      isUsed: uses.has(id),
    }));
  const located = (storageClass: string): Located[] =>
    variables(storageClass)
      .filter((variable) => listed.includes(variable.id) && !isBuiltIn(variable))
      .map((variable) => ({ ...variable, slots: slotsOf(variable.type, variable.decorations) }))
      .filter(({ slots }) => slots.length > 0);

  const resources = ['UniformConstant', 'Uniform', 'StorageBuffer'].flatMap((storageClass) =>
    variables(storageClass).map((variable): Resource => {
      const { DescriptorSet = 0, Binding = 0, InputAttachmentIndex: index } = variable.decorations;
      const [type, count] =
        variable.type.kind === 'array' ? [variable.type.element, variable.type.length] : [variable.type, 1];
      return {
        ...variable,
        ...kindOf(reader, type, storageClass),
        name: variable.name || (type.kind === 'struct' && type.name) || `set${DescriptorSet}_binding${Binding}`,
        type,
        count,
        set: Number(DescriptorSet),
        binding: Number(Binding),
        index: index === undefined ? undefined : Number(index),
        compares: comparing.has(variable.id),
      };
    }),
  );
  const outputs = located('Output').map((output) => ({
    ...output,
    written({ size }: Slot): number[] {
      const isInitialised = module.at(output.id).operands.length > 2;
      if (output.type.kind === 'vector' && !isInitialised) return uses.writtenComponents(output.id, size);
      return output.isUsed || isInitialised ? [...Array(size).keys()] : [];
    },
  }));
  return {
    entryPoint: unquoted(entryName),
    resources: resources.sort((first, second) => first.set - second.set || first.binding - second.binding),
    pushConstants: variables('PushConstant').find(({ isUsed }) => isUsed),
    inputs: located('Input'),
    usesAtomics: uses.code.some(({ id, op }) => op.startsWith('Atomic') && uses.has(id)),
    outputs,
    builtIns: variables('Input').flatMap(({ isUsed, decorations }) => (isUsed && decorations.BuiltIn) || []),
  };
}
