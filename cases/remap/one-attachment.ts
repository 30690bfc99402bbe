// With one attachment, a driver may take a short cut that never looks at the maps.
import type { Case } from '../../suite/case/case';
import { BARRIER, draw, inputs, locations, pass } from '../support/steps';
import { quick } from '../support/sweeps';

const PIPELINES = ['monolithic', 'libraries', 'optimized_libraries', 'shader_objects'] as const;

export const oneAttachment = quick('remap.one_attachment', function* (): Generator<Case> {
  for (const pipelines of PIPELINES) {
    const shared = { attachments: { a: {} }, build: { pipelines } };
    yield {
      name: `location.${pipelines}`,
      description: 'The only attachment takes output 1.',
      rules: ['LOC-7'],
      ...shared,
      steps: pass(['a'], locations([1]), draw({ writes: [1] })),
    };
    yield {
      name: `input.${pipelines}`,
      description: 'The only attachment is input 1, and is fed back.',
      rules: ['IDX-6', 'FB-1'],
      ...shared,
      steps: pass(['a'], inputs([1]), draw({ writes: [0] }), BARRIER, draw({ reads: [1], writes: [0] })),
    };
  }
});
