// Passes have no implicit order, and the least barrier between them is enough.
import type { Case } from '../../suite/case/case';
import { A_AND_Z, WITH_DEPTH } from '../support/depth';
import { barrier, draw, inputs, pass } from '../support/steps';
import { crossed, quick } from '../support/sweeps';

export const betweenPasses = quick('barrier.between_passes', function* (): Generator<Case> {
  for (const { command, load } of crossed({ command: [1, 2], load: ['clear', 'load'] })) {
    const isLoad = load === 'load';
    yield {
      name: `${load}.command_${command}`,
      description:
        'Only an exact dependency separates two passes. The second reads its own clear value, or what the first stored.',
      rules: ['BAR-11', 'LS-1'],
      attachments: WITH_DEPTH,
      steps: [
        ...pass(A_AND_Z, draw({ writes: [0], depth: {} })),
        barrier({
          command,
          srcStages: ['late_fragment_tests', 'color_attachment_output'],
          srcAccess: ['depth_stencil_attachment_write', 'color_attachment_write'],
          dstStages: [
            'early_fragment_tests',
            'color_attachment_output',
            ...(isLoad ? ['fragment_shader' as const] : []),
          ],
          dstAccess: [
            'depth_stencil_attachment_read',
            'depth_stencil_attachment_write',
            'color_attachment_write',
            ...(isLoad ? (['color_attachment_read', 'input_attachment_read'] as const) : []),
          ],
        }),
        ...pass(
          { ...A_AND_Z, load: { a: load, z: load }, manualSync: true },
          inputs([0], { depth: 1 }),
          draw({ reads: [0, 1], writes: [0] }),
        ),
      ],
    };
  }
});
