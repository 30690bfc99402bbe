// What a read of depth or stencil sees after tests, writes and clears.
import type { Case } from '../../suite/case/case';
import {
  A_AND_Z,
  DEPTH,
  FILL_ASPECTS,
  MAP_ASPECTS,
  READ_ASPECTS,
  WITH_DEPTH,
  WITH_DEPTH_STENCIL,
  Z_LOADED,
} from '../support/depth';
import { BARRIER, clear, draw, EVERY_ROUTE, inputs, pass, WITH_SUBPASSES, type Fields } from '../support/steps';
import { crossed, quick, upTo } from '../support/sweeps';

export const reads = quick('depth_stencil.read', function* (): Generator<Case> {
  yield {
    name: 'winner_of_the_depth_test',
    description: 'Three rectangles overlap at known depths, and the nearest is read.',
    rules: ['DS-1'],
    routes: EVERY_ROUTE,
    attachments: WITH_DEPTH,
    steps: pass(
      { ...A_AND_Z, clearValues: { z: [1] } },
      inputs([0], { depth: 1 }),
      ...[0.5, 0.25, 0.75].map((value, place) =>
        draw({ depth: { compare: 'less', value }, scissor: [2 * place, 2 * place, 8, 6] }),
      ),
      BARRIER,
      draw({ reads: [1], writes: [0] }),
    ),
  };
  yield {
    name: 'stencil_pattern',
    description: 'Replacing, incrementing and inverting build a pattern in all eight bits.',
    rules: ['DS-2'],
    routes: EVERY_ROUTE,
    attachments: WITH_DEPTH_STENCIL,
    steps: pass(
      Z_LOADED,
      inputs([0], { stencil: 1 }),
      ...(['replace', 'increment_and_wrap', 'invert'] as const).map((operation) =>
        draw({ stencil: { pass: operation }, discard: true }),
      ),
      BARRIER,
      draw({ reads: [1], writes: [0] }),
    ),
  };
  for (const aspect of ['depth', 'stencil'] as const) {
    yield {
      name: `cleared_${aspect}`,
      description: 'A clear of one aspect is visible after a barrier, and the other aspect keeps what was drawn.',
      rules: ['BAR-8', 'DS-3'],
      routes: WITH_SUBPASSES,
      attachments: WITH_DEPTH_STENCIL,
      steps: pass(
        Z_LOADED,
        MAP_ASPECTS,
        FILL_ASPECTS,
        clear('z', { aspect, rect: [2, 3, 8, 5] }),
        BARRIER,
        READ_ASPECTS,
      ),
    };
  }
  for (const [name, tests] of Object.entries({
    depth: { depth: { compare: 'greater', write: false } },
    stencil: { stencil: { compare: 'less', reference: 128, pass: 'keep' } },
  } satisfies Record<string, Fields<'draw'>>)) {
    yield {
      name: `tested_and_read.${name}`,
      description: 'A light volume tests against the attachment and reads it, without writing it.',
      rules: ['DS-7'],
      routes: EVERY_ROUTE,
      attachments: WITH_DEPTH_STENCIL,
      steps: pass(Z_LOADED, MAP_ASPECTS, FILL_ASPECTS, BARRIER, draw({ reads: [1, 2], writes: [0], ...tests })),
    };
  }
  for (const { format, times } of crossed({ format: ['d16_unorm', 'd32_sfloat'], times: [1, 4] })) {
    yield {
      name: `feedback.${format}.times_${times}`,
      description: 'The shader reads depth and writes a new FragDepth from it.',
      rules: ['DS-8'],
      routes: WITH_SUBPASSES,
      attachments: { a: {}, z: { format } },
      steps: pass(
        Z_LOADED,
        inputs([0], { depth: 1 }),
        ...upTo(times).flatMap(() => [BARRIER, draw({ reads: [1], writes: [0], depth: {} })]),
      ),
    };
  }
});

/** Nothing in these shaders makes the tests wait for them, so a driver must do so because of the read alone. */
export const feedbackWithoutFragDepth = quick('depth_stencil.read.late_tests', function* (): Generator<Case> {
  const feeds: Record<string, Fields<'draw'>> = {
    depth: { reads: [1], depth: { value: 0.25 } },
    stencil: { reads: [2], stencil: { pass: 'increment_and_wrap' } },
  };
  for (const name of Object.keys(feeds)) {
    yield {
      name,
      description:
        'A draw with no FragDepth and no discard reads the aspect that its test writes, and sees the old value.',
      rules: ['DS-9'],
      routes: WITH_SUBPASSES,
      golden: 'model',
      attachments: { a: {}, z: name === 'depth' ? DEPTH : { format: 's8_uint', anyFormat: true } },
      steps: pass(Z_LOADED, MAP_ASPECTS, draw({ writes: [0], ...feeds[name] })),
    };
  }
});
