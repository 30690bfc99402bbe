// Which texel a local read addresses.
import type { Case } from '../../suite/case/case';
import { BARRIER, pass } from '../support/steps';
import { crossed, quick } from '../support/sweeps';
import { ABC, BACKWARD, combine, FORWARD, REMAP, writeAll } from '../support/trio';

export const addressing = quick('remap.addressing', function* (): Generator<Case> {
  const axes = { mipLevel: [0, 2], baseLayer: [0, 3], offset: [false, true], flipViewport: [false, true] } as const;
  for (const { mipLevel, baseLayer, offset, flipViewport } of crossed(axes)) {
    yield {
      name: `level_${mipLevel}.layer_${baseLayer}.${offset ? 'offset' : 'whole'}.${flipViewport ? 'flipped' : 'upright'}`,
      description:
        "A read addresses the view's level and layer at the fragment's position. Other subresources hold decoys.",
      rules: ['IDX-13'],
      // The attachments take different views, so that a level or a layer taken from the wrong one shows.
      attachments: { a: { mipLevel, baseLayer }, b: { baseLayer: mipLevel }, c: { mipLevel: baseLayer / 3 } },
      steps: pass(
        { color: ABC, area: offset ? [3, 1, 9, 7] : undefined, load: { b: 'load' } },
        ...REMAP,
        writeAll(FORWARD, { discard: true }),
        BARRIER,
        combine(FORWARD, BACKWARD, { flipViewport, scissor: offset ? [4, 3, 7, 5] : undefined }),
      ),
    };
  }
});
