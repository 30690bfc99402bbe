// The fields of validation cases: the one mistake of an invalid case, and what its valid twin may need beyond steps.
import { Type, type TInteger, type TUnsafe } from '@sinclair/typebox';
import { FEATURES, type FeatureName } from '../../plan/features';
import type { Struct } from '../../plan/plan';
import { LIMITS } from '../limits';
import { choice, flag, list, object, optional, text, whole } from './fields';

const MAX_EDITS = 16;

const members = (description: string): TUnsafe<Struct> =>
  Type.Unsafe<Struct>({ description, type: 'object', maxProperties: 64 });
const stepNumber = (description: string): TInteger => whole(description, 0, LIMITS.steps);
const messageId = text('A message id.');
const feature = choice('A member of a feature structure.', Object.keys(FEATURES) as FeatureName[]);

export const device = object('Terms for the device, beyond those that follow from the steps.', {
  with: optional(list('Features that must be on.', feature, MAX_EDITS)),
  without: optional(list('Features that are turned off. Their extensions stay enabled.', feature, MAX_EDITS)),
  chain: optional(list('Further feature structures to chain, with nothing on.', text('A C type.'), MAX_EDITS)),
  limitsAtMost: optional(
    Type.Unsafe<Record<string, number>>({
      description: 'Limits that a mistake must exceed. A device with a higher one skips the case.',
      type: 'object',
      additionalProperties: whole('The highest value.', 0, 2 ** 32 - 1),
    }),
  ),
});

const placeFields = {
  call: text('A Vulkan command, as the plan spells it. The last call of it that fits is meant.', '^vk\\w+$'),
  step: optional(stepNumber('Only the calls of this step, counted from 0.')),
  id: optional(text('Only the call that creates this object, such as "image_a" or "view_a".')),
};
const place = object('One call of the plan.', placeFields);

const call = object('A Vulkan call. A command goes into the command buffer of the call that follows it.', {
  fn: text('The name of the command.', '^vk\\w+$'),
  id: optional(text('Names the object that it creates. "@id" is then its handle.', '^\\w+$')),
  args: members('By parameter name, with constants spelt as in vulkan_core.h.'),
});
const insert = list('Calls to put before it.', call, MAX_EDITS);

export const extraCalls = list(
  'Valid calls that no step makes: objects, events, host transitions, heap descriptors and empty render passes.',
  object('Calls to add.', { ...placeFields, insert }),
  MAX_EDITS,
);

const stepEdit = object('A change to one step.', {
  step: stepNumber('Its place in `steps`, counted from 0.'),
  set: optional(members('New values for its fields.')),
  remove: flag('Leave it out.'),
  moveBefore: optional(stepNumber('The step that it then precedes.')),
});

const callEdit = object('A change to one call.', {
  ...placeFields,
  set: optional(members('New values, by dotted path from the parameters. A C type picks a structure from a chain.')),
  remove: flag('Leave it out.'),
  moveBefore: optional({ ...place, description: 'The call that it then precedes.' }),
  insert: optional(insert),
});

const words = (description: string): TUnsafe<(number | null)[]> =>
  Type.Unsafe({
    description,
    type: 'array',
    items: { description: 'A word, or null.', anyOf: [whole('A word.', 0, 2 ** 32 - 1), { type: 'null' }] },
    maxItems: MAX_EDITS,
  });

const shader = object('Changes to the last fragment shader that holds the first text to find.', {
  glsl: optional(
    list(
      'Replacements in its source.',
      object('A replacement.', { find: text('The text, wherever it stands.'), put: text('What takes its place.') }),
      MAX_EDITS,
    ),
  ),
  spirv: optional(
    object('A change to each instruction that fits.', {
      find: words('The opcode, then operands. Null fits any.'),
      put: words('New words for the same places. Null keeps a word.'),
    }),
  ),
});

export const invalid = object(
  'One mistake. The rest of the case is its valid twin. Nothing is submitted or compared.',
  {
    expect: { ...list('The errors that the layer must raise, and no others.', messageId, MAX_EDITS), minItems: 1 },
    onSomeDevices: optional(
      list('Errors that the mistake also raises, depending on the device.', messageId, MAX_EDITS),
    ),
    steps: optional(list('The mistake, as changes to the steps.', stepEdit, MAX_EDITS)),
    calls: optional(list('The mistake, as changes to the Vulkan calls.', callEdit, MAX_EDITS)),
    shader: optional(shader),
    device: optional({ ...device, description: 'The mistake, as changes to the device.' }),
    culprit: optional({
      ...place,
      description: 'The call at fault, which is then kept from the driver even if the layer misses the mistake.',
    }),
    missed: optional(
      object('Expected errors that the layer is known to miss, which gives `warn`. If it misses all, give `culprit`.', {
        ids: optional(list('Default: all of `expect`.', messageId, MAX_EDITS)),
        reason: text('What the layer overlooks.'),
      }),
    ),
  },
);
