// The fields of `build` that say how generated fragment shaders are phrased. docs/shader-forms.md explains each value.
import { choice, flag, optional } from './fields';

export const shaderForms = {
  inputArrays: optional(
    choice('Declare the inputs that have an index as arrays.', [
      'of_one',
      'joined',
      'spec_sized',
      'runtime_sized',
      'partly_used',
    ]),
  ),
  inputIndex: optional(
    choice('How arrays of inputs are indexed. Default: by constants.', [
      'dynamic',
      'non_uniform',
      'specialized',
      'loop_counter',
    ]),
  ),
  sampleIndex: optional(choice('How the sample of a multisample input is named.', ['constant', 'non_uniform'])),
  inputPassing: optional(
    choice('How an input gets from its variable to the read.', [
      'by_pointer',
      'by_value',
      'nested',
      'whole_array',
      'copied_image',
      'copied_pointer',
      'in_bounds',
      'loaded_early',
    ]),
  ),
  readOperands: optional(
    choice('The image type and the operands of each read.', [
      'depth_unknown',
      'depth_image',
      'null_coordinate',
      'unsigned',
      'extended',
      'nontemporal',
    ]),
  ),
  inputReads: optional(
    choice('How often, and in what order, inputs are read.', [
      'by_component',
      'narrow',
      'repeated',
      'reversed',
      'up_front',
    ]),
  ),
  readFlow: optional(
    choice('The control flow around each read.', [
      'loop',
      'loop_continue',
      'branch',
      'divergent',
      'switch',
      'specialized',
      'after_return',
      'not_helper',
      'elected',
    ]),
  ),
  readUse: optional(
    choice('What a value goes through once it is read.', ['derivative', 'quad', 'shuffle', 'local_array', 'bitcast']),
  ),
  wholeDepthReads: flag('Use all four components of a depth or stencil read, which must be (value, 0, 0, 1).'),
  precision: optional(
    choice('Fewer bits for the inputs and outputs whose values survive it.', [
      'relaxed',
      'relaxed_inputs',
      'relaxed_outputs',
      'half_values',
      'half_outputs',
    ]),
  ),
  outputVariables: optional(
    choice('How outputs are declared.', [
      'array',
      'dynamic_array',
      'array_of_one',
      'struct',
      'components',
      'split',
      'narrow',
      'explicit',
      'reversed',
    ]),
  ),
  outputWrites: optional(
    choice('How outputs are written.', [
      'by_component',
      'repeated',
      'before_reads',
      'read_back',
      'initialized',
      'in_function',
      'divergent',
      'from_private',
      'copy_memory',
    ]),
  ),
  fragmentControl: optional(
    choice('How the shader discards, and what it says about coverage and depth.', [
      'kill',
      'late_kill',
      'demote',
      'terminate',
      'early_tests',
      'sample_mask',
      'same_depth',
    ]),
  ),
  shaderEntry: optional(
    choice('The entry point, and others in its module.', ['renamed', 'first', 'second', 'beside_vertex', 'wrapped']),
  ),
  shaderExtras: optional(
    choice('What else the module holds or lacks.', [
      'unused_inputs',
      'unused_outputs',
      'debug_lines',
      'no_names',
      'non_semantic',
      'reversed_decorations',
      'memory_model',
    ]),
  ),
  optimizer: optional(choice('What spirv-opt does to the module.', ['performance', 'size', 'ssa'])),
  spirvVersion: optional(
    choice('Default: v1_5, unless a form needs more.', ['v1_0', 'v1_1', 'v1_2', 'v1_3', 'v1_4', 'v1_5', 'v1_6']),
  ),
};
