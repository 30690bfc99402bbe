import { Type, type Static } from '@sinclair/typebox';
import { LIMITS } from '../limits';
import { ACCESSES, STAGES } from '../masks';
import { drawStep } from './draw';
import * as field from './fields';
import { byName, choice, flag, identifier, identifiers, layout, list, object, op, optional, whole } from './fields';

const clearValue = field.components('Colour components, or [depth, stencil]. Default: a value of its own.');
const barrierCommand = optional(choice('1 for vkCmdPipelineBarrier, 2 for vkCmdPipelineBarrier2. Default: 2.', [1, 2]));

const LOADS = ['clear', 'load', 'dont_care', 'none'] as const;
const STORES = ['store', 'dont_care', 'none'] as const;

const resolve = object('A resolve at the end of the pass.', {
  to: identifier('A single-sample attachment of the same format.'),
  mode: optional(
    choice('Default: average for non-integer colour, else sample_zero.', [
      'average',
      'sample_zero',
      'min',
      'max',
      'none',
    ]),
  ),
  stencilMode: optional(
    choice('For stencil. Default: as `mode`, or sample_zero for an average.', ['sample_zero', 'min', 'max', 'none']),
  ),
});

const begin = object('Begins a pass, with both maps at their defaults.', {
  op: op('begin'),
  color: optional(
    list(
      'The colour attachments, in order.',
      identifier('A name, or "unused" for a null view.'),
      LIMITS.colorAttachmentsInPass,
    ),
  ),
  depthStencil: optional(identifier('The depth/stencil attachment.')),
  aspect: optional(choice('Attaches only this aspect of it. The other keeps its contents.', ['depth', 'stencil'])),
  load: optional(byName('Load operations. Default: clear.', choice('An operation.', LOADS))),
  store: optional(
    byName('Store operations. Default: store, or dont_care if transient.', choice('An operation.', STORES)),
  ),
  stencilLoad: optional(choice('The load operation of stencil. Default: that of its attachment.', LOADS)),
  stencilStore: optional(choice('The store operation of stencil. Default: that of its attachment.', STORES)),
  samples: optional(
    choice(
      'Renders single-sample attachments with this many samples, which are resolved as they are stored.',
      [2, 4, 8, 16],
    ),
  ),
  clearValues: optional(byName('Clear values, by attachment.', clearValue)),
  layouts: optional(byName("Layouts for this pass. Default: each attachment's own.", layout('A layout.'))),
  resolve: optional(byName('Resolves, by multisample attachment.', resolve)),
  customResolve: optional(
    byName(
      'Resolves that draws make, by multisample attachment.',
      identifier('A single-sample attachment of any format.'),
    ),
  ),
  fragmentRegion: flag('Sets the fragment region flag, so that an invocation may read samples that it does not cover.'),
  area: optional(field.rectangle('The render area. Default: the whole image.')),
  viewMask: optional(whole('Turns multiview on. Without it, draws go to every layer.', 1, 2 ** LIMITS.layers - 1)),
  feedbackOnly: identifiers(
    'Sets the concurrent access control bit, and the feedback flag on these attachments alone.',
  ),
  manualSync: flag('Leave out the barrier and the transitions that otherwise come before a pass.'),
  asSubpasses: flag('Use a render pass object for this pass, on the dynamic route too.'),
});

const stages = optional(list('Default: what the pass needs.', choice('A stage.', STAGES), STAGES.length));
const accesses = optional(list('Default: what the pass needs.', choice('An access.', ACCESSES), ACCESSES.length));

const barrier = object('A pipeline barrier. In a pass it is by region, and view-local if there are several views.', {
  op: op('barrier'),
  command: barrierCommand,
  resources: identifiers('Attachments and storage that get an image or buffer barrier of their own.'),
  global: flag('Whether there is a global memory barrier. Default: only if `resources` is empty.'),
  srcStages: stages,
  srcAccess: accesses,
  dstStages: stages,
  dstAccess: accesses,
});

const steps = [
  begin,
  object('Sets the location of each colour attachment.', { op: op('locations'), map: field.slotMap }),
  object('Sets the input index of each attachment.', { op: op('inputs'), ...field.inputMapFields }),
  drawStep,
  barrier,
  object('Clears part of an attachment inside the pass.', {
    op: op('clear'),
    attachment: identifier('An attachment of the pass.'),
    aspect: optional(choice('Default: every aspect.', ['depth', 'stencil'])),
    rect: optional(field.rectangle('Default: the render area.')),
    value: optional(clearValue),
  }),
  object('Changes the layout of an image, outside a pass.', {
    op: op('transition'),
    image: identifier('An attachment or a storage image.'),
    to: layout('The new layout.'),
    discard: flag('Transition from UNDEFINED, which gives up the contents.'),
    command: barrierCommand,
  }),
  object('Suspends the pass.', { op: op('suspend') }),
  object('Resumes the pass, with both maps at their defaults.', { op: op('resume') }),
  object('Chooses the command buffer for the steps that follow.', {
    op: op('record'),
    into: choice('A new secondary, the current primary, or a new primary in the same submission.', [
      'secondary',
      'primary',
      'next_primary',
    ]),
  }),
  object('Ends the pass.', { op: op('end') }),
];

export const step = Type.Unsafe<Static<(typeof steps)[number]>>({
  description: 'One step. `op` says which kind.',
  type: 'object',
  required: ['op'],
  discriminator: { propertyName: 'op' },
  oneOf: steps,
});
