// Shapes from vertex buffers, on every route. If these fail on the sampled route too, the rasteriser is at fault.
import type { Case } from '../../suite/case/case';
import { DEPTH } from '../support/depth';
import { BARRIER, draw, EVERY_ROUTE, inputs, pass, type Fields } from '../support/steps';
import { crossed, quick } from '../support/sweeps';

const MESHES: Record<string, Fields<'draw'>> = {
  seeded: { mesh: 60 },
  flipped: { mesh: 60, flipViewport: true, instances: 2 },
  listed: {
    mesh: [
      { rect: [16, 0, 16, 32] },
      { triangle: [3, 2, 43, 22, 3, 22] },
      { triangle: [67, 45, 49, 33, 67, 9], depth: 0.5 },
    ],
  },
};

function shapesThenRead(name: string, samples: 1 | 2 | 4 | 8, shapes: Fields<'draw'>): Case {
  const color = { format: 'r8g8b8a8_unorm', samples };
  return {
    name,
    description: 'Overlapping shapes are sorted by their interpolated depth, and their colour and depth are read.',
    rules: ['BAR-1', 'DS-7'],
    size: [67, 45],
    golden: 'model',
    attachments: { a: color, b: color, z: { ...DEPTH, samples } },
    steps: pass(
      { color: ['a', 'b'], depthStencil: 'z', clearValues: { a: [0, 1, 0, 1], b: [0], z: [1] } },
      draw({ writes: [0], depth: { compare: 'less' }, ...shapes }),
      BARRIER,
      inputs([0, 1], { depth: 2 }),
      draw({ reads: [0, 2], writes: [1], perSample: samples > 1 }),
    ),
  };
}

export const geometry = quick('application.geometry', function* (): Generator<Case> {
  for (const { samples, mesh } of crossed({ samples: [1, 2, 4, 8], mesh: Object.keys(MESHES) })) {
    const made = shapesThenRead(`${mesh}.x${samples}`, samples, MESHES[mesh]);
    yield mesh === 'seeded' ? { ...made, routes: EVERY_ROUTE } : made;
  }
  // A quarter of a level apart, so that the two cross between samples.
  yield shapesThenRead('crossing', 1, {
    mesh: [
      { rect: [2, 3, 60, 30], depth: 480 / 1024, slope: [1, 0] },
      { rect: [9, 0, 50, 45], depth: 530.25 / 1024, slope: [0, -1] },
    ],
  });
});
