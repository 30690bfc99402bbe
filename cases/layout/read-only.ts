// Depth and stencil can also be read in the layouts where they are read-only.
import type { Case } from '../../suite/case/case';
import type { Layout } from '../../suite/case/layouts';
import { MAP_ASPECTS, WITH_DEPTH_STENCIL, Z_LOADED } from '../support/depth';
import { draw, pass, type Fields } from '../support/steps';
import { quick } from '../support/sweeps';

const USES: { layout: Layout; reads: number[]; tests: Fields<'draw'> }[] = [
  { layout: 'depth_stencil_read_only_optimal', reads: [1, 2], tests: { depth: { compare: 'less', write: false } } },
  { layout: 'read_only_optimal', reads: [1, 2], tests: { depth: { compare: 'greater', write: false } } },
  {
    layout: 'depth_read_only_stencil_attachment_optimal',
    reads: [1],
    tests: { stencil: { pass: 'increment_and_wrap' } },
  },
  { layout: 'depth_attachment_stencil_read_only_optimal', reads: [2], tests: { depth: { compare: 'less' } } },
];

export const readOnly = quick('layout.read_only', function* (): Generator<Case> {
  for (const { layout, reads, tests } of USES) {
    const isWhollyReadOnly = reads.length > 1;
    yield {
      name: layout,
      description:
        'What one pass drew is tested against and read by the next, in a layout where the aspect read is read-only.',
      rules: ['LAY-5', 'DS-7'],
      attachments: WITH_DEPTH_STENCIL,
      steps: [
        ...pass({ depthStencil: 'z' }, draw({ depth: {}, stencil: {}, discard: true })),
        ...pass(
          { ...Z_LOADED, layouts: { z: layout }, store: { z: isWhollyReadOnly ? 'none' : 'store' } },
          MAP_ASPECTS,
          draw({ reads, writes: [0], ...tests }),
        ),
      ],
    };
  }
});
