// The fields of `build` that say how generated fragment shaders are phrased. docs/shader-forms.md explains each value.

/** A field with no values is a flag. This is plain data, so that a sweep can read it without loading TypeBox. */
export const SHADER_FORMS = {
  inputArrays: {
    description: 'Declare the inputs that have an index as arrays.',
    values: ['of_one', 'joined', 'spec_sized', 'runtime_sized', 'partly_used'],
  },
  inputIndex: {
    description: 'How arrays of inputs are indexed. Default: by constants.',
    values: ['dynamic', 'non_uniform', 'specialized', 'loop_counter'],
  },
  sampleIndex: {
    description: 'How the sample of a multisample input is named.',
    values: ['constant', 'non_uniform'],
  },
  inputPassing: {
    description: 'How an input gets from its variable to the read.',
    values: [
      'by_pointer',
      'by_value',
      'nested',
      'whole_array',
      'copied_image',
      'copied_pointer',
      'in_bounds',
      'loaded_early',
    ],
  },
  readOperands: {
    description: 'The image type and the operands of each read.',
    values: ['depth_unknown', 'depth_image', 'null_coordinate', 'unsigned', 'extended', 'nontemporal'],
  },
  inputReads: {
    description: 'How often, and in what order, inputs are read.',
    values: ['by_component', 'narrow', 'repeated', 'reversed', 'up_front'],
  },
  readFlow: {
    description: 'The control flow around each read.',
    values: [
      'loop',
      'loop_continue',
      'branch',
      'divergent',
      'switch',
      'specialized',
      'after_return',
      'not_helper',
      'elected',
    ],
  },
  readUse: {
    description: 'What a value goes through once it is read.',
    values: ['derivative', 'quad', 'shuffle', 'local_array', 'bitcast'],
  },
  wholeDepthReads: {
    description: 'Use all four components of a depth or stencil read, which must be (value, 0, 0, 1).',
  },
  precision: {
    description: 'Fewer bits for the inputs and outputs whose values survive it.',
    values: ['relaxed', 'relaxed_inputs', 'relaxed_outputs', 'half_values', 'half_outputs'],
  },
  outputVariables: {
    description: 'How outputs are declared.',
    values: [
      'array',
      'dynamic_array',
      'array_of_one',
      'struct',
      'components',
      'split',
      'narrow',
      'explicit',
      'reversed',
    ],
  },
  outputWrites: {
    description: 'How outputs are written.',
    values: [
      'by_component',
      'repeated',
      'before_reads',
      'read_back',
      'initialized',
      'in_function',
      'divergent',
      'from_private',
      'copy_memory',
    ],
  },
  fragmentControl: {
    description: 'How the shader discards, and what it says about coverage and depth.',
    values: ['kill', 'late_kill', 'demote', 'terminate', 'early_tests', 'sample_mask', 'same_depth'],
  },
  shaderEntry: {
    description: 'The entry point, and others in its module.',
    values: ['renamed', 'first', 'second', 'beside_vertex', 'wrapped'],
  },
  shaderExtras: {
    description: 'What else the module holds or lacks.',
    values: [
      'unused_inputs',
      'unused_outputs',
      'debug_lines',
      'no_names',
      'non_semantic',
      'reversed_decorations',
      'memory_model',
    ],
  },
  optimizer: {
    description: 'What spirv-opt does to the module.',
    values: ['performance', 'size', 'ssa'],
  },
  spirvVersion: {
    description: 'Default: v1_5, unless a form needs more.',
    values: ['v1_0', 'v1_1', 'v1_2', 'v1_3', 'v1_4', 'v1_5', 'v1_6'],
  },
} as const;
