import { Type } from '@sinclair/typebox';
import { LIMITS } from '../limits';
import { attachment } from './attachment';
import { build } from './build';
import { byName, choice, flag, list, object, optional, text, whole } from './fields';
import { device, extraCalls, invalid } from './invalid';
import { step } from './steps';

const DOTTED_NAME = '^[a-z0-9_]+(\\.[a-z0-9_]+)+$';

const storage = object('A 32-bit slot for each pixel. It starts with a pattern, and its final contents are compared.', {
  kind: choice('A storage buffer, or an r32_uint storage image.', ['buffer', 'image']),
  mirrored: flag('Each pixel owns the slot of the opposite pixel.'),
});

const tolerance = object('For a case with its own shaders: how far a driver may be from the golden.', {
  steps: whole('In steps of the format.', 0, 64),
  edges: flag('Leave out texels on edges, and let the rest also lie as far off as their neighbours do.'),
  reason: text('Where the number comes from.'),
});

const layerGap = object('An error that the layer is known to raise falsely on this case, which then gives `warn`.', {
  id: text('The message id.'),
  reason: text('Why the usage is valid.'),
});

export const caseSchema = object('A localread case.', {
  $schema: optional(text('Where editors find this schema.')),
  formatVersion: optional(choice('The version of this format. Default: 1.', [1])),
  name: {
    ...text('FAMILY.…, in lower case. Each route runs as localread.NAME.ROUTE.', DOTTED_NAME),
    maxLength: LIMITS.nameLength,
  },
  description: text('What the case does, and what a wrong driver would draw.'),
  rules: { ...list('The rules that it tests.', text('An id from cases/rules.json.'), 32), minItems: 1 },
  routes: optional({
    ...list(
      'How it is rendered. Default: dynamic alone.',
      choice('A route.', ['dynamic', 'subpass', 'sampled', 'tile_image']),
      4,
    ),
    minItems: 1,
    uniqueItems: true,
  }),
  size: optional(
    Type.Unsafe<[number, number]>({
      ...list('[width, height] of every image. Default: [13, 11].', whole('Pixels.', 1, LIMITS.imageSide), 2),
      minItems: 2,
    }),
  ),
  layers: optional(whole('The layers of every attachment. Default: 1.', 1, LIMITS.layers)),
  attachments: byName('The images, by name.', attachment),
  storage: optional(byName('Storage resources, by name.', storage)),
  steps: list('What happens, in order.', step, LIMITS.steps),
  build: optional(build),
  query: optional(choice('Also check what the device reports about local read.', ['feature', 'properties'])),
  golden: optional(
    text(
      'The name of a golden that many cases share, or "model" to compare with the model directly.',
      `^model$|${DOTTED_NAME}`,
    ),
  ),
  tolerance: optional(tolerance),
  warnings: optional(list('Ids of the layer warnings that the case may raise.', text('A message id.'), 16)),
  layerGaps: optional(list('Known false reports of the layer.', layerGap, 16)),
  device: optional(device),
  extraCalls: optional(extraCalls),
  invalid: optional(invalid),
});
