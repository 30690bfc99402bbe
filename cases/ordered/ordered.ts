// VK_EXT_rasterization_order_attachment_access.
import type { Case } from '../../suite/case/case';
import { A_AND_Z, WITH_DEPTH } from '../support/depth';
import { alike, clear, draw, inputs, pass, SMALL, WITH_SUBPASSES } from '../support/steps';
import { quick, upTo } from '../support/sweeps';
import { ABC, ABC_LOADED, BACKWARD, combine, FORWARD, REMAP, TRIO, UNORM, writeAll } from '../support/trio';

const ORDERED = { ordered: ['color' as const] };

export const ordered = quick('ordered.access', function* (): Generator<Case> {
  for (const instances of [2, 64]) {
    yield {
      name: `color.overlap_${instances}`,
      description: 'Overlapping triangles of one draw each hash what the last one left, with no barrier.',
      rules: ['ROA-1'],
      routes: WITH_SUBPASSES,
      attachments: TRIO,
      steps: pass(ABC_LOADED, ...REMAP, writeAll(FORWARD, { ...ORDERED, reads: BACKWARD, instances, discard: true })),
    };
  }
  yield {
    name: 'color.across_draws',
    description: 'Five draws feed back on one another with no barrier.',
    rules: ['ROA-1'],
    attachments: TRIO,
    steps: pass(ABC_LOADED, ...REMAP, ...upTo(5).map(() => writeAll(FORWARD, { ...ORDERED, reads: BACKWARD }))),
  };
  yield {
    name: 'color.after_a_plain_draw',
    description: 'Only the reading pipeline has the flag, and it sees the draw before it with no barrier.',
    rules: ['ROA-1'],
    attachments: TRIO,
    steps: pass(ABC, ...REMAP, clear('a'), writeAll(FORWARD), combine(FORWARD, BACKWARD, ORDERED)),
  };
  yield {
    name: 'depth',
    description: 'Overlapping triangles each read depth and write a new one from it.',
    rules: ['ROA-2'],
    routes: WITH_SUBPASSES,
    attachments: WITH_DEPTH,
    steps: pass(
      A_AND_Z,
      inputs([0], { depth: 1 }),
      draw({ ordered: ['depth'], reads: [1], writes: [0], depth: {}, instances: 6, discard: true }),
    ),
  };
  yield {
    name: 'stencil',
    description: 'Overlapping triangles increment stencil, and the last shows the count before it.',
    rules: ['ROA-2'],
    routes: WITH_SUBPASSES,
    attachments: { a: {}, z: { format: 's8_uint', anyFormat: true } },
    steps: pass(
      A_AND_Z,
      inputs([0], { stencil: 1 }),
      draw({
        ordered: ['stencil'],
        reads: [1],
        writes: [0],
        stencil: { pass: 'increment_and_wrap' },
        instances: 6,
        discard: true,
      }),
    ),
  };
  yield {
    name: 'per_sample',
    description: 'Each sample has its own number of overlapping fragments, and sees just its own.',
    rules: ['ROA-3'],
    routes: WITH_SUBPASSES,
    size: SMALL,
    attachments: alike(ABC, { ...UNORM, samples: 4 }),
    steps: pass(
      ABC,
      ...REMAP,
      writeAll(FORWARD, { ...ORDERED, reads: BACKWARD, instances: 6, discard: true, perSample: true }),
    ),
  };
});
