// A fragment's slot may lie outside the render area, and outside its scissor.
import type { Case } from '../../suite/case/case';
import { barrier, draw, pass } from '../support/steps';
import { crossed, quick } from '../support/sweeps';

export const areas = quick('storage.outside_the_area', function* (): Generator<Case> {
  for (const { kind, resources } of crossed({ kind: ['buffer', 'image'], resources: [[], ['slots']] })) {
    yield {
      name: `${kind}.${resources.length > 0 ? 'own_barrier' : 'global_barrier'}`,
      description: 'The render area is one corner and the slots are in the opposite one. The barrier must reach them.',
      rules: ['STO-3', kind === 'buffer' ? 'STO-1' : 'STO-2'],
      size: [70, 3],
      attachments: { a: {} },
      storage: { slots: { kind, mirrored: true } },
      steps: pass(
        { color: ['a'], area: [1, 0, 20, 2] },
        draw({ storageWrites: ['slots'], discard: true }),
        barrier({ resources: [...resources] }),
        draw({ storageReads: ['slots'], writes: [0] }),
      ),
    };
  }
});
