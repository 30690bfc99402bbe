// Multisampled rendering to single-sample images. An input then returns the samples, which no image holds.
import type { Case } from '../../suite/case/case';
import { BARRIER, draw, pass, WITH_SUBPASSES } from '../support/steps';
import { quick } from '../support/sweeps';
import { attachments, BEGIN, LOAD_ALL, MAPS, SIZE, TESTS } from './sequence';

const WRITE = draw({ writes: [1, 2], ...TESTS });
const readInto = (location: number, reads: number[]): Case['steps'][number] =>
  draw({ reads, writes: [location], perSample: true });

const WRITE_SAMPLES = draw({ writes: [3, 0], perSample: true, discard: true });

const FOUR = { samples: 4 } as const;
const PLACES: Record<string, Partial<Case>> = {
  base_layer: { attachments: attachments({}, { c: { baseLayer: 2 } }) },
  mip_level: { attachments: attachments({}, { c: { mipLevel: 1 } }) },
  layered: { layers: 2 },
};

export const singleSampled = quick('image.single_sampled', function* (): Generator<Case> {
  const shared = { rules: ['MS-7', 'LOC-2'], size: SIZE, attachments: attachments() };
  for (const [name, start] of Object.entries({ cleared: {}, loaded: LOAD_ALL })) {
    const begin = { ...BEGIN, ...FOUR, ...start };
    yield {
      name: `remap.${name}`,
      description: 'Each sample of c and d gets a value of its own under a location map, and the store averages them.',
      ...shared,
      routes: name === 'cleared' ? WITH_SUBPASSES : undefined,
      steps: pass(begin, MAPS[0], WRITE, WRITE_SAMPLES),
    };
    yield {
      name: `read_at_start.${name}`,
      description: 'The first draw reads the samples that the load operation made, not the stale image behind them.',
      ...shared,
      steps: pass(begin, ...MAPS, readInto(0, [1, 0, 2, 3])),
    };
  }
  for (const [name, place] of Object.entries(PLACES)) {
    yield {
      name: `remap.${name}`,
      description: 'Samples are loaded from, and resolved to, levels and layers other than the first.',
      rules: ['MS-7', 'IDX-13'],
      attachments: attachments(),
      ...place,
      steps: pass({ ...BEGIN, ...FOUR, ...LOAD_ALL }, MAPS[0], WRITE_SAMPLES),
    };
  }
  yield {
    name: 'remap.suspended',
    description: 'The samples that were loaded and drawn before the pass was suspended are there when it resumes.',
    ...shared,
    rules: ['MS-7', 'SUS-2'],
    steps: pass(
      { ...BEGIN, ...FOUR, ...LOAD_ALL },
      MAPS[0],
      WRITE,
      { op: 'suspend' },
      { op: 'resume' },
      MAPS[0],
      WRITE_SAMPLES,
    ),
  };
  yield {
    name: 'read_at_start.first_sample',
    description: 'The first draw reads loaded samples into an integer image, whose store keeps only sample 0.',
    ...shared,
    attachments: attachments({}, { d: { format: 'r8g8b8a8_uint' } }),
    steps: pass({ ...BEGIN, ...FOUR, ...LOAD_ALL }, ...MAPS, readInto(0, [1, 0, 2, 3])),
  };
  yield {
    name: 'read_after_draw',
    description: 'A draw reads the samples that an earlier one wrote, which have yet to reach their images.',
    ...shared,
    routes: WITH_SUBPASSES,
    steps: pass({ ...BEGIN, ...FOUR }, ...MAPS, WRITE, BARRIER, readInto(0, [1, 0, 2, 3])),
  };
  yield {
    name: 'feedback',
    description: 'A draw reads and writes the samples of a.',
    ...shared,
    steps: pass({ ...BEGIN, ...FOUR }, ...MAPS, WRITE, BARRIER, readInto(1, [1, 0])),
  };
  yield {
    name: 'read_true_samples',
    description: 'The inputs are true multisample images, and only the outputs are rendered to single-sample ones.',
    ...shared,
    attachments: attachments({}, { a: FOUR, b: FOUR, z: FOUR }),
    steps: pass(
      { ...BEGIN, ...FOUR },
      ...MAPS,
      draw({ writes: [1, 2], ...TESTS, perSample: true }),
      BARRIER,
      readInto(0, [1, 0, 2, 3]),
    ),
  };
});
