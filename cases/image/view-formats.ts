// A view's format, not its image's, says how texels are written, blended and read.
import type { Case } from '../../suite/case/case';
import { pass, WITH_SUBPASSES } from '../support/steps';
import { crossed, quick } from '../support/sweeps';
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

export const viewFormats = quick('image.view_format', function* (): Generator<Case> {
  for (const { pair, read } of crossed({ pair: Object.entries(PAIRS), read: Object.entries(READS) })) {
    const [format, viewFormat] = pair[1];
    const shared = {
      description: "Image a is attached and read through a view of another format. A wrong driver decodes the image's.",
      rules: ['IMG-2', 'IDX-11'],
      size: SIZE,
      attachments: { a: { format, viewFormat }, b: UNORM, c: UNORM },
      steps: read[1],
    };
    yield { name: `${pair[0]}.${read[0]}.listed`, routes: WITH_SUBPASSES, ...shared };
    yield { name: `${pair[0]}.${read[0]}.unlisted`, build: { imageFormat: 'mutable' }, ...shared };
  }
});
