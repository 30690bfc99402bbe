// The feedback flags of VK_KHR_maintenance10.
import type { Case } from '../../suite/case/case';
import { WITH_DEPTH, Z_LOADED } from '../support/depth';
import { BARRIER, draw, inputs, locations, pass, RESUME, SECONDARY, SUSPEND } from '../support/steps';
import { quick, upTo } from '../support/sweeps';
import { ABC, ABC_LOADED, BACKWARD, combine, FORWARD, REMAP, remapAndRead, TRIO, writeAll } from '../support/trio';

export const concurrentAccess = quick('maintenance10.concurrent_access', function* (): Generator<Case> {
  yield {
    name: 'no_control_bit',
    description: 'After a pass with the control bit, one without it may feed back on every attachment, with no flags.',
    rules: ['M10-1'],
    attachments: TRIO,
    steps: [
      ...pass({ color: ABC, feedbackOnly: [] }, writeAll()),
      ...pass(ABC_LOADED, ...REMAP, writeAll(FORWARD, { reads: BACKWARD })),
    ],
  };
  for (const [place, attachment] of ABC.entries()) {
    yield {
      name: `flag_on.${attachment}`,
      description:
        'One attachment carries the feedback flag under a rotation, and feeds back three times on itself and the others.',
      rules: ['M10-2'],
      attachments: TRIO,
      steps: pass(
        { ...ABC_LOADED, feedbackOnly: [attachment] },
        ...REMAP,
        ...upTo(3).flatMap(() => [BARRIER, draw({ reads: BACKWARD, writes: [FORWARD[place]] })]),
      ),
    };
  }
  yield {
    name: 'flag_on.depth',
    description: 'The depth attachment carries the feedback flag.',
    rules: ['M10-2'],
    attachments: WITH_DEPTH,
    steps: pass(
      { ...Z_LOADED, feedbackOnly: ['z'] },
      inputs([0], { depth: 1 }),
      ...upTo(3).flatMap(() => [BARRIER, draw({ reads: [1], writes: [0], depth: {} })]),
    ),
  };
  const bodies = {
    masked: remapAndRead(),
    unmapped: [writeAll(), BARRIER, locations(['unused', 'unused', 0]), draw({ reads: [0, 1], writes: [0] })],
    in_secondary: [SECONDARY, writeAll(), BARRIER, combine()],
    resumed: remapAndRead(FORWARD, BACKWARD, [BARRIER, SUSPEND, RESUME, BARRIER, ...REMAP]),
  };
  for (const [name, body] of Object.entries(bodies)) {
    yield {
      name: `control_bit_only.${name}`,
      description:
        'With the control bit, a write, a barrier and a read need no flag, as the reader leaves its inputs alone.',
      rules: ['M10-3'],
      attachments: TRIO,
      steps: pass({ color: ABC, feedbackOnly: [] }, ...body),
    };
  }
});
