// Input indices beyond the eight that colour attachments have by default.
import type { Case } from '../../suite/case/case';
import { DEPTH_STENCIL } from '../support/depth';
import { BARRIER, draw, inputs, pass, WITH_SUBPASSES } from '../support/steps';
import { quick } from '../support/sweeps';

const INDICES = [
  { color: 8, depth: 9, stencil: 10 },
  { color: 33, depth: 16, stencil: 32 },
];

export const highest = quick('remap.high_inputs', function* (): Generator<Case> {
  for (const { color, depth, stencil } of INDICES) {
    yield {
      name: `${color}_${depth}_${stencil}`,
      description: 'Colour, depth and stencil take indices that overflow a small field or a mask of inputs.',
      rules: ['IDX-6', 'DS-1', 'DS-2'],
      routes: WITH_SUBPASSES,
      attachments: { a: {}, b: {}, z: DEPTH_STENCIL },
      steps: pass(
        { color: ['a', 'b'], depthStencil: 'z' },
        inputs([color, 0], { depth, stencil }),
        draw({ writes: [0], depth: {}, stencil: {} }),
        BARRIER,
        draw({ reads: [color, depth, stencil], writes: [1] }),
      ),
    };
  }
});
