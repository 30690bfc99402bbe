// What other compilers write differently in the type of an input, and in OpImageRead.
import { isInputType, type Instruction, type SpirvModule } from '../../../shader/module';
import { rewritingInputs, type Forms } from './form';

const [COORDINATE, MASK, SAMPLE] = [2, 3, 4];

/** Vulkan ignores the Depth operand. */
function setDepth(module: SpirvModule, depth: string): void {
  for (const type of module.instructions.filter(isInputType)) type.operands[2] = depth;
}

/** As DXC and Slang do. */
const unknownDepth = (module: SpirvModule): void => setDepth(module, '2');
const depthImages = (module: SpirvModule): void => setDepth(module, '1');

function nullCoordinates(module: SpirvModule): void {
  for (const { operands } of module.inputReads())
    operands[COORDINATE] = module.declare('ConstantNull', module.typeOf(operands[COORDINATE]).id);
}

function unsignedOperands(module: SpirvModule): void {
  const uint = module.declare('TypeInt', 32, 0);
  const zero = module.declare('Constant', uint, 0);
  for (const read of module.inputReads()) {
    read.operands[COORDINATE] = module.declare('ConstantComposite', module.declare('TypeVector', uint, 2), zero, zero);
    if (!read.operands[SAMPLE]) continue;
    const sample = module.make('Bitcast', uint, read.operands[SAMPLE]);
    module.insertBefore(read, sample);
    read.operands[SAMPLE] = sample.id;
  }
}

function addToMask({ operands }: Instruction, bit: string): void {
  operands[MASK] = operands[MASK] ? `${operands[MASK]}|${bit}` : bit;
}

function extendIntegers(module: SpirvModule): void {
  for (const read of module.inputReads()) {
    const { op, operands } = module.at(module.typeOf(read.id).operands[0]);
    if (op === 'TypeInt') addToMask(read, operands[1] === '1' ? 'SignExtend' : 'ZeroExtend');
  }
}

function nontemporalReads(module: SpirvModule): void {
  for (const read of module.inputReads()) addToMask(read, 'Nontemporal');
}

export const readOperands: Forms<'readOperands'> = {
  depth_unknown: rewritingInputs(unknownDepth),
  depth_image: rewritingInputs(depthImages),
  null_coordinate: rewritingInputs(nullCoordinates),
  unsigned: rewritingInputs(unsignedOperands),
  extended: rewritingInputs(extendIntegers, 4),
  nontemporal: rewritingInputs(nontemporalReads, 6),
};
