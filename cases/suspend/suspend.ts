import type { Case, Step } from '../../suite/case/case';
import {
  alike,
  BARRIER,
  draw,
  inputs,
  locations,
  NEXT_PRIMARY,
  pass,
  RESUME,
  SECONDARY,
  SUSPEND,
} from '../support/steps';
import { crossed, quick, rotated, upTo } from '../support/sweeps';
import { ABC, BACKWARD, combine, DEPTH_STENCIL, FORWARD, IDENTITY, TRIO, UNORM, writeAll } from '../support/trio';

const BREAKS: Record<string, Step[]> = {
  same_buffer: [SUSPEND, RESUME],
  next_primary: [SUSPEND, NEXT_PRIMARY, RESUME],
  into_secondary: [SUSPEND, SECONDARY, RESUME],
};
const REMAP = [locations(FORWARD), inputs(BACKWARD)];
const BARRIERS = { both: [[BARRIER], [BARRIER]], before: [[BARRIER], []], after: [[], [BARRIER]] };

export const suspend = quick('suspend.resume', function* (): Generator<Case> {
  for (const [name, gap] of Object.entries(BREAKS)) {
    yield {
      name: `${name}.maps_reset`,
      description: 'The pass is suspended with both maps rotated, and resumed with the defaults.',
      rules: ['SUS-1'],
      attachments: TRIO,
      steps: pass(ABC, ...REMAP, writeAll(FORWARD), BARRIER, ...gap, BARRIER, combine()),
    };
    for (const {
      barriers: [sides, [before, after]],
      transient,
    } of crossed({ barriers: Object.entries(BARRIERS), transient: [false, true] })) {
      yield {
        name: `${name}.barrier_${sides}.${transient ? 'transient' : 'not_stored'}`,
        description:
          'A G-buffer that is cleared and never stored carries over. A driver that loads or stores at the break loses it.',
        rules: sides === 'both' ? ['SUS-2'] : ['SUS-3', 'SUS-2'],
        attachments: { ...alike(['a', 'b'], { transient, check: false }), c: {} },
        steps: pass(
          { color: ABC, store: { a: 'dont_care', b: 'dont_care' } },
          ...REMAP,
          writeAll(FORWARD),
          ...before,
          ...gap,
          ...after,
          ...REMAP,
          combine(FORWARD, BACKWARD),
        ),
      };
    }
    yield {
      name: `${name}.depth_stencil`,
      description: 'Depth and stencil carry over, and are not cleared again.',
      rules: ['SUS-2', 'DS-1', 'DS-2'],
      attachments: { a: {}, z: { ...DEPTH_STENCIL, check: false } },
      steps: pass(
        { color: ['a'], depthStencil: 'z', store: { z: 'dont_care' } },
        draw({ depth: {}, stencil: {}, discard: true }),
        BARRIER,
        ...gap,
        BARRIER,
        inputs([0], { depth: 1, stencil: 2 }),
        draw({ reads: [1, 2], writes: [0] }),
      ),
    };
    yield {
      name: `${name}.resolve`,
      description: 'The resolve comes at the very end, and holds what both parts drew.',
      rules: ['SUS-2', 'MS-4'],
      attachments: { ...alike(ABC, { ...UNORM, samples: 4, transient: true }), resolved: UNORM },
      steps: pass(
        { color: ABC, resolve: { c: { to: 'resolved' } } },
        ...REMAP,
        writeAll(FORWARD, { perSample: true }),
        BARRIER,
        ...gap,
        BARRIER,
        ...REMAP,
        combine(FORWARD, BACKWARD, { perSample: true, discard: true }),
      ),
    };
    yield {
      name: `${name}.five_parts`,
      description: 'Five parts, each with maps of its own, feed back on one another.',
      rules: ['SUS-1', 'SUS-2', 'FB-2'],
      attachments: TRIO,
      steps: pass(
        ABC,
        writeAll(),
        ...upTo(4).flatMap((part) => [
          BARRIER,
          ...gap,
          BARRIER,
          locations(rotated(IDENTITY, part + 1)),
          inputs(rotated(IDENTITY, part)),
          writeAll(IDENTITY, { reads: IDENTITY }),
        ]),
      ),
    };
  }
});
