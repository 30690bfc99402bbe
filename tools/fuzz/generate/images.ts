// How one attachment's image and views are made.
import type { AttachmentSpec } from '../../../suite/case/case';
import { formatNamed } from '../../../suite/formats/format';
import { COLOR_FORMATS } from '../../../suite/formats/names';
import { hasPlainBits } from '../../../suite/scenario/resources';
import type { CaseFilter } from '../case-filter';
import { sizeOf, type SharedImages } from './shared-images';
import type { Random } from './random';

/** The draws were made for the attachment's format, so that becomes the view's. */
function reinterpreted(
  random: Random,
  caseFilter: CaseFilter,
  { format: viewFormat = '', samples }: AttachmentSpec,
): AttachmentSpec {
  const bytesOf = (name: string): number | false =>
    hasPlainBits(formatNamed(name)) && formatNamed(name).aspects[0].bytes;
  const alike = COLOR_FORMATS.filter(
    (name) => bytesOf(name) && bytesOf(name) === bytesOf(viewFormat) && caseFilter.canRender(name, samples ?? 1),
  );
  const format = random.option(100, alike);
  return format ? { format, viewFormat } : {};
}

export function randomImage(
  random: Random,
  caseFilter: CaseFilter,
  images: SharedImages,
  spec: AttachmentSpec,
): AttachmentSpec {
  const [width, height] = sizeOf(images);
  const singleSample = ['cube_face', 'cube', 'cube_array', height === 1 ? '1d_array' : '3d_slice'] as const;
  return {
    ...random.maybe(5, () => reinterpreted(random, caseFilter, spec)),
    viewType: random.option(5, ['2d_array', ...(spec.samples ? [] : singleSample)]),
    size: random.maybe(5, () => [width + random.between(0, 70), height + random.between(0, 70)]),
  };
}
