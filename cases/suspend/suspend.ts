// A suspended pass keeps its contents and loses its maps.
import type { Case, Step } from '../../suite/case/case';
import { A_AND_Z, DEPTH_STENCIL, MAP_ASPECTS, READ_ASPECTS } from '../support/depth';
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
import { ABC, BACKWARD, combine, FORWARD, IDENTITY, REMAP, TRIO, UNORM, writeAll } from '../support/trio';

const BREAKS: Record<string, Step[]> = {
  same_buffer: [SUSPEND, RESUME],
  next_primary: [SUSPEND, NEXT_PRIMARY, RESUME],
  into_secondary: [SUSPEND, SECONDARY, RESUME],
};
/** The sides of the break that have a barrier. */
const BARRIERS: Record<string, [before: Step[], after: Step[]]> = {
  both: [[BARRIER], [BARRIER]],
  before: [[BARRIER], []],
  after: [[], [BARRIER]],
};

export const suspend = quick('suspend.resume', function* (): Generator<Case> {
  for (const [name, gap] of Object.entries(BREAKS)) {
    yield {
      name: `${name}.maps_reset`,
      description: 'The pass is suspended with both maps rotated, and resumed with the defaults.',
      rules: ['SUS-1'],
      attachments: TRIO,
      steps: pass(ABC, ...REMAP, writeAll(FORWARD), BARRIER, ...gap, BARRIER, combine()),
    };
    for (const { sides, transient } of crossed({ sides: Object.keys(BARRIERS), transient: [false, true] })) {
      const [before, after] = BARRIERS[sides];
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
        { ...A_AND_Z, store: { z: 'dont_care' } },
        draw({ depth: {}, stencil: {}, discard: true }),
        BARRIER,
        ...gap,
        BARRIER,
        MAP_ASPECTS,
        READ_ASPECTS,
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
