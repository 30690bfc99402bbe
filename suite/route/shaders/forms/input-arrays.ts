// Arrays of inputs, and their indices.
import type { Build } from '../../../case/case';
import { isInputType, type SpirvModule } from '../../../shader/module';
import type { Input } from '../../wiring';
import { specialized } from '../program';
import { IN_SOME_PIXELS, runsOf, type Forms } from './form';

export interface Element extends Input {
  /** It only fills a place in an array. Its descriptor repeats a neighbour's, and is never accessed. */
  isUnread?: boolean;
}

/** The most inputs that a device with Vulkan 1.4 is likely to allow. */
const USUAL_INPUT_LIMIT = 8;

export function canFollow(last: Input, next: Input): boolean {
  return (
    next.index === (last.index ?? NaN) + 1 &&
    next.format.shaderType === last.format.shaderType &&
    next.image.samples === last.image.samples
  );
}

function withUnreadEnds(arrays: Input[][]): Element[][] {
  const taken = new Set(arrays.flat().map(({ index }) => index));
  const beside = (input: Input, step: number): Element[] => {
    const index = (input.index ?? NaN) + step;
    if (!(index >= 0 && index < USUAL_INPUT_LIMIT) || taken.has(index)) return [];
    taken.add(index);
    return [{ ...input, index, isUnread: true }];
  };
  return arrays.map((array) => [...beside(array[0], -1), ...array, ...beside(array[array.length - 1], 1)]);
}

/**
 * The elements of each variable, if the forms ask for arrays. `inputs` are in the order of their indices.
 * A subpass must have an attachment for every element, so there none goes unread.
 */
export function arraysOf(inputs: Input[], build: Build, isSubpass: boolean): Element[][] | undefined {
  const passesArrays = build.inputPassing === 'whole_array' || build.inputPassing === 'in_bounds';
  if (!build.inputArrays && !build.inputIndex && !passesArrays) return undefined;
  if (build.inputArrays === 'of_one') return inputs.map((input) => [input]);
  const arrays = runsOf(inputs, canFollow);
  return build.inputArrays === 'partly_used' && !isSubpass ? withUnreadEnds(arrays) : arrays;
}

function useDescriptorIndexing(module: SpirvModule, ...capabilities: string[]): void {
  if (module.minorVersion < 5) module.state('Extension', '"SPV_EXT_descriptor_indexing"');
  for (const capability of capabilities) module.state('Capability', capability);
}

function runtimeArrays(module: SpirvModule): void {
  useDescriptorIndexing(module, 'RuntimeDescriptorArray');
  for (const array of module.all('TypeArray')) {
    if (isInputType(module.elementOf(array)))
      Object.assign(array, { op: 'TypeRuntimeArray', operands: [array.operands[0]] });
  }
}

/** GLSL's own qualifier would be lost at a function call. */
function nonUniformInputs(module: SpirvModule): void {
  useDescriptorIndexing(module, 'ShaderNonUniform', 'InputAttachmentArrayNonUniformIndexing');
  for (const { id } of module.code) {
    if (id && [module.typeOf(id), module.pointeeOf(id)].some(isInputType)) module.state('Decorate', id, 'NonUniform');
  }
}

/** `arraysOf` has made the arrays already, as they decide the descriptors too. */
const asDeclared = (): void => {};

export const inputArrays: Forms<'inputArrays'> = {
  of_one: asDeclared,
  joined: asDeclared,
  partly_used: asDeclared,
  spec_sized(program) {
    for (const variable of program.inputs.filter(({ length }) => length)) {
      const { length } = variable.elements;
      variable.length = specialized(program, length, length + 1);
    }
  },
  runtime_sized({ inputs, afterOptimizer }) {
    if (inputs.some(({ length }) => length)) afterOptimizer.push(runtimeArrays);
  },
};

export const inputIndex: Forms<'inputIndex'> = {
  dynamic({ reads }) {
    for (const read of reads) read.subscript = `zero + ${read.element}u`;
  },
  specialized(program) {
    for (const read of program.reads) if (read.variable.length) read.subscript = specialized(program, read.element);
  },
  loop_counter({ reads }) {
    for (const read of reads.filter(({ variable }) => variable.length)) {
      read.loops.push(`for (uint element = ${read.element}u; element <= zero + ${read.element}u; element++)`);
      read.subscript = 'element';
    }
  },
  /** Each pixel reads two elements, in an order of its own, and keeps the right one. */
  non_uniform({ reads, afterOptimizer }) {
    const ofArrays = reads.filter(({ variable }) => variable.length);
    for (const read of ofArrays) {
      const { element } = ofArrays.find((other) => other !== read && other.variable === read.variable) ?? read;
      const load = (either: number, or: number): string =>
        read.load(`zero + (${IN_SOME_PIXELS} ? ${either}u : ${or}u)`, read.sample);
      read.expression = `mix(${load(element, read.element)}, ${load(read.element, element)}, bvec4(${IN_SOME_PIXELS}))`;
    }
    if (ofArrays.length > 0) afterOptimizer.push(nonUniformInputs);
  },
};
