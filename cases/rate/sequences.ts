// What is drawn under each shading rate and density map.
import type { AttachmentSpec, Case, Step } from '../../suite/case/case';
import { DEPTH_STENCIL } from '../support/depth';
import {
  alike,
  BARRIER,
  clear,
  draw,
  each,
  inputs,
  locations,
  pass,
  RESUME,
  SECONDARY,
  SUSPEND,
  WITH_SUBPASSES,
} from '../support/steps';
import { ABC, ABC_LOADED, BACKWARD, combine, FORWARD, HALF, REMAP, remapAndRead, writeAll } from '../support/trio';

export type Sequence = Pick<Case, 'description' | 'rules' | 'attachments' | 'steps' | 'layers' | 'routes'>;

const trio = (spec?: AttachmentSpec): Case['attachments'] => alike(ABC, { initial: 'clear', ...spec });
const depthStencil = (spec?: AttachmentSpec): AttachmentSpec => ({ ...DEPTH_STENCIL, initial: 'clear', ...spec });
const BOTH_MAPS = { rules: ['LOC-2', 'IDX-2'], routes: WITH_SUBPASSES };
const WITH_Z = { color: ABC, depthStencil: 'z' };
const ASPECTS = inputs(BACKWARD, { depth: 3, stencil: 4 });

const feedback = (perSample?: boolean): Step[] => [BARRIER, draw({ reads: BACKWARD, writes: FORWARD, perSample })];

const readingAspects = (perSample?: boolean): Step[] => [
  locations(FORWARD),
  ASPECTS,
  writeAll(FORWARD, { depth: {}, stencil: {}, discard: true, perSample }),
  BARRIER,
  draw({ reads: [3, 4, BACKWARD[0]], writes: [FORWARD[2]], perSample }),
];

export const SEQUENCES = {
  deferred: {
    ...BOTH_MAPS,
    description: 'Two attachments are combined into a third under both maps.',
    attachments: trio(),
    steps: pass(ABC, ...remapAndRead()),
  },
  transient: {
    ...BOTH_MAPS,
    description: 'Two transient attachments and transient depth are combined into a third attachment.',
    attachments: {
      ...alike(['a', 'b'], { transient: true }),
      c: { initial: 'clear' },
      z: { ...DEPTH_STENCIL, transient: true },
    },
    steps: pass(
      WITH_Z,
      locations(FORWARD),
      ASPECTS,
      writeAll(FORWARD, { depth: {} }),
      BARRIER,
      draw({ reads: [BACKWARD[0], BACKWARD[1], 3], writes: [FORWARD[2]] }),
    ),
  },
  loaded: {
    ...BOTH_MAPS,
    description: 'A second pass reads what a first one stored, and what it has just cleared.',
    attachments: trio(),
    steps: [...pass(ABC, writeAll()), ...pass(ABC_LOADED, clear('b'), BARRIER, ...REMAP, combine(FORWARD, BACKWARD))],
  },
  feedback: {
    ...BOTH_MAPS,
    rules: ['FB-1'],
    description: 'Two draws each read and overwrite all three attachments.',
    attachments: trio(),
    steps: pass(ABC, ...REMAP, writeAll(FORWARD), ...feedback(), ...feedback()),
  },
  blended: {
    ...BOTH_MAPS,
    description: 'A constant is blended into the attachments, which are then read.',
    attachments: trio(HALF),
    steps: pass(
      ABC,
      ...REMAP,
      writeAll(FORWARD),
      draw({ writes: FORWARD.map((location) => ({ location, value: [1, 2, 3, location] })), blend: each(ABC, 'add') }),
      BARRIER,
      combine(FORWARD, BACKWARD),
    ),
  },
  depth_stencil: {
    ...BOTH_MAPS,
    rules: ['DS-1', 'DS-2'],
    description: 'Depth, stencil and a colour are read.',
    attachments: { ...trio(), z: depthStencil() },
    steps: pass(WITH_Z, ...readingAspects()),
  },
  multisample: {
    ...BOTH_MAPS,
    rules: ['MS-3', 'MS-4'],
    description: 'Every sample of two attachments is read, and the third is resolved.',
    attachments: { ...trio({ samples: 4 }), resolved: { initial: 'clear' } },
    steps: pass({ color: ABC, resolve: { c: { to: 'resolved' } } }, ...remapAndRead()),
  },
  per_sample: {
    ...BOTH_MAPS,
    rules: ['MS-2'],
    description: 'Each sample of depth, stencil and colour is read by itself, and colour is fed back.',
    attachments: { ...trio({ samples: 4 }), z: depthStencil({ samples: 4 }) },
    steps: pass(WITH_Z, ...readingAspects(true), ...feedback(true)),
  },
  custom_resolve: {
    ...BOTH_MAPS,
    rules: ['MS-6'],
    description: 'A draw resolves three attachments by reading their samples.',
    attachments: { ...trio({ samples: 4, check: false }), ...alike(['x', 'y', 'z'], { initial: 'clear' }) },
    steps: pass(
      { color: ABC, customResolve: { a: 'x', b: 'y', c: 'z' } },
      ...REMAP,
      writeAll(FORWARD),
      BARRIER,
      draw({ resolves: true, reads: BACKWARD, writes: FORWARD }),
    ),
  },
  multiview: {
    ...BOTH_MAPS,
    rules: ['MV-1'],
    description: 'Each of two views reads its own layer of depth, stencil and colour.',
    layers: 2,
    attachments: { ...trio(), z: depthStencil() },
    steps: pass({ ...WITH_Z, viewMask: 0b11 }, ...readingAspects()),
  },
  layered: {
    ...BOTH_MAPS,
    rules: ['MV-2'],
    description: 'Each of two layers is read by the fragments that are drawn to it.',
    layers: 2,
    attachments: trio(),
    steps: pass(ABC, ...remapAndRead()),
  },
  secondary: {
    rules: BOTH_MAPS.rules,
    description: 'A secondary inherits both maps, and reads what its primary wrote.',
    attachments: trio(),
    steps: pass(ABC, ...remapAndRead(FORWARD, BACKWARD, [BARRIER, SECONDARY])),
  },
  suspended: {
    rules: BOTH_MAPS.rules,
    description: 'The pass is suspended between the write and the read.',
    attachments: trio(),
    steps: pass(ABC, ...remapAndRead(FORWARD, BACKWARD, [SUSPEND, RESUME, ...REMAP, BARRIER])),
  },
} satisfies Record<string, Sequence>;
