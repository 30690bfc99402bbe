// A view's format, not its image's, says how texels are written, blended and read.
import type { Case } from '../../suite/case/case';
import { pass, WITH_SUBPASSES } from '../support/steps';
import { crossed, full, quick } from '../support/sweeps';
import { ABC, ABC_LOADED, BACKWARD, combine, FORWARD, REMAP, remapAndRead, UNORM } from '../support/trio';
import { SIZE } from './sequence';

const PAIRS = {
  srgb_of_unorm: ['r8g8b8a8_unorm', 'r8g8b8a8_srgb'],
  unorm_of_srgb: ['r8g8b8a8_srgb', 'r8g8b8a8_unorm'],
  unorm_of_swapped: ['b8g8r8a8_unorm', 'r8g8b8a8_unorm'],
  unorm_of_float: ['r32_sfloat', 'r8g8b8a8_unorm'],
  unorm_of_packed: ['a2b10g10r10_unorm_pack32', 'r8g8b8a8_unorm'],
  integer_of_unorm: ['r8g8b8a8_unorm', 'r8g8b8a8_uint'],
} as const;

const READS = {
  after_load: pass(ABC_LOADED, ...REMAP, combine(FORWARD, BACKWARD)),
  after_clear: pass({ color: ABC, clearValues: { a: [1, 0, 0, 1] } }, ...REMAP, combine(FORWARD, BACKWARD)),
  after_draw: pass(ABC, ...remapAndRead()),
};

/** The quick tier has every read of an sRGB view, and one of each other pair. */
function* viewFormatsIn(isQuick: boolean): Generator<Case> {
  for (const { pair, read } of crossed({ pair: Object.entries(PAIRS), read: Object.entries(READS) })) {
    const [[pairName, [format, viewFormat]], [readName, steps]] = [pair, read];
    const shared = {
      description: "Image a is attached and read through a view of another format. A wrong driver decodes the image's.",
      rules: ['IMG-2', 'IDX-11'],
      size: SIZE,
      attachments: { a: { format, viewFormat }, b: UNORM, c: UNORM },
      golden: isQuick ? undefined : 'model',
      steps,
    };
    const name = `${pairName}.${readName}`;
    const isChief = pairName === 'srgb_of_unorm';
    if (isQuick === (isChief || readName === 'after_draw'))
      yield { name: `${name}.listed`, routes: isChief || !isQuick ? WITH_SUBPASSES : undefined, ...shared };
    if (isQuick === isChief) yield { name: `${name}.unlisted`, build: { imageFormat: 'mutable' }, ...shared };
  }
}

export const viewFormats = quick('image.view_format', () => viewFormatsIn(true));
export const moreViewFormats = full('image.view_format', () => viewFormatsIn(false));
