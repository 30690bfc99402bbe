// What else a module may hold, or lack.
import type { Instruction, SpirvModule } from '../../../shader/module';
import { needVersion, type Forms } from './form';

/** Every device has this many inputs, and one with Vulkan 1.4 this many locations. */
const [LEAST_INPUTS, LEAST_LOCATIONS] = [4, 8];
/** No layout has these bindings. */
const UNUSED_BINDINGS_START = 40;

/** Since SPIR-V 1.4, an entry point that lists a variable counts as using it. */
function unlistUnusedInputs(module: SpirvModule): void {
  const isUnused = (id: string): boolean => Number(module.decoration(id, 'Binding')?.[0]) >= UNUSED_BINDINGS_START;
  for (const entry of module.all('EntryPoint')) entry.operands = entry.operands.filter((id) => !isUnused(id));
}

function stripNames(module: SpirvModule): void {
  module.replace(({ op }) => (/^(Name|MemberName|Source)/.test(op) ? [] : undefined));
}

/** As debug information does, these mention each image and the result of each read. */
function addNonSemanticInstructions(module: SpirvModule): void {
  module.state('Extension', '"SPV_KHR_non_semantic_info"');
  const set = module.declare('ExtInstImport', '"NonSemantic.localread"');
  const note = (...ids: string[]): Instruction => module.make('ExtInst', module.declare('TypeVoid'), set, 1, ...ids);
  for (const { id } of [...module.variables('UniformConstant'), ...module.variables('Output')]) module.add(note(id));
  const reads = new Set(module.inputReads());
  module.replace((found) => (reads.has(found) ? [found, note(found.id)] : undefined));
}

/** The entry point then lists its variables backwards too. */
function reverseDecorations(module: SpirvModule): void {
  const decorations = module.all('Decorate');
  module.replace(({ op }) => (op === 'Decorate' ? decorations.splice(-1) : undefined));
  for (const { operands } of module.all('EntryPoint')) operands.push(...operands.splice(3).reverse());
}

export const shaderExtras: Forms<'shaderExtras'> = {
  /** At the free indices that every device has, whatever is mapped to them. */
  unused_inputs({ inputs, declarations, afterOptimizer }) {
    const taken = inputs.flatMap(({ elements }) => elements.map(({ index }) => index));
    for (let index = 0; index < LEAST_INPUTS; index++) {
      const layout = `input_attachment_index = ${index}, binding = ${UNUSED_BINDINGS_START + index}`;
      if (!taken.includes(index)) declarations.push(`layout(${layout}) uniform subpassInput unread${index};`);
    }
    afterOptimizer.unshift(unlistUnusedInputs);
  },
  /** An output that is never written is undefined, so it gets a location that no attachment ever has. */
  unused_outputs({ pass, outputs, declarations }) {
    const mapped = pass.body.flatMap((step) => (step.op === 'locations' && step.map) || []);
    const ends = outputs.map(({ location, length = 1 }) => location + length);
    const location = Math.max(pass.color.length, ...ends, ...mapped.map((slot) => (slot === 'unused' ? 0 : slot + 1)));
    const isDualSource = outputs.some(({ decorations }) => decorations.index === 1);
    if (location < LEAST_LOCATIONS && !isDualSource)
      declarations.push(`layout(location = ${location}) out vec4 unwritten;`);
  },
  debug_lines(program) {
    program.debugInfo = true;
  },
  no_names: ({ afterOptimizer }) => void afterOptimizer.push(stripNames),
  non_semantic: ({ afterOptimizer }) => void afterOptimizer.push(addNonSemanticInstructions),
  reversed_decorations: ({ afterOptimizer }) => void afterOptimizer.push(reverseDecorations),
  memory_model(program) {
    needVersion(program, 3);
    program.extensions.add('GL_KHR_memory_scope_semantics');
    program.declarations.unshift('#pragma use_vulkan_memory_model');
  },
};
