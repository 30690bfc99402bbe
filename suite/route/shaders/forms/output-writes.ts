// How outputs are written.
import type { SpirvModule } from '../../../shader/module';
import { arraySuffix, vectorOf, type OutputWrite, type Program } from '../program';
import { IN_SOME_PIXELS, type Form, type Forms } from './form';

/** `statements` gets the value in the variable `result`. */
function storing(statements: (target: string, write: OutputWrite) => string): Form {
  return (program) => {
    program.store = (target, write) =>
      `{ ${vectorOf(write.variable)} result = ${write.value}; ${statements(target, write)} }`;
  };
}

/** Must never reach an attachment. */
const wrongValue = ({ variable }: OutputWrite): string => `${vectorOf(variable)}(1u + zero)`;

/** As compilers from other languages do: the code writes private variables, which are copied out at the end. */
function fromPrivate(program: Program): void {
  for (const variable of program.outputs) {
    program.functions.push(`${vectorOf(variable)} private_${variable.name}${arraySuffix(variable)};`);
    program.end.push(`${variable.name} = private_${variable.name};`);
  }
  program.store = (target, { value }) => `private_${target} = ${value};`;
}

function copyMemoryToOutputs(module: SpirvModule): void {
  const classOf = (pointer: string): string => module.typeOf(pointer).operands[0];
  for (const store of module.all('Store')) {
    const [target, value] = store.operands;
    const { op, operands } = module.at(value);
    if (classOf(target) === 'Output' && op === 'Load' && classOf(operands[1]) === 'Private')
      Object.assign(store, { op: 'CopyMemory', operands: [target, operands[1]] });
  }
}

function initializeOutputs(module: SpirvModule): void {
  for (const variable of module.variables('Output').filter(({ id }) => module.decoration(id, 'Location'))) {
    const zero = module.make('ConstantNull', module.pointeeOf(variable.id).id);
    module.insertBefore(variable, zero);
    variable.operands.push(zero.id);
  }
}

export const outputWrites: Forms<'outputWrites'> = {
  by_component: storing((target, { variable: { size } }) =>
    [...'xyzw'.slice(0, size)]
      .map((name) => `${target}.${name} = result.${name};`)
      .reverse()
      .join(' '),
  ),
  repeated: storing((target, write) => `${target} = ${wrongValue(write)}; if (zero == 0u) ${target} = result;`),
  /** A read of an attachment must not see what the same invocation has put in its output. */
  before_reads({ writes, beforeReads }) {
    beforeReads.unshift(...writes.map((write) => `${write.variable.name}${write.subscript} = ${wrongValue(write)};`));
  },
  /** An output that is read holds what was written to it, not what the attachment holds. */
  read_back: storing(
    (target, { variable }) => `${target} = result; if (zero == 0u) ${target} += ${vectorOf(variable)}(zero);`,
  ),
  initialized(program) {
    program.store = (target, { value }) => `${target} += ${value};`;
    program.beforeOptimizer.push(initializeOutputs);
  },
  in_function(program) {
    const nameOf = (write: OutputWrite): string => `write${program.writes.indexOf(write)}`;
    for (const write of program.writes) {
      const { variable, subscript } = write;
      program.functions.push(
        `void ${nameOf(write)}(${vectorOf(variable)} result) { ${variable.name}${subscript} = result; }`,
      );
    }
    program.store = (_, write) => `${nameOf(write)}(${write.value});`;
  },
  divergent: storing(
    (target, { variable }) =>
      `if (${IN_SOME_PIXELS}) ${target} = result; else ${target} = result + ${vectorOf(variable)}(zero);`,
  ),
  from_private: fromPrivate,
  copy_memory(program) {
    fromPrivate(program);
    program.beforeOptimizer.push(copyMemoryToOutputs);
  },
};
