import { FORMAT_NAMES } from '../../formats/names';
import { choice, flag, layout, object, optional, whole } from './fields';

export const attachment = object('An image.', {
  format: optional(choice('A VK_FORMAT name. Default: r8g8b8a8_uint.', FORMAT_NAMES)),
  samples: optional(choice('Default: 1.', [1, 2, 4, 8, 16])),
  layout: optional(layout('Its layout in a pass. Default: rendering_local_read.')),
  initial: optional(
    choice('Its contents at the start. Default: pattern; clear if multisampled; undefined if transient.', [
      'pattern',
      'clear',
      'undefined',
    ]),
  ),
  transient: flag('A transient image, lazily allocated where possible. It cannot be checked.'),
  mipLevel: optional(whole('The level that is attached. Other levels hold a decoy value.', 0, 4)),
  baseLayer: optional(whole('The first layer that is attached. Earlier layers hold a decoy value.', 0, 8)),
  check: flag('Whether its final contents are compared. Default: true, unless transient.'),
});
