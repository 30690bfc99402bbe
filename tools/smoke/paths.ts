// The fast paths of GPUs. One is taken only when all of its conditions hold, so a feature counts anew on each.
import type { Source } from '../../suite/model/maps';
import type { CaseView } from '../../suite/model/view';
import type { Pass } from '../../suite/scenario/scenario';
import { holding } from './facts';

/** Of one sample. */
export function colorBytesOf({ color }: Pass): number {
  return color.reduce((sum, target) => sum + (target?.image.format.aspects[0].bytes ?? 0), 0);
}

/** Whether it is made as applications make theirs, with no flag, usage or tiling that could rule compression out. */
function isOrdinary({ image }: Source, { build }: CaseView): boolean {
  const oddities = [build.imageFormat, build.imageUsage, build.imageMemory, build.feedbackLoop, build.viewType];
  return !oddities.some(Boolean) && !image.viewType && image.format === image.imageFormat;
}

export function pathsOf(source: Source, pass: Pass, view: CaseView, holdsZeroOrOne: boolean): string[] {
  const [, , width, height] = pass.area;
  const side = Math.min(width, height);
  const isCompressed = side >= 16 && isOrdinary(source, view);
  const isWhole = width === view.width && height === view.height && !view.build.largerImages && !source.image.size;
  return holding(
    side >= 16 && 'a tile',
    side > 32 && 'several tiles',
    side > 512 && 'several bins',
    isCompressed && 'compression',
    isCompressed && side > 512 && 'compression of large images',
    isCompressed && isWhole && holdsZeroOrOne && 'a fast clear',
    colorBytesOf(pass) > 64 && 'a spill',
    colorBytesOf(pass) * pass.samples > 128 && pass.samples > 1 && 'a spill of samples',
    pass.body.length > 512 && 'a heavy pass',
  );
}
