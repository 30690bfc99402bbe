// What the fields of a case are called in a cause. A field that is not listed is called by its name, so a new one is a
// feature from the start.
import { recall } from './feature-set';

/** `*` stands for the value. After `|` comes what all values have in common. */
const PHRASES: Record<string, string> = {
  'build.pipelines': '*|pipelines that are built in parts',
  'build.creation': '"*" pipeline creation|unusual pipeline creation',
  'build.dynamicState': 'dynamic state "*"|other dynamic state',
  'build.state': '* turned on|further fixed-function state',
  'build.topology': 'the topology *|a topology other than a triangle list',
  'build.stages': '* shaders|further shader stages',
  'build.vertexInput': '* vertex input|attributes for each instance',
  'build.subgroups': 'subgroups "*"|subgroup size control',
  'build.advancedBlend': 'advanced blending',
  'build.redraws': 'draws repeated as *|draws repeated with another pipeline',
  'build.sampleLocations': 'custom sample locations',
  'build.viewAreas': 'a render area for each view',
  'build.shadingRate': 'the shading rate "*"|a shading rate',
  'build.densityMap': 'the density map "*"|a density map',
  'build.descriptors': 'descriptors written by *|descriptors written in another way',
  'build.setLayouts': '"*" set layouts|unusual set layouts',
  'build.alongside': '*|other work around the draws',
  'build.commandBuffers': '* command buffers|command buffers recorded in another way',
  'build.commandPool': 'a * command pool|a command pool of its own',
  'build.submission': 'submission "*"|another way to submit',
  'build.noFragmentShader': 'fragment shaders left out where possible',
  'build.newerCommands': 'the second versions of bind and push commands',
  'build.bindBeforePass': 'state set before the pass begins',
  'build.entryPoints': 'the * entry points',
  'build.draws': '* draws|another draw command',
  'build.batch': 'clears or secondaries that share a command',
  'build.dynamicBlend': 'dynamic blend state',
  'build.bindFirst': 'pipelines bound before the maps are set',
  'build.pipelineCache': 'a pipeline cache',
  'build.decoy': 'a map in a * that must be ignored|a map that must be ignored',
  'build.inputArrays': 'input arrays "*"|input arrays',
  'build.inputIndex': '* indices into input arrays|input arrays that are not indexed by constants',
  'build.sampleIndex': '* sample indices',
  'build.inputPassing': 'inputs passed "*"|inputs passed around in the shader',
  'build.readOperands': 'reads with the operands "*"|reads with unusual operands',
  'build.inputReads': 'inputs read "*"|inputs read in another order',
  'build.readFlow': 'reads in the control flow "*"|reads in control flow',
  'build.readUse': 'read values that go through a *|read values that are worked on',
  'build.wholeDepthReads': 'all four components of depth and stencil reads',
  'build.precision': '* precision|reduced precision',
  'build.outputVariables': 'outputs declared as "*"|outputs declared in another way',
  'build.outputWrites': 'outputs written "*"|outputs written in another way',
  'build.fragmentControl': '* in the fragment shader|control of discards and tests in the shader',
  'build.shaderEntry': 'a * entry point|another entry point',
  'build.shaderExtras': 'a shader with *|extras in the shader module',
  'build.optimizer': 'spirv-opt for *|spirv-opt',
  'build.spirvVersion': 'SPIR-V *|another SPIR-V version',
  'build.inheritMapsFirst': 'maps first in the inheritance chain',
  'build.keepMapsAfterSecondaries': 'maps kept after a secondary',
  'build.localReadLayoutInSubpasses': 'the local read layout in subpasses',
  'build.viewType': '* views|views other than 2D',
  'build.largerImages': 'images larger than the framebuffer',
  'build.spareSubresources': 'spare mip levels and layers',
  'build.imageFormat': '* image formats|mutable image formats',
  'build.imageUsage': '* image usage|further image usage',
  'build.imageMemory': '* images|unusual image memory',
  'build.swapchain': '* swapchain images|a swapchain image',
  'build.views': '"*" image views|unusual image views',
  'build.separateLayouts': 'separate depth and stencil layouts',
  'build.feedbackLoop': 'a feedback loop enabled by *|the feedback loop layout',
  'attachment.viewFormat': '|a view of another format',
  'attachment.viewType': '* views|views other than 2D',
  'attachment.size': 'images larger than the framebuffer',
  'attachment.initial': 'an image that starts as *',
  'attachment.transient': 'a transient image',
  'attachment.mipLevel': 'a mip level above 0',
  'attachment.baseLayer': 'a base layer above 0',
  'storage.kind': 'a storage *|storage',
  'storage.mirrored': "another pixel's storage",
  'begin.aspect': 'only the * aspect attached|only one aspect attached',
  'begin.samples': 'multisampled rendering to single-sample images',
  'begin.clearValues': 'chosen clear values',
  'begin.customResolve': 'a custom resolve',
  'begin.fragmentRegion': 'the fragment region flag',
  'begin.feedbackOnly': 'concurrent access control',
  'begin.manualSync': 'explicit barriers before a pass',
  'begin.stencilLoad': 'a stencil load operation of its own',
  'begin.stencilStore': 'a stencil store operation of its own',
  'barrier.srcStages': 'a barrier from the * stage|a barrier with chosen stages',
  'barrier.dstStages': 'a barrier to the * stage|a barrier with chosen stages',
  'barrier.srcAccess': 'a barrier from *|a barrier with chosen accesses',
  'barrier.dstAccess': 'a barrier to *|a barrier with chosen accesses',
  'clear.aspect': 'a clear of * alone|a clear of one aspect',
  'clear.rect': 'a clear of a rectangle',
  'transition.to': 'a transition to *|an explicit layout transition',
  'transition.discard': 'a transition from UNDEFINED',
  'draw.mesh': 'geometry from a vertex buffer',
  'draw.flipViewport': 'a flipped viewport',
  'draw.discard': 'discarded fragments',
  'draw.instances': 'instances',
  'draw.blend': 'the blend equation *|blending',
  'draw.mask': '|write masks',
  'draw.disable': '|a colour write enable that is off',
  'draw.undefinedFormats': '|a pipeline with an undefined format',
  'draw.colorCount': 'a pipeline with fewer attachments than the pass',
  'draw.perSample': 'sample shading',
  'draw.sampleMask': 'a sample mask',
  'draw.alphaToCoverage': 'alpha-to-coverage',
  'draw.ordered': 'rasterization order access to *|rasterization order access',
  'draw.resolves': 'a custom resolve',
  'draw.storageReads': '|a storage read',
  'draw.storageWrites': '|a storage write',
  'draw.inputArray': 'an input array with a * index|input arrays',
  'draw.bindings': '"*" bindings|unusual bindings',
  'draw.pipelineLocations': "|a pipeline whose location map is not the command buffer's",
  'draw.pipelineInputs': "|a pipeline whose input index map is not the command buffer's",
  'draw.glsl': "|the case's own shaders",
};

