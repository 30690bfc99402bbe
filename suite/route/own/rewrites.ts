// The few changes that a module from elsewhere needs before a route can use it. Most need none.
import { isInputType, type Instruction, type SpirvModule } from '../../shader/module';
import { Uses } from '../../shader/uses';

const [DIM, DEPTH, SAMPLED] = [1, 2, 5];
const [COORDINATE, MASK] = [2, 3];
const REFLECTION_EXTENSION = /^"SPV_GOOGLE_(hlsl_functionality1|user_type|decorate_string)"$/;
const REFLECTION_DECORATION = /^(UserSemantic|UserTypeGOOGLE|CounterBuffer|Hlsl\w+GOOGLE)$/;

/** What DXC and Slang add for an application's own reflection takes extensions that drivers need not have. */
export function dropReflection(module: SpirvModule): void {
  module.replace(({ op, operands }) => {
    const isExtension = op === 'Extension' && REFLECTION_EXTENSION.test(operands[0]);
    return isExtension || (op.includes('Decorate') && operands.some((word) => REFLECTION_DECORATION.test(word)))
      ? []
      : undefined;
  });
}

/** An entry point that lists a variable counts as using it, and these get no descriptor or no value. */
export function unlist(entry: Instruction, variables: string[]): void {
  entry.operands = entry.operands.filter((id) => !variables.includes(id));
}

export function rebind(module: SpirvModule, variable: string, binding: number): void {
  for (const { operands } of module.all('Decorate'))
    if (operands[0] === variable && operands[1] === 'Binding') operands[2] = `${binding}`;
}

function fragCoordOf(module: SpirvModule, entry: Instruction): string {
  const known = entry.operands.find((id) => module.decoration(id, 'BuiltIn')?.[0] === 'FragCoord');
  if (known) return known;
  const vector = module.declare('TypeVector', module.declare('TypeFloat', 32), 4);
  const variable = module.add(module.make('Variable', module.declare('TypePointer', 'Input', vector), 'Input'));
  module.state('Decorate', variable, 'BuiltIn', 'FragCoord');
  entry.operands.push(variable);
  return variable;
}

/** Turns each subpass input into a texture that is fetched at the fragment's own position. */
export function sampleInputs(module: SpirvModule, entry: Instruction): void {
  const code = new Set(new Uses(module, entry.operands[1]).code);
  for (const read of module.inputReads()) {
    const { operands } = read;
    const int = module.declare('TypeInt', 32, 1);
    if (code.has(read)) {
      const fragCoord = fragCoordOf(module, entry);
      const position = module.make('Load', module.pointeeOf(fragCoord).id, fragCoord);
      const xy = module.make(
        'VectorShuffle',
        module.declare('TypeVector', module.declare('TypeFloat', 32), 2),
        position.id,
        position.id,
        0,
        1,
      );
      const pixel = module.make('ConvertFToS', module.declare('TypeVector', int, 2), xy.id);
      module.insertBefore(read, position, xy, pixel);
      operands[COORDINATE] = pixel.id;
    }
    read.op = 'ImageFetch';
    const mask = (operands[MASK] ?? '').split('|').filter((bit) => /Sample|Extend/.test(bit));
    const more = mask.includes('Sample') ? [operands[MASK + 1]] : [module.declare('Constant', int, 0)];
    operands.splice(MASK, Infinity, [...(mask.includes('Sample') ? [] : ['Lod']), ...mask].join('|'), ...more);
  }
  for (const type of module.instructions.filter(isInputType)) {
    const { operands } = type;
    [operands[DIM], operands[SAMPLED]] = ['2D', '1'];
    // No two types may be alike. Vulkan ignores Depth, so that can set this one apart.
    const isRepeat = (): boolean =>
      module.all('TypeImage').some((other) => other !== type && `${other.operands}` === `${operands}`);
    for (const depth of ['0', '2', '1']) if (isRepeat()) operands[DEPTH] = depth;
  }
  module.replace(({ op, operands }) => (op === 'Decorate' && operands[1] === 'InputAttachmentIndex' ? [] : undefined));
  // In a dynamic pass, the capability alone needs local read (VUID 06061).
  for (const { operands } of module.all('Capability'))
    operands[0] = operands[0]
      .replace('InputAttachmentArray', 'SampledImageArray')
      .replace(/^InputAttachment$/, 'Shader');
}

/** Gives a constant in the place of each read that can only be of this variable. */
export function blankInput(module: SpirvModule, entry: Instruction, variable: string): boolean {
  const uses = new Uses(module, entry.operands[1]);
  const reads = module.inputReads().filter(({ operands }) => uses.variablesBehind(operands[1]).includes(variable));
  if (reads.some(({ operands }) => uses.variablesBehind(operands[1]).length > 1)) return false;
  for (const read of reads) {
    const [vector] = read.operands;
    const scalar = module.at(module.at(vector).operands[0]);
    // Not 0, since what is read may itself be 0 wherever it counts.
    const value = module.declare('Constant', scalar.id, scalar.op === 'TypeFloat' ? '0.96875' : 3);
    Object.assign(read, {
      op: 'CopyObject',
      operands: [vector, module.declare('ConstantComposite', vector, value, value, value, value)],
    });
  }
  return true;
}
