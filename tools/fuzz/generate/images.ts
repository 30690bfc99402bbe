// How one attachment's image and views are made.
import type { AttachmentSpec } from '../../../suite/case/case';
import { formatNamed } from '../../../suite/formats/format';
import { COLOR_FORMATS } from '../../../suite/formats/names';
import { hasPlainBits } from '../../../suite/scenario/resources';
import type { Gate } from '../gate';
import { sizeOf, type Cast } from './cast';
import type { Dice } from './dice';

/** The draws were made for the attachment's format, so that becomes the view's. */
function reinterpreted(dice: Dice, gate: Gate, { format: viewFormat = '', samples }: AttachmentSpec): AttachmentSpec {
  const bytesOf = (name: string): number | false =>
    hasPlainBits(formatNamed(name)) && formatNamed(name).aspects[0].bytes;
  const alike = COLOR_FORMATS.filter(
    (name) => bytesOf(name) && bytesOf(name) === bytesOf(viewFormat) && gate.canRender(name, samples ?? 1),
  );
  const format = dice.option(100, alike);
  return format ? { format, viewFormat } : {};
}

export function randomImage(dice: Dice, gate: Gate, cast: Cast, spec: AttachmentSpec): AttachmentSpec {
  const [width, height] = sizeOf(cast);
  const singleSample = ['cube_face', 'cube', 'cube_array', height === 1 ? '1d_array' : '3d_slice'] as const;
  return {
    ...dice.maybe(5, () => reinterpreted(dice, gate, spec)),
    viewType: dice.option(5, ['2d_array', ...(spec.samples ? [] : singleSample)]),
    size: dice.maybe(5, () => [width + dice.between(0, 70), height + dice.between(0, 70)]),
  };
}
