// A generated fragment shader before it is written out. The forms in forms/ rephrase it.
import type { Draw, Pass } from '../../scenario/scenario';
import type { TexelFormat } from '../../formats/format';
import type { SpirvModule } from '../../shader/module';
import type { Input, Output } from '../wiring';
import { glslLines } from './vertex';

export type Scalar = TexelFormat['shaderType'] | 'float16_t' | 'int16_t' | 'uint16_t';

export interface InputVariable {
  name: string;
  /** The contents of `layout(…)`. */
  layout: string;
  type: string;
  /** Of an array. */
  length?: string;
  elements: Input[];
}

/** One input, on its way into the variable `value` and from there into `state`. */
export interface InputRead {
  input: Input;
  variable: InputVariable;
  /** Of `value`. */
  type: string;
  element: number;
  subscript: string;
  sample?: string;
  salt: string;
  /** The headers of the loops around all that follows. */
  loops: string[];
  before: string[];
  /** An expression that reads. */
  load(subscript: string, sample: string | undefined): string;
  /** Takes the place of a plain `load`. */
  expression?: string;
  /** Statements that give `value` this expression. Without them, that is its initialiser. */
  assign?(expression: string): string;
  after: string[];
  /** An expression for the levels in `value`. */
  levels: string;
  /** A factor for its share of `state`. */
  weight?: string;
}

export interface OutputVariable {
  name: string;
  location: number;
  /** The rest of `layout(…)`. */
  decorations: { component?: number; index?: number };
  isRelaxed?: boolean;
  scalar: Scalar;
  size: number;
  /** Of an array. */
  length?: number;
}

export interface OutputWrite {
  output: Output;
  format: TexelFormat;
  variable: OutputVariable;
  /** Such as `[1]`, or nothing. */
  subscript: string;
  /** An expression of the variable's type. */
  value: string;
}

/** Changes a compiled module. Its name stands for it in caches, so it must depend on nothing but the module. */
export type Rewrite = (module: SpirvModule) => void;

export interface Program {
  pass: Pass;
  draw: Draw;
  extensions: Set<string>;
  declarations: string[];
  inputs: InputVariable[];
  outputs: OutputVariable[];
  functions: string[];
  /** The statements that find `position`. */
  start: string[];
  discard?: string;
  beforeReads: string[];
  reads: InputRead[];
  afterReads: string[];
  writes: OutputWrite[];
  /** The statements that make one write. */
  store(target: string, write: OutputWrite): string;
  end: string[];

  /** The value of each specialization constant, by its id. */
  specialization: number[];
  entryPoint: string;
  debugInfo?: boolean;
  /** The lowest minor version of SPIR-V that has all that the forms use. */
  leastVersion: number;
  beforeOptimizer: Rewrite[];
  optimizerFlags: string[];
  afterOptimizer: Rewrite[];
}

const VECTOR_PREFIXES = { float: '', int: 'i', uint: 'u', float16_t: 'f16', int16_t: 'i16', uint16_t: 'u16' };

export function typePrefix(scalar: Scalar): string {
  return VECTOR_PREFIXES[scalar];
}

export function vectorOf({ scalar, size }: Pick<OutputVariable, 'scalar' | 'size'>): string {
  return size === 1 ? scalar : `${typePrefix(scalar)}vec${size}`;
}

export function arraySuffix({ length }: InputVariable | OutputVariable): string {
  return length === undefined ? '' : `[${length}]`;
}

export function imageOf(variable: InputVariable, subscript: string): string {
  return variable.length ? `${variable.name}[${subscript}]` : variable.name;
}

export function expressionOf(read: InputRead): string {
  return read.expression ?? read.load(read.subscript, read.sample);
}

/** Declares a specialization constant that the pipeline sets to `value`. */
export function specialized(program: Program, value: number, byDefault = 0): string {
  const id = program.specialization.push(value) - 1;
  program.declarations.push(`layout(constant_id = ${id}) const uint special${id} = ${byDefault}u;`);
  return `special${id}`;
}

function outputDeclaration(variable: OutputVariable): string {
  const { location, decorations, isRelaxed, name } = variable;
  const layout = Object.entries({ location, ...decorations }).map(([key, value]) => `${key} = ${value}`);
  return `layout(${layout.join(', ')}) out ${isRelaxed ? 'mediump ' : ''}${vectorOf(variable)} ${name}${arraySuffix(variable)};`;
}

function readStatement(read: InputRead): string {
  const { type, assign } = read;
  const expression = expressionOf(read);
  return [
    ...read.loops,
    '{',
    ...read.before,
    assign ? `${type} value = ${type}(0); ${assign(expression)}` : `${type} value = ${expression};`,
    ...read.after,
    `state += ${read.weight ? `${read.weight} * ` : ''}fold(${read.salt}, ${read.levels});`,
    '}',
  ].join(' ');
}

/** The text names all that is done to it afterwards, so that it can stand for the module. */
export function glslOf(program: Program, minorVersion?: number): string {
  const rewrites = [...program.beforeOptimizer, ...program.afterOptimizer].map(({ name }) => name);
  const notes = [...rewrites, ...program.optimizerFlags, ...(program.debugInfo ? ['debugInfo'] : [])];
  const statements = [
    ...program.start,
    ...(program.discard ? [program.discard] : []),
    'uint state = position;',
    ...program.beforeReads,
    ...program.reads.map(readStatement),
    ...program.afterReads,
    ...program.writes.map((write) => program.store(write.variable.name + write.subscript, write)),
    ...program.end,
  ];
  return glslLines(
    '#version 450',
    minorVersion !== undefined && `// For SPIR-V 1.${minorVersion}.`,
    notes.length > 0 && `// The SPIR-V then goes through: ${notes.join(', ')}.`,
    program.specialization.length > 0 &&
      `// The specialization constants are set to ${program.specialization.join(', ')}.`,
    ...Array.from(program.extensions, (name) => `#extension ${name} : require`),
    ...program.declarations,
    ...program.inputs.map(
      (input) => `layout(${input.layout}) uniform ${input.type} ${input.name}${arraySuffix(input)};`,
    ),
    ...program.outputs.map(outputDeclaration),
    ...program.functions,
    'void main() {',
    ...statements.map((statement) => `  ${statement}`),
    '}',
  );
}
