// Every way to resolve an attachment that a remapped pass has written and read.
import type { Case } from '../../suite/case/case';
import { DEPTH_STENCIL } from '../support/depth';
import { BARRIER, draw, inputs, locations, pass, WITH_SUBPASSES } from '../support/steps';
import { quick } from '../support/sweeps';
import { HALF, UNORM } from '../support/trio';
import { attachments, LOAD_ALL, sequence, SIZE } from './sequence';

const MODES = [
  ['sample_zero', 'sample_zero'],
  ['min', 'min'],
  ['max', 'max'],
  ['min', 'max'],
  ['sample_zero', 'none'],
  ['none', 'sample_zero'],
] as const;

const REINTERPRETED = { format: 'b8g8r8a8_srgb', viewFormat: UNORM.format };
const TARGETS: Case['attachments'] = {
  to_larger_image: { ...UNORM, size: [40, 30] },
  through_view: REINTERPRETED,
  through_view_of_larger_image: { ...REINTERPRETED, size: [40, 30] },
};

const MULTISAMPLED = attachments({ samples: 4 });
const PER_SAMPLE = { perSample: true };

export const resolves = quick('image.resolve', function* (): Generator<Case> {
  const shared = { rules: ['MS-4', 'LOC-16'] };
  for (const [mode, stencilMode] of MODES) {
    yield {
      name: `depth_${mode}.stencil_${stencilMode}`,
      description: 'Depth and stencil are read, and each is then resolved in its own way or left alone.',
      ...shared,
      routes: mode === stencilMode ? undefined : WITH_SUBPASSES,
      attachments: { ...MULTISAMPLED, resolved: DEPTH_STENCIL },
      steps: sequence({ resolve: { z: { to: 'resolved', mode, stencilMode } } }, PER_SAMPLE),
    };
  }
  yield {
    name: 'depth_average',
    description: 'Depth is read, and its samples are then averaged.',
    ...shared,
    attachments: { ...MULTISAMPLED, z: { format: 'd16_unorm', samples: 4 }, resolved: { format: 'd16_unorm' } },
    steps: sequence(
      { resolve: { z: { to: 'resolved', mode: 'average' } } },
      { ...PER_SAMPLE, stencil: undefined },
      [1, 0, 2],
    ),
  };
  for (const [name, target] of Object.entries(TARGETS)) {
    yield {
      name,
      description: 'The resolve target has another pitch than the attachment, or another format than its view.',
      ...shared,
      attachments: { ...MULTISAMPLED, resolved: target },
      steps: sequence({ resolve: { d: { to: 'resolved' } } }, PER_SAMPLE),
    };
  }
  yield {
    name: 'from_wider_image',
    description: 'The attachment is wider than its resolve target, and the target is the taller.',
    ...shared,
    attachments: { ...MULTISAMPLED, d: { ...MULTISAMPLED.d, size: [20, 11] }, resolved: { ...UNORM, size: [13, 30] } },
    steps: sequence({ resolve: { d: { to: 'resolved' } } }, PER_SAMPLE),
  };
  yield {
    name: 'two_inputs',
    description: 'Two attachments that were read are resolved and not stored, one to an upper level and layer.',
    ...shared,
    attachments: { ...MULTISAMPLED, from_a: UNORM, from_b: { ...HALF, mipLevel: 1, baseLayer: 1 } },
    steps: sequence(
      { resolve: { a: { to: 'from_a' }, b: { to: 'from_b' } }, store: { a: 'dont_care', b: 'dont_care' } },
      PER_SAMPLE,
    ),
  };
  yield {
    name: 'read_by_next_pass',
    description: 'What a resolve left, perhaps compressed, is loaded and read at once by the next pass.',
    rules: ['MS-4', 'LS-1'],
    size: SIZE,
    attachments: { ...attachments(), samples: { ...UNORM, samples: 4 } },
    steps: [
      ...pass({ color: ['samples'], resolve: { samples: { to: 'a' } } }, draw({ writes: [0] })),
      ...sequence(LOAD_ALL),
    ],
  };
  yield {
    name: 'after_loading_from_input',
    description: 'Transient samples are filled from a single-sample input, read, and resolved to another image.',
    ...shared,
    rules: ['MS-4', 'IDX-10'],
    routes: WITH_SUBPASSES,
    attachments: { samples: { ...UNORM, samples: 4, transient: true }, before: UNORM, after: UNORM },
    steps: pass(
      { color: ['samples'], load: { samples: 'dont_care' }, resolve: { samples: { to: 'after' } } },
      locations([0]),
      inputs([1]),
      draw({ reads: [{ index: 0, image: 'before' }], writes: [0] }),
      BARRIER,
      draw({ reads: [1], writes: [0], ...PER_SAMPLE }),
    ),
  };
});
