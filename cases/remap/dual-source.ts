// Both blend sources come from location 0, whichever attachment that reaches.
import type { Case } from '../../suite/case/case';
import { alike, BARRIER, draw, locations, pass, WITH_SUBPASSES } from '../support/steps';
import { quick } from '../support/sweeps';
import { UNORM } from '../support/trio';

export const dualSource = quick('remap.dual_source', function* (): Generator<Case> {
  yield {
    name: 'from_local_read',
    description: 'Both blend sources come from a local read of the attachment, under an explicit map.',
    rules: ['LOC-19'],
    routes: WITH_SUBPASSES,
    attachments: { a: UNORM },
    steps: pass(
      ['a'],
      locations([0]),
      draw({ writes: [0] }),
      BARRIER,
      draw({ reads: [0], writes: [0], blend: { a: 'dual_source' } }),
    ),
  };
  yield {
    name: 'second_attachment',
    description: 'Location 0 reaches attachment 1, which blends with two sources by its own state.',
    rules: ['LOC-20'],
    attachments: alike(['a', 'b'], UNORM),
    steps: pass(['a', 'b'], locations(['unused', 0]), draw({ writes: [0], blend: { b: 'dual_source' } })),
  };
});
