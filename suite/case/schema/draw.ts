import { Type } from '@sinclair/typebox';
import { BLEND_NAMES } from '../blends';
import { LIMITS } from '../limits';
import * as field from './fields';
import { byName, choice, either, flag, identifiers, list, object, optional, whole } from './fields';
import { mesh } from './mesh';
import { ownShaders } from './own-shaders';

const inputIndex = whole('An InputAttachmentIndex.', 0, 255);
const location = whole('A Location.', 0, 31);
const omit = choice('Leave the structure out.', ['omit']);

const read = either(
  'An input index, or an input in full.',
  inputIndex,
  object('A subpass input.', {
    index: optional({ ...inputIndex, description: 'Absent for a depth or stencil input that has no index.' }),
    aspect: optional(choice('Needed when the index alone does not tell depth from stencil.', ['depth', 'stencil'])),
    image: optional(field.identifier('An image that is not attached to the pass, read at an index that nothing has.')),
    quantised: flag('Also check that the value read is one that the 8-bit normalised format can hold.'),
  }),
);

const write = either(
  'A location that gets hashed values, or a location with a constant.',
  location,
  object('A constant output.', { location, value: field.components('Red, green, blue and alpha.') }),
);

const depth = object('Turns the depth test on.', {
  compare: optional(
    choice('`equal` is for a mesh that a pre-pass has drawn. Default: always.', [
      'always',
      'never',
      'less',
      'less_or_equal',
      'greater',
      'greater_or_equal',
      'equal',
    ]),
  ),
  write: flag('Whether passing fragments write depth. Default: true.'),
  value: optional(
    either(
      'The depth of the fragments. Default: "hash", or with a `mesh` the interpolated depth of its shapes.',
      Type.Number({ description: 'The depth of the triangle, or of every shape.', minimum: 0, maximum: 1 }),
      choice('The shader writes a hashed FragDepth.', ['hash']),
    ),
  ),
});

const STENCIL_OPERATIONS = ['keep', 'zero', 'replace', 'invert', 'increment_and_wrap', 'decrement_and_wrap'] as const;

const stencil = object('Turns the stencil test on.', {
  compare: optional(
    choice('Reference against stored value. Default: always.', ['always', 'equal', 'not_equal', 'less', 'greater']),
  ),
  reference: optional(whole('Default: derived from the seed.', 0, 255)),
  pass: optional(choice('When both tests pass. Default: replace.', STENCIL_OPERATIONS)),
  fail: optional(choice('When the stencil test fails. Default: keep.', STENCIL_OPERATIONS)),
  depthFail: optional(choice('When only the depth test fails. Default: keep.', STENCIL_OPERATIONS)),
});

export const drawStep = object(
  'Draws a full-screen triangle, or a mesh, whose outputs hash its position, its seed and all it reads.',
  {
    op: field.op('draw'),
    reads: optional(list('The subpass inputs. Their order enters the hash.', read, LIMITS.readsInDraw)),
    writes: optional(list('The outputs. The nth value of the draw goes to the nth entry.', write, LIMITS.writesInDraw)),
    seed: optional(whole('Default: 1 for the first draw, 2 for the second, and so on.', 0, 65535)),
    position: optional(
      choice('What the hash takes of x and y: the block of 4 by 4 pixels, or nothing. Default: the pixel.', [
        'block',
        'none',
      ]),
    ),
    mesh: optional(mesh),
    scissor: optional(field.rectangle('Default: the render area.')),
    flipViewport: flag('Use a viewport of negative height.'),
    discard: flag('Discard about half of the fragments, by a hash of their position.'),
    instances: optional(whole('Overlapping triangles, each with its own values. Default: 1.', 1, LIMITS.instances)),
    blend: optional(byName('Blending, by attachment. Default: off.', choice('A blend equation.', BLEND_NAMES))),
    mask: optional(
      byName(
        'Write masks, by attachment. Default: "rgba", or "" where the attachment has a location that the draw does not write.',
        Type.String({ description: 'The channels to write.', pattern: '^r?g?b?a?$' }),
      ),
    ),
    disable: identifiers('Attachments whose colour write enable is off.'),
    undefinedFormats: identifiers('Attachments that the pipeline declares as VK_FORMAT_UNDEFINED.'),
    colorCount: optional(
      whole("The pipeline declares only this many of the pass's colour attachments.", 0, LIMITS.colorAttachmentsInPass),
    ),
    depth: optional(depth),
    stencil: optional(stencil),
    perSample: flag('Shade each sample, reading its own sample. Otherwise a multisample input is read in full.'),
    sampleMask: optional(whole('The samples to cover. Default: all.', 1, 65535)),
    alphaToCoverage: flag('Location 0 gets an alpha of 0 or 1, unless it is an integer, and alpha-to-coverage is on.'),
    ordered: optional(
      list('The aspects read in rasterization order.', choice('An aspect.', ['color', 'depth', 'stencil']), 3),
    ),
    resolves: flag("Write to the pass's `customResolve` targets. The first such draw begins the resolve."),
    storageReads: identifiers('Storage resources whose slot for this pixel enters the hash.'),
    storageWrites: identifiers('Storage resources whose slot for this pixel is written.'),
    inputArray: optional(choice('Declare the inputs as one array, with this kind of index.', ['constant', 'dynamic'])),
    bindings: optional(choice('How inputs are bound. Default: by_index.', ['by_index', 'reversed', 'two_sets'])),
    pipelineLocations: optional(
      either("The pipeline's location map. Default: the command buffer's.", field.slotMap, omit),
    ),
    pipelineInputs: optional(
      either("The pipeline's input map. Default: the command buffer's.", object('A map.', field.inputMapFields), omit),
    ),
    glsl: optional(ownShaders),
  },
);
