import { Type } from '@sinclair/typebox';
import { FORMAT_NAMES } from '../../formats/names';
import { LIMITS } from '../limits';
import { VIEW_TYPES } from './build-images';
import { choice, components, flag, layout, object, optional, whole } from './fields';

export const attachment = object('An image.', {
  format: optional(choice('A VK_FORMAT name. Default: r8g8b8a8_uint.', FORMAT_NAMES)),
  anyFormat: flag('A like format may stand in on a device that lacks this one. Default: true if there is no `format`.'),
  viewFormat: optional(
    choice('The format in which it is attached, read and compared, with texels of the same size.', FORMAT_NAMES),
  ),
  viewType: optional(choice('The kind of image and view. Default: a 2D image, with 2D or 2D array views.', VIEW_TYPES)),
  size: optional(
    Type.Array(whole('Pixels.', 1, LIMITS.imageSide), {
      description: "[width, height], at least the case's `size`. What lies beyond that is neither drawn nor compared.",
      minItems: 2,
      maxItems: 2,
    }),
  ),
  samples: optional(choice('Default: 1.', [1, 2, 4, 8, 16])),
  layout: optional(layout('Its layout in a pass. Default: rendering_local_read.')),
  initial: optional(
    choice('Its contents at the start. Default: pattern; clear if multisampled; undefined if transient.', [
      'pattern',
      'clear',
      'undefined',
    ]),
  ),
  initialValue: optional(
    components('What `"initial": "clear"` writes: colour, or [depth, stencil]. Default: a value of its own.'),
  ),
  transient: flag('A transient image, lazily allocated where possible. It cannot be checked.'),
  mipLevel: optional(whole('The level that is attached. Other levels hold a decoy value.', 0, 4)),
  baseLayer: optional(whole('The first layer that is attached. Earlier layers hold a decoy value.', 0, 8)),
  check: flag('Whether its final contents are compared. Default: true, unless transient.'),
});
