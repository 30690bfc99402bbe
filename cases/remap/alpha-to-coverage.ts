// Alpha-to-coverage goes by location 0, not by attachment 0.
import type { Case } from '../../suite/case/case';
import { alike, draw, locations, pass, WITH_SUBPASSES } from '../support/steps';
import { crossed, quick, spelt } from '../support/sweeps';
import { ABC, BACKWARD, FORWARD, IDENTITY, UNORM, writeAll } from '../support/trio';

export const coverage = quick('remap.alpha_to_coverage', function* (): Generator<Case> {
  for (const { samples, map } of crossed({ samples: [1, 2, 4, 8, 16], map: [FORWARD, BACKWARD] })) {
    yield {
      name: `${spelt(map)}.samples_${samples}`,
      description: 'Coverage comes from the alpha of location 0, whichever attachment that reaches.',
      rules: ['LOC-17'],
      golden: samples === 1 || samples === 4 ? undefined : 'model',
      attachments: alike(ABC, { ...UNORM, samples }),
      steps: pass(ABC, locations(map), writeAll(IDENTITY, { alphaToCoverage: true })),
    };
  }
  const multisampled = { ...UNORM, samples: 4 as const };
  yield {
    name: 'integer_at_location_0',
    description: 'Location 0 is an integer, so alpha-to-coverage is skipped, although attachment 0 is normalised.',
    rules: ['LOC-17'],
    routes: WITH_SUBPASSES,
    attachments: { a: multisampled, b: { format: 'r8g8b8a8_uint', samples: 4 } },
    steps: pass(['a', 'b'], locations([1, 0]), draw({ writes: [0, 1], alphaToCoverage: true })),
  };
  yield {
    name: 'integer_at_attachment_0',
    description: 'Attachment 0 is an integer, but location 0 is not, so alpha-to-coverage applies.',
    rules: ['LOC-17'],
    routes: WITH_SUBPASSES,
    attachments: { a: { format: 'r8g8b8a8_uint', samples: 4 }, b: multisampled },
    steps: pass(['a', 'b'], locations([1, 0]), draw({ writes: [0, 1], alphaToCoverage: true })),
  };
  yield {
    name: 'unclaimed_location_0',
    description: 'No attachment has location 0, and its alpha still decides coverage.',
    rules: ['LOC-18'],
    routes: WITH_SUBPASSES,
    attachments: alike(['a', 'b'], multisampled),
    steps: pass(['a', 'b'], locations([1, 'unused']), draw({ writes: [0, 1], alphaToCoverage: true })),
  };
});
