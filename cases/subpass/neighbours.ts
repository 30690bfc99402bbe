// A dynamic pass and a render pass object, one after the other, share no maps.
import type { Case } from '../../suite/case/case';
import { BARRIER, inputs, locations, pass } from '../support/steps';
import { quick } from '../support/sweeps';
import { ABC, ABC_LOADED, BACKWARD, combine, FORWARD, IDENTITY, remapAndRead, TRIO, writeAll } from '../support/trio';

export const neighbours = quick('subpass.neighbours', function* (): Generator<Case> {
  const plain = [writeAll(IDENTITY, { discard: true }), BARRIER, combine()];
  yield {
    name: 'render_pass_after_remap',
    description: 'A dynamic pass ends with both maps rotated. The render pass object after it knows nothing of them.',
    rules: ['SUB-2'],
    attachments: TRIO,
    steps: [...pass(ABC, ...remapAndRead()), ...pass({ ...ABC_LOADED, asSubpasses: true }, ...plain)],
  };
  yield {
    name: 'render_pass_after_unused',
    description:
      'A dynamic pass ends with everything unmapped. The render pass object after it reads and writes as usual.',
    rules: ['SUB-2'],
    attachments: TRIO,
    steps: [
      ...pass(ABC, locations(['unused', 'unused', 'unused']), inputs(['unused', 'unused', 'unused'])),
      ...pass({ ...ABC_LOADED, asSubpasses: true }, ...plain),
    ],
  };
  yield {
    name: 'dynamic_after_render_pass',
    description: 'The lists of a subpass do not leak into the default maps of a later dynamic pass.',
    rules: ['SUB-2', 'LOC-10', 'IDX-7'],
    attachments: TRIO,
    steps: [
      ...pass({ color: ABC, asSubpasses: true }, ...remapAndRead(BACKWARD, FORWARD)),
      ...pass(ABC_LOADED, ...plain),
    ],
  };
});
