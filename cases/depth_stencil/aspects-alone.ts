// The depth and stencil indices where the colour array says nothing new.
import type { Case } from '../../suite/case/case';
import { DEPTH, WITH_DEPTH_STENCIL, Z_LOADED } from '../support/depth';
import { draw, inputs, pass } from '../support/steps';
import { quick } from '../support/sweeps';

export const aspectsAlone = quick('depth_stencil.aspects_alone', function* (): Generator<Case> {
  yield {
    name: 'null_colors',
    description: 'The colour array is NULL. The depth and stencil pointers beside it count all the same.',
    rules: ['DS-1', 'DS-2', 'IDX-3'],
    attachments: WITH_DEPTH_STENCIL,
    steps: pass(Z_LOADED, inputs(null, { depth: 1, stencil: 2 }), draw({ reads: [1, 2], writes: [0] })),
  };
  for (const pipelines of ['monolithic', 'libraries'] as const) {
    yield {
      name: `one_shader.${pipelines}`,
      description: 'One shader reads index 1, as an outside image and then as depth. Only the depth index differs.',
      rules: ['PIPE-2', 'DS-1', 'IDX-10'],
      attachments: { a: {}, z: DEPTH, outside: { ...DEPTH, layout: 'general', check: false } },
      build: { pipelines, pipelineCache: true },
      steps: pass(
        Z_LOADED,
        inputs([0], { depth: 'unused' }),
        draw({ reads: [{ index: 1, image: 'outside' }], writes: [0] }),
        inputs([0], { depth: 1 }),
        draw({ reads: [1], writes: [0], scissor: [0, 0, 6, 11] }),
      ),
    };
  }
});
