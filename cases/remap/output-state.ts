// Blend state, write masks and write enables stay with the attachment when its location changes.
import type { Build, Case } from '../../suite/case/case';
import { alike, BARRIER, draw, each, locations, pass, WITH_SUBPASSES, type Fields } from '../support/steps';
import { crossed, quick, spelt } from '../support/sweeps';
import { ABC, BACKWARD, FORWARD, HALF, IDENTITY, UNORM, writeAll } from '../support/trio';

const STATES = {
  blend: { rule: 'LOC-11', fields: { blend: { a: 'add', b: 'max' } } },
  equation: { rule: 'LOC-11', fields: { blend: { a: 'add', b: 'reverse_subtract', c: 'min' } } },
  mask: { rule: 'LOC-12', fields: { mask: { a: 'r', b: 'ga', c: 'b' } } },
  enable: { rule: 'LOC-13', fields: { disable: ['a'] } },
} satisfies Record<string, { rule: string; fields: Fields<'draw'> }>;

const BUILDS = {
  static: {},
  dynamic_state: { dynamicBlend: true },
  static_libraries: { pipelines: 'libraries' },
  dynamic_libraries: { pipelines: 'libraries', dynamicBlend: true },
  shader_objects: { pipelines: 'shader_objects' },
} satisfies Record<string, Build>;

/** The maps of successive draws that change nothing else. `null` is the default, never set. */
const SEQUENCES = {
  once: [FORWARD],
  after_default: [null, FORWARD],
  remapped: [FORWARD, BACKWARD],
  back_to_identity: [BACKWARD, IDENTITY],
};

const LOADED = { color: ABC, load: each(ABC, 'load' as const) };

export const perAttachment = quick('remap.state', function* (): Generator<Case> {
  const axes = { state: Object.entries(STATES), build: Object.entries(BUILDS), sequence: Object.entries(SEQUENCES) };
  for (const {
    state: [stateName, { rule, fields }],
    build: [buildName, build],
    sequence: [sequenceName, maps],
  } of crossed(axes)) {
    yield {
      name: `${stateName}.${sequenceName}.${buildName}`,
      description:
        'Each attachment has its own state, set once. A driver that indexes it by location, or leaves it stale after a remap, mixes them up.',
      rules: [rule],
      attachments: alike(ABC, HALF),
      build,
      steps: pass(
        LOADED,
        ...maps.flatMap((map, place) => [
          ...(map ? [locations(map)] : []),
          writeAll(IDENTITY, { ...fields, scissor: [4 * place, 0, 9, 11] }),
        ]),
      ),
    };
  }
  yield {
    name: 'blend.next_pass.shader_objects',
    description: 'State is set under a rotation and relied on in the next pass, whose map is back to identity.',
    rules: ['LOC-10', 'LOC-11'],
    attachments: alike(ABC, HALF),
    build: BUILDS.shader_objects,
    steps: [
      ...pass(LOADED, locations(FORWARD), writeAll(IDENTITY, STATES.blend.fields)),
      ...pass(LOADED, writeAll(IDENTITY, STATES.blend.fields)),
    ],
  };
});

export const coverage = quick('remap.alpha_to_coverage', function* (): Generator<Case> {
  for (const { samples, map } of crossed({ samples: [1, 4], map: [FORWARD, BACKWARD] })) {
    yield {
      name: `${spelt(map)}.samples_${samples}`,
      description: 'Coverage comes from the alpha of location 0, whichever attachment that reaches.',
      rules: ['LOC-17'],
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
    attachments: { a: multisampled, b: { samples: 4 } },
    steps: pass(['a', 'b'], locations([1, 0]), draw({ writes: [0, 1], alphaToCoverage: true })),
  };
  yield {
    name: 'integer_at_attachment_0',
    description: 'Attachment 0 is an integer, but location 0 is not, so alpha-to-coverage applies.',
    rules: ['LOC-17'],
    routes: WITH_SUBPASSES,
    attachments: { a: { samples: 4 }, b: multisampled },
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

export const dualSource = quick('remap.dual_source', function* (): Generator<Case> {
  yield {
    name: 'from_local_read',
    description: 'Both blend sources come from a local read of the attachment, under an explicit map.',
    rules: ['LOC-19'],
    routes: WITH_SUBPASSES,
    attachments: { a: UNORM },
    steps: pass(
      ['a'],
      locations([0]),
      draw({ writes: [0] }),
      BARRIER,
      draw({ reads: [0], writes: [0], blend: { a: 'dual_source' } }),
    ),
  };
  yield {
    name: 'second_attachment',
    description: 'Location 0 reaches attachment 1, which blends with two sources by its own state.',
    rules: ['LOC-20'],
    attachments: alike(['a', 'b'], UNORM),
    steps: pass(['a', 'b'], locations(['unused', 0]), draw({ writes: [0], blend: { b: 'dual_source' } })),
  };
});
