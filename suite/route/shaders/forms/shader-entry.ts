// The entry point, and others in its module that must have no effect.
import { instruction, isInputType, type Instruction, type SpirvModule } from '../../../shader/module';
import type { Rewrite } from '../program';
import type { Form, Forms } from './form';

const OTHER_NAME = 'shade';

/** A function that takes and gives nothing, like `main`. */
function addFunction(module: SpirvModule, body: Instruction[]): string {
  const { operands } = module.at(module.all('EntryPoint')[0].operands[1]);
  const head = module.make('Function', ...operands);
  module.instructions.push(head, module.make('Label'), ...body, instruction('Return'), instruction('FunctionEnd'));
  return head.id;
}

function addVariable(
  module: SpirvModule,
  storage: string,
  type: string,
  decorations: Record<string, string | number>,
): string {
  const id = module.add(module.make('Variable', module.declare('TypePointer', storage, type), storage));
  for (const [kind, value] of Object.entries(decorations)) module.state('Decorate', id, kind, value);
  return id;
}

/** A fragment shader that has the binding of the real one's first input at another index, and writes location 0. */
function otherFragmentEntry(module: SpirvModule, name: string): Instruction {
  const typeOf = (id: string): Instruction => module.elementOf(module.pointeeOf(id));
  const real = module.variables('UniformConstant').find(({ id }) => isInputType(typeOf(id)))?.id;
  const scalar = real ? typeOf(real).operands[0] : module.declare('TypeFloat', 32);
  const vector = module.declare('TypeVector', scalar, 4);
  const output = addVariable(module, 'Output', vector, { Location: 0 });
  const [body, listed] = [[] as Instruction[], [output]];
  let value = module.declare('ConstantNull', vector);
  if (real) {
    const decoration = (kind: string): number => Number(module.decoration(real, kind)?.[0] ?? 0);
    const input = addVariable(module, 'UniformConstant', typeOf(real).id, {
      DescriptorSet: decoration('DescriptorSet'),
      Binding: decoration('Binding'),
      InputAttachmentIndex: decoration('InputAttachmentIndex') ^ 1,
    });
    const zero = module.declare('Constant', module.declare('TypeInt', 32, 1), 0);
    const origin = module.declare(
      'ConstantComposite',
      module.declare('TypeVector', module.declare('TypeInt', 32, 1), 2),
      zero,
      zero,
    );
    const sample = typeOf(real).operands[4] === '1' ? ['Sample', zero] : [];
    body.push(module.make('Load', typeOf(real).id, input));
    body.push(module.make('ImageRead', vector, body[0].id, origin, ...sample));
    value = body[1].id;
    if (module.minorVersion >= 4) listed.push(input);
  }
  const entry = addFunction(module, [...body, instruction('Store', output, value)]);
  module.state('ExecutionMode', entry, 'OriginUpperLeft');
  return instruction('EntryPoint', 'Fragment', entry, `"${name}"`, ...listed);
}

function renameEntry(module: SpirvModule): void {
  module.all('EntryPoint')[0].operands[2] = `"${OTHER_NAME}"`;
}

function otherEntryAfter(module: SpirvModule): void {
  module.add(otherFragmentEntry(module, OTHER_NAME));
}

function otherEntryBefore(module: SpirvModule): void {
  renameEntry(module);
  module.insertBefore(module.all('EntryPoint')[0], otherFragmentEntry(module, 'main'));
}

function vertexEntryBefore(module: SpirvModule): void {
  // The layer holds every stage of a module to account for the subgroup operations of any.
  if (module.all('Capability').some(({ operands }) => operands[0] === 'GroupNonUniform')) return;
  const vector = module.declare('TypeVector', module.declare('TypeFloat', 32), 4);
  const outputs = [
    addVariable(module, 'Output', vector, { BuiltIn: 'Position' }),
    addVariable(module, 'Output', vector, { Location: 0 }),
  ];
  const zero = module.declare('ConstantNull', vector);
  const entry = addFunction(
    module,
    outputs.map((output) => instruction('Store', output, zero)),
  );
  module.insertBefore(module.all('EntryPoint')[0], instruction('EntryPoint', 'Vertex', entry, '"main"', ...outputs));
}

function wrapEntry(module: SpirvModule): void {
  const [entry] = module.all('EntryPoint');
  const inner = entry.operands[1];
  entry.operands[1] = addFunction(module, [module.make('FunctionCall', module.typeOf(inner).id, inner)]);
  for (const { operands } of module.all('ExecutionMode')) operands[0] = entry.operands[1];
}

function entering(name: string, rewrite: Rewrite): Form {
  return (program) => {
    program.entryPoint = name;
    program.afterOptimizer.push(rewrite);
  };
}

export const shaderEntry: Forms<'shaderEntry'> = {
  renamed: entering(OTHER_NAME, renameEntry),
  first: entering('main', otherEntryAfter),
  second: entering(OTHER_NAME, otherEntryBefore),
  beside_vertex: entering('main', vertexEntryBefore),
  wrapped: entering('main', wrapEntry),
};
