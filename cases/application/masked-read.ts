// A draw that writes no colour looks useless to a driver, and a later clear looks as if it could move to the load.
import type { Case } from '../../suite/case/case';
import { UNCONSUMED_OUTPUT } from '../support/layer';
import { BARRIER, clear, draw, pass, WITH_SUBPASSES } from '../support/steps';
import { crossed, quick } from '../support/sweeps';

export const maskedRead = quick('application.masked_read_then_clear', function* (): Generator<Case> {
  for (const { load, format } of crossed({ load: ['load', 'clear'], format: ['r8g8b8a8_unorm', 'r8g8b8a8_uint'] })) {
    yield {
      name: `${load}.${format}`,
      description: 'A masked draw copies its input to a storage buffer, and the attachment is then cleared to 0.',
      rules: ['BAR-6', 'LS-1'],
      routes: WITH_SUBPASSES,
      size: [70, 37],
      golden: 'model',
      warnings: UNCONSUMED_OUTPUT,
      attachments: { a: { format } },
      storage: { copy: { kind: 'buffer' } },
      steps: pass(
        { color: ['a'], load: { a: load }, clearValues: { a: [1, 1, 1, 1] } },
        draw({ reads: [0], writes: [0], mask: { a: '' }, storageWrites: ['copy'] }),
        BARRIER,
        clear('a', { value: [0, 0, 0, 0] }),
      ),
    };
  }
});
