// What a device reports about local read, and that the extension and Vulkan 1.4 agree.
import type { Case } from '../../suite/case/case';
import { A_AND_Z, WITH_DEPTH } from '../support/depth';
import { alike, BARRIER, draw, inputs, pass } from '../support/steps';
import { quick } from '../support/sweeps';
import { ABC, remapAndRead, TRIO, UNORM } from '../support/trio';

const PLAIN = { attachments: TRIO, steps: pass(ABC, ...remapAndRead()) };

const CARVED_OUT = {
  depth: {
    attachments: WITH_DEPTH,
    steps: pass(A_AND_Z, inputs([0], { depth: 1 }), draw({ depth: {} }), BARRIER, draw({ reads: [1], writes: [0] })),
  },
  multisample: { attachments: alike(ABC, { ...UNORM, samples: 4 }), steps: PLAIN.steps },
};

export const support = quick('feature.support', function* (): Generator<Case> {
  yield {
    name: 'reported',
    description: 'A device with the extension, or with Vulkan 1.4, reports the feature in each structure that has it.',
    rules: ['FEAT-1'],
    query: 'feature',
    ...PLAIN,
  };
  yield {
    name: 'properties',
    description:
      'A 1.4 device that lists the extension promises depth, stencil and multisample reads, so its properties should say so.',
    rules: ['FEAT-3'],
    query: 'properties',
    ...PLAIN,
  };
  for (const entryPoints of ['khr', 'core'] as const) {
    yield {
      name: `${entryPoints}.color`,
      description: 'The KHR and the core commands draw the same remapped picture.',
      rules: ['FEAT-4'],
      build: { entryPoints },
      ...PLAIN,
    };
    for (const [name, reads] of Object.entries(CARVED_OUT)) {
      yield {
        name: `${entryPoints}.${name}`,
        description:
          'The extension always promises this kind of read. Vulkan 1.4 alone does so only where its property is true.',
        rules: [entryPoints === 'core' ? 'FEAT-2' : 'FEAT-3'],
        build: { entryPoints },
        ...reads,
      };
    }
  }
});