/** Values that a driver is likely to handle in one place. */
const KINDS: Record<string, Record<string, RegExp>> = {
  'build.pipelines': { 'pipeline libraries': /libraries/ },
  'build.topology': { lines: /line/, strips: /strip|fan/, adjacency: /adjacency/ },
  'build.stages': { 'mesh shaders': /mesh/ },
  'build.descriptors': { 'push descriptors': /push/, 'update templates': /template/, 'descriptor buffers': /buffer/ },
  'build.alongside': { queries: /quer/, 'occlusion queries': /occlusion|precise/, 'primitive queries': /primitive/ },
  'build.draws': { 'indirect draws': /indirect/, 'indexed draws': /indexed/, 'multi draws': /multi/ },
  'build.imageFormat': { 'planes of multi-planar images': /plane/ },
  'build.imageMemory': { 'sparse images': /sparse/ },
  'build.viewType': { 'cube views': /cube/, '1d views': /1d/, '3D images': /3d/ },
  'attachment.viewType': { 'cube views': /cube/, '1d views': /1d/, '3D images': /3d/ },
  'build.precision': { 'relaxed precision': /relaxed/, '16-bit floats in the shader': /half/ },
  'build.outputVariables': { 'output arrays': /array/ },
};

/** Labels, names, and fields that have a feature of their own making. */
const LEFT_OUT = new Set([
  ...['format', 'anyFormat', 'samples', 'layout', 'check', 'initialValue'].map((field) => `attachment.${field}`),
  ...['color', 'depthStencil', 'load', 'store', 'layouts', 'resolve', 'area', 'viewMask', 'asSubpasses'].map(
    (field) => `begin.${field}`,
  ),
  ...['reads', 'writes', 'seed', 'scissor', 'depth', 'stencil'].map((field) => `draw.${field}`),
  ...['command', 'resources', 'global'].map((field) => `barrier.${field}`),
  ...['map', 'depth', 'stencil'].map((field) => `inputs.${field}`),
  ...['locations.map', 'record.into', 'clear.attachment', 'clear.value', 'transition.image', 'transition.command'],
]);

export function inWords(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replaceAll('_', ' ');
}

function phrasesOfValue(field: string, value: string): string[] {
  const name = inWords(field.split('.')[1]);
  const [ofValue, ofAll] = (PHRASES[field] ?? `${name} "*"|${name}`).split('|');
  if (!value) return [ofAll ?? ofValue];
  const kinds = Object.entries(KINDS[field] ?? {}).flatMap(([kind, pattern]) => (pattern.test(value) ? [kind] : []));
  return [ofValue.replace('*', inWords(value)), ...kinds, ofAll].filter(Boolean);
}

/** The features of a step, an image or `build`. Only a choice has a feature of its own: numbers count as being there. */
export function* featuresOfFields(owner: string, fields: object): Generator<string> {
  for (const [name, value] of Object.entries(fields)) {
    const field = `${owner}.${name}`;
    if (name === 'op' || value === undefined || value === false || LEFT_OUT.has(field)) continue;
    for (const part of typeof value === 'object' && value ? Object.values(value) : [value]) {
      const choice = typeof part === 'string' ? part : '';
      yield* recall(field, choice, () => phrasesOfValue(field, choice));
    }
  }
}
