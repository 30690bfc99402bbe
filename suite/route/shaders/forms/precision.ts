// Relaxed precision and 16-bit types, for the inputs and outputs whose values survive them.
import type { TexelFormat } from '../../../formats/format';
import type { Input } from '../../wiring';
import { typePrefix, vectorOf, type OutputWrite, type Program, type Scalar } from '../program';
import type { Forms } from './form';

const HALVES: Partial<Record<Scalar, Scalar>> = { float: 'float16_t', int: 'int16_t', uint: 'uint16_t' };

/** A relative error of 2⁻¹⁰ is less than a step of 8 normalised bits, and half a level of depth. */
function fitsSixteenBits({ channels }: TexelFormat): boolean {
  return channels.every(({ bits, numeric, isDepth }) => !isDepth && bits <= (/norm|srgb/.test(numeric) ? 8 : 16));
}

const isNarrow = ({ format, quantised }: Input): boolean => fitsSixteenBits(format) && !quantised;

function narrowWrites({ writes }: Program): OutputWrite[] {
  return writes.filter(({ format, output }) => fitsSixteenBits(format) && !output.value);
}

function halfOf(program: Program, scalar: Scalar): Scalar {
  program.extensions.add(`GL_EXT_shader_explicit_arithmetic_types_${scalar === 'float' ? 'float' : 'int'}16`);
  return HALVES[scalar] ?? scalar;
}

function relaxInputs({ inputs, reads }: Program): void {
  for (const variable of inputs.filter(({ elements }) => elements.every(isNarrow))) {
    variable.type = `mediump ${variable.type}`;
    for (const read of reads.filter((other) => other.variable === variable && other.sample)) {
      // A read has the precision of its most precise argument.
      read.before.push(`mediump int relaxedSample = ${read.sample};`);
      read.sample = 'relaxedSample';
    }
  }
}

function relaxOutputs(program: Program): void {
  for (const { variable } of narrowWrites(program)) variable.isRelaxed = true;
}

export const precision: Forms<'precision'> = {
  relaxed(program) {
    relaxInputs(program);
    relaxOutputs(program);
  },
  relaxed_inputs: relaxInputs,
  relaxed_outputs: relaxOutputs,
  /** A compiler may fold each conversion into the read or the write. */
  half_values(program) {
    const narrowed = (value: string, scalar: Scalar): string =>
      `${typePrefix(scalar)}vec4(${typePrefix(halfOf(program, scalar))}vec4(${value}))`;
    for (const { input, after } of program.reads)
      if (isNarrow(input)) after.push(`value = ${narrowed('value', input.format.shaderType)};`);
    for (const write of narrowWrites(program)) write.value = narrowed(write.value, write.variable.scalar);
  },
  half_outputs(program) {
    for (const write of narrowWrites(program)) {
      write.variable.scalar = halfOf(program, write.variable.scalar);
      write.value = `${vectorOf(write.variable)}(${write.value})`;
    }
  },
};
