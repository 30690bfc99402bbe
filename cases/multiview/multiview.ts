// A local read stays in the layer of its fragment, with multiview and without.
import type { Case } from '../../suite/case/case';
import { A_AND_Z, MAP_ASPECTS, READ_ASPECTS, WITH_DEPTH_STENCIL } from '../support/depth';
import { alike, BARRIER, barrier, clear, draw, pass, SMALL, WITH_SUBPASSES } from '../support/steps';
import { crossed, quick } from '../support/sweeps';
import { ABC, BACKWARD, FORWARD, remapAndRead, TRIO } from '../support/trio';

const SHARED = { routes: WITH_SUBPASSES, size: SMALL } satisfies Partial<Case>;

function depthStencilSteps(viewMask?: number): Case['steps'] {
  return pass(
    { ...A_AND_Z, viewMask },
    MAP_ASPECTS,
    draw({ depth: {}, stencil: {}, discard: true }),
    BARRIER,
    READ_ASPECTS,
  );
}

export const views = quick('multiview.views', function* (): Generator<Case> {
  for (const { viewMask, baseLayer } of crossed({
    viewMask: [0b0001, 0b0100, 0b0011, 0b0101, 0b1010, 0b1111],
    baseLayer: [0, 2],
  })) {
    yield {
      name: `mask_${viewMask.toString(2).padStart(4, '0')}.base_${baseLayer}`,
      description: 'Each view reads the layer of its own index. Layers outside the mask stay as they were.',
      rules: ['MV-1'],
      ...SHARED,
      layers: 4,
      attachments: { ...TRIO, a: { baseLayer } },
      steps: pass({ color: ABC, viewMask }, ...remapAndRead()),
    };
  }
  const between = {
    image_barrier: [barrier({ resources: ['a', 'b'] })],
    command_1: [barrier({ command: 1 })],
    cleared: [clear('a', { rect: [1, 1, 4, 3] }), BARRIER],
  };
  for (const [name, steps] of Object.entries(between)) {
    yield {
      name,
      description: 'A view-local barrier of this form orders each view against itself.',
      rules: ['MV-1', name === 'cleared' ? 'BAR-8' : 'BAR-4'],
      size: SMALL,
      layers: 3,
      attachments: TRIO,
      steps: pass({ color: ABC, viewMask: 0b101 }, ...remapAndRead(FORWARD, BACKWARD, steps)),
    };
  }
  yield {
    name: 'resolve',
    description: 'Only the views of the mask are resolved. The layer between them stays as it was.',
    rules: ['MV-1', 'MV-3', 'MS-4'],
    ...SHARED,
    layers: 3,
    attachments: { a: { samples: 4, check: false }, resolved: {} },
    steps: pass({ color: ['a'], viewMask: 0b101, resolve: { a: { to: 'resolved' } } }),
  };
  yield {
    name: 'depth_stencil',
    description: 'Each view reads its own layer of depth and stencil.',
    rules: ['MV-1', 'DS-1', 'DS-2'],
    ...SHARED,
    layers: 3,
    attachments: WITH_DEPTH_STENCIL,
    steps: depthStencilSteps(0b110),
  };
});

export const layers = quick('multiview.layered', function* (): Generator<Case> {
  const shared = {
    description: 'Without multiview, a fragment reads the layer that it is drawn to, not layer 0.',
    rules: ['MV-2'],
    ...SHARED,
    layers: 3,
  };
  for (const baseLayer of [0, 1]) {
    yield {
      name: `base_${baseLayer}`,
      ...shared,
      attachments: alike(ABC, { baseLayer }),
      steps: pass(ABC, ...remapAndRead()),
    };
  }
  yield { name: 'depth_stencil', ...shared, attachments: WITH_DEPTH_STENCIL, steps: depthStencilSteps() };
});
