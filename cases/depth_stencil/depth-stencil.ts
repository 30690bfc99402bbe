import type { Case, Slot } from '../../suite/case/case';
import { BARRIER, clear, draw, EVERY_ROUTE, inputs, pass, WITH_SUBPASSES, type Fields } from '../support/steps';
import { crossed, quick, upTo } from '../support/sweeps';
import { DEPTH, DEPTH_STENCIL } from '../support/trio';

const BEGIN = { color: ['a'], depthStencil: 'z' };
const LOADED = { ...BEGIN, load: { z: 'load' as const } };
const WITH_DEPTH = { a: {}, z: DEPTH };
const WITH_BOTH = { a: {}, z: DEPTH_STENCIL };
const FILL = draw({
  writes: [0],
  depth: { compare: 'less' },
  stencil: { pass: 'increment_and_wrap', depthFail: 'invert' },
});

export const reads = quick('depth_stencil.read', function* (): Generator<Case> {
  yield {
    name: 'winner_of_the_depth_test',
    description: 'Three rectangles overlap at known depths, and the nearest is read.',
    rules: ['DS-1'],
    routes: EVERY_ROUTE,
    attachments: WITH_DEPTH,
    steps: pass(
      { ...BEGIN, clearValues: { z: [1] } },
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
    attachments: WITH_BOTH,
    steps: pass(
      LOADED,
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
      attachments: WITH_BOTH,
      steps: pass(
        LOADED,
        inputs([0], { depth: 1, stencil: 2 }),
        FILL,
        clear('z', { aspect, rect: [2, 3, 8, 5] }),
        BARRIER,
        draw({ reads: [1, 2], writes: [0] }),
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
      attachments: WITH_BOTH,
      steps: pass(
        LOADED,
        inputs([0], { depth: 1, stencil: 2 }),
        FILL,
        BARRIER,
        draw({ reads: [1, 2], writes: [0], ...tests }),
      ),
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
        LOADED,
        inputs([0], { depth: 1 }),
        ...upTo(times).flatMap(() => [BARRIER, draw({ reads: [1], writes: [0], depth: {} })]),
      ),
    };
  }
});

const POINTERS: Record<string, Slot | undefined> = { null: undefined, unused: 'unused', 1: 1, 2: 2 };

export const indices = quick('depth_stencil.index', function* (): Generator<Case> {
  const pointers = Object.entries(POINTERS);
  for (const {
    depth: [depthName, depth],
    stencil: [stencilName, stencil],
  } of crossed({ depth: pointers, stencil: pointers })) {
    const mapped = Object.entries({ depth, stencil }).filter(([, index]) => index !== 'unused');
    const hasNull = mapped.some(([, index]) => index === undefined);
    yield {
      name: `depth_${depthName}.stencil_${stencilName}`,
      description:
        'Each pointer is NULL, unused or an index of its own. Tests and writes go on, and each mapped aspect is read.',
      rules: [
        'DS-5',
        ...(hasNull ? ['DS-4'] : []),
        ...(typeof depth === 'number' && typeof stencil === 'number' ? ['DS-3'] : []),
      ],
      routes: hasNull ? undefined : WITH_SUBPASSES,
      attachments: WITH_BOTH,
      steps: pass(
        LOADED,
        inputs([0], { depth, stencil }),
        FILL,
        BARRIER,
        draw({
          reads: [
            0,
            ...mapped.map(([aspect, index]) => ({
              aspect: aspect as 'depth' | 'stencil',
              index: index as number | undefined,
            })),
          ],
          writes: [0],
          depth: { compare: 'less', write: false },
        }),
      ),
    };
  }
  const undecorated = draw({ reads: [{ aspect: 'depth' }, { aspect: 'stencil' }], writes: [0] });
  for (const pipelines of ['monolithic', 'libraries', 'shader_objects'] as const) {
    yield {
      name: `no_index.by_default.${pipelines}`,
      description: 'With no map anywhere, inputs that have no index read depth and stencil.',
      rules: ['DS-4'],
      attachments: WITH_BOTH,
      build: { pipelines },
      steps: pass(LOADED, FILL, BARRIER, undecorated),
    };
  }
  yield {
    name: 'no_index.in_next_pass',
    description: 'A pass gives depth and stencil indices. The next pass has NULL pointers again.',
    rules: ['DS-4', 'IDX-7'],
    attachments: WITH_BOTH,
    steps: [...pass(LOADED, inputs([0], { depth: 1, stencil: 'unused' }), FILL), ...pass(LOADED, undecorated)],
  };
  yield {
    name: 'no_index.after_an_index',
    description:
      'A later command with NULL pointers takes the indices away again; it does not leave them as they were.',
    rules: ['DS-4', 'DS-5'],
    attachments: WITH_BOTH,
    steps: pass(LOADED, inputs([0], { depth: 1, stencil: 2 }), FILL, BARRIER, inputs([0]), undecorated),
  };
  for (const aspect of ['depth', 'stencil'] as const) {
    yield {
      name: `takes_0.${aspect}`,
      description: 'Colour moves to index 1, and this aspect takes index 0.',
      rules: ['DS-6'],
      routes: WITH_SUBPASSES,
      attachments: WITH_BOTH,
      steps: pass(
        LOADED,
        inputs([1], { depth: 'unused', stencil: 'unused', [aspect]: 0 }),
        FILL,
        BARRIER,
        draw({ reads: [0, 1], writes: [0] }),
      ),
    };
  }
  yield {
    name: 'takes_0.no_color',
    description: 'A pass with no colour attachments reads depth at index 0 into a storage buffer.',
    rules: ['DS-6'],
    routes: EVERY_ROUTE,
    attachments: { z: DEPTH },
    storage: { seen: { kind: 'buffer' } },
    steps: pass(
      { depthStencil: 'z' },
      inputs([], { depth: 0 }),
      draw({ depth: {} }),
      BARRIER,
      draw({ reads: [0], storageWrites: ['seen'] }),
    ),
  };
  yield {
    name: 'changes_between_draws',
    description: 'Depth and stencil trade indices between two draws.',
    rules: ['DS-5', 'IDX-7'],
    routes: WITH_SUBPASSES,
    attachments: WITH_BOTH,
    steps: pass(
      LOADED,
      ...[
        [1, 2],
        [2, 1],
      ].flatMap(([depth, stencil], place) => [
        inputs([0], { depth, stencil }),
        draw({ reads: [1, 2], writes: [0], scissor: [6 * place, 0, 6, 11] }),
      ]),
    ),
  };
});
