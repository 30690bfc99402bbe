// How an input gets from its variable to the read.
import { isInputType, type Instruction, type SpirvModule } from '../../../shader/module';
import { arraySuffix, imageOf, type Program } from '../program';
import { rewritingInputs, type Forms } from './form';

/** Reads each variable through a chain of `depth` functions, which take one of its elements or all of it. */
function throughFunctions({ inputs, reads, functions }: Program, depth: number, takesArray = false): void {
  for (const variable of inputs) {
    const own = reads.filter((read) => read.variable === variable);
    const hasElement = takesArray && !!variable.length;
    const more = [hasElement && 'uint element', own[0].sample && 'int at'].filter((parameter) => parameter);
    const parameters = [`${variable.type} image${hasElement ? arraySuffix(variable) : ''}`, ...more].join(', ');
    const sampleArgument = (sample: string | undefined): string => (sample ? `, ${sample}` : '');
    let call = `subpassLoad(image${hasElement ? '[element]' : ''}${sampleArgument(own[0].sample && 'at')})`;
    for (let level = depth; level > 0; level--) {
      const name = `read${level}_${variable.name}`;
      functions.push(`${own[0].type} ${name}(${parameters}) { return ${call}; }`);
      call = `${name}(image${sampleArgument(own[0].sample && 'at')})`;
    }
    for (const read of own) {
      read.load = (subscript, sample) => {
        const image = hasElement ? `${variable.name}, ${subscript}` : imageOf(variable, subscript);
        return `read1_${variable.name}(${image}${sampleArgument(sample)})`;
      };
    }
  }
}

function imageLoads(module: SpirvModule): Instruction[] {
  return module.all('Load').filter(({ id }) => isInputType(module.typeOf(id)));
}

function replaceUses(module: SpirvModule, load: Instruction, id: string): void {
  for (const user of module.code) user.operands = user.operands.map((used) => (used === load.id ? id : used));
  module.replace((found) =>
    found === load || (found.op === 'Decorate' && found.operands[0] === load.id) ? [] : undefined,
  );
}

function passImagesByValue(module: SpirvModule): void {
  const imageBehind = (pointerType: string): string | undefined => {
    const { op, operands } = module.at(pointerType);
    return op === 'TypePointer' && isInputType(module.at(operands[1])) ? operands[1] : undefined;
  };
  for (const load of imageLoads(module)) replaceUses(module, load, load.operands[1]);
  for (const call of module.all('FunctionCall')) {
    const pointer = call.operands[2];
    const image = imageBehind(module.typeOf(pointer).id);
    if (!image) continue;
    const load = module.make('Load', image, pointer);
    module.insertBefore(call, load);
    call.operands[2] = load.id;
  }
  for (const typed of [...module.all('TypeFunction'), ...module.all('FunctionParameter')])
    typed.operands = typed.operands.map((type) => imageBehind(type) ?? type);
}

/** Sends the second operand of each instruction through `op`, which gives the same thing again. */
function detour(module: SpirvModule, users: Instruction[], op: string): void {
  for (const user of users) {
    const copy = module.make(op, module.typeOf(user.operands[1]).id, user.operands[1]);
    module.insertBefore(user, copy);
    user.operands[1] = copy.id;
  }
}

const copyImages = (module: SpirvModule): void => detour(module, module.inputReads(), 'CopyObject');
const copyPointers = (module: SpirvModule): void => detour(module, imageLoads(module), 'CopyObject');

function chainInBounds(module: SpirvModule): void {
  for (const chain of module.all('AccessChain')) chain.op = 'InBoundsAccessChain';
}

/** Loads each variable once, at the start of `main`, which is the only function that has any. */
function loadImagesEarly(module: SpirvModule): void {
  const start = module.code.find(({ op }) => !/^(Function|Label|Variable|(No)?Line)$/.test(op));
  const early = new Map<string, Instruction>();
  for (const load of imageLoads(module)) {
    const [type, pointer] = load.operands;
    if (module.at(pointer).op !== 'Variable') continue;
    const first = early.get(pointer) ?? module.make('Load', type, pointer);
    if (start && !early.has(pointer)) module.insertBefore(start, first);
    early.set(pointer, first);
    replaceUses(module, load, first.id);
  }
}

export const inputPassing: Forms<'inputPassing'> = {
  by_pointer: (program) => throughFunctions(program, 1),
  by_value(program) {
    throughFunctions(program, 1);
    if (program.reads.length > 0) program.beforeOptimizer.push(passImagesByValue);
  },
  nested: (program) => throughFunctions(program, 3),
  whole_array: (program) => throughFunctions(program, 1, true),
  copied_image: rewritingInputs(copyImages),
  copied_pointer: rewritingInputs(copyPointers),
  in_bounds: rewritingInputs(chainInBounds),
  loaded_early: rewritingInputs(loadImagesEarly),
};
