// The input index of depth and of stencil: a number, unused, or a NULL pointer.
import type { Case, Slot } from '../../suite/case/case';
import { DEPTH, FILL_ASPECTS, MAP_ASPECTS, WITH_DEPTH_STENCIL, Z_LOADED } from '../support/depth';
import { BARRIER, draw, EVERY_ROUTE, inputs, pass, WITH_SUBPASSES, type Fields } from '../support/steps';
import { crossed, quick } from '../support/sweeps';

const POINTERS: Record<string, Slot | undefined> = { null: undefined, unused: 'unused', 1: 1, 2: 2 };

function readOf(aspect: 'depth' | 'stencil', index: Slot | undefined): NonNullable<Fields<'draw'>['reads']> {
  return index === 'unused' ? [] : [{ aspect, index }];
}

export const indices = quick('depth_stencil.index', function* (): Generator<Case> {
  const pointers = Object.keys(POINTERS);
  for (const { depthName, stencilName } of crossed({ depthName: pointers, stencilName: pointers })) {
    const depth = POINTERS[depthName];
    const stencil = POINTERS[stencilName];
    const hasNull = depth === undefined || stencil === undefined;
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
      attachments: WITH_DEPTH_STENCIL,
      steps: pass(
        Z_LOADED,
        inputs([0], { depth, stencil }),
        FILL_ASPECTS,
        BARRIER,
        draw({
          reads: [0, ...readOf('depth', depth), ...readOf('stencil', stencil)],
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
      attachments: WITH_DEPTH_STENCIL,
      build: { pipelines },
      steps: pass(Z_LOADED, FILL_ASPECTS, BARRIER, undecorated),
    };
  }
  yield {
    name: 'no_index.in_next_pass',
    description: 'A pass gives depth and stencil indices. The next pass has NULL pointers again.',
    rules: ['DS-4', 'IDX-7'],
    attachments: WITH_DEPTH_STENCIL,
    steps: [
      ...pass(Z_LOADED, inputs([0], { depth: 1, stencil: 'unused' }), FILL_ASPECTS),
      ...pass(Z_LOADED, undecorated),
    ],
  };
  yield {
    name: 'no_index.after_an_index',
    description:
      'A later command with NULL pointers takes the indices away again; it does not leave them as they were.',
    rules: ['DS-4', 'DS-5'],
    attachments: WITH_DEPTH_STENCIL,
    steps: pass(Z_LOADED, MAP_ASPECTS, FILL_ASPECTS, BARRIER, inputs([0]), undecorated),
  };
  for (const aspect of ['depth', 'stencil'] as const) {
    yield {
      name: `takes_0.${aspect}`,
      description: 'Colour moves to index 1, and this aspect takes index 0.',
      rules: ['DS-6'],
      routes: WITH_SUBPASSES,
      attachments: WITH_DEPTH_STENCIL,
      steps: pass(
        Z_LOADED,
        inputs([1], { depth: 'unused', stencil: 'unused', [aspect]: 0 }),
        FILL_ASPECTS,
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
    attachments: WITH_DEPTH_STENCIL,
    steps: pass(
      Z_LOADED,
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
