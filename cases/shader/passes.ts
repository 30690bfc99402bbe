// The passes that shader forms are tried on. A form does not change the picture, so each pass has one golden.
import type { Case } from '../../suite/case/case';
import { DEPTH_STENCIL } from '../support/depth';
import { BARRIER, draw, each, inputs, locations, pass, SMALL } from '../support/steps';
import { HALF, UNORM } from '../support/trio';

type Pass = Pick<Case, 'rules' | 'size' | 'attachments' | 'steps' | 'golden'>;

const SINT = { format: 'r16g16b16a16_sint' };
const UINT = { format: 'r8g8b8a8_uint' };

const multisampled = (attachments: Case['attachments']): Case['attachments'] =>
  Object.fromEntries(Object.entries(attachments).map(([name, spec]) => [name, { ...spec, samples: 4 }]));

const FILL_DEPTH_STENCIL = { depth: { compare: 'less' }, stencil: { pass: 'invert' } } as const;

/** Neighbouring locations and indices have one type, so that they can form arrays, and are never neighbours in the pass. */
const PASSES = {
  /** Reads colour of each numeric type, depth and stencil, after a draw. */
  every_type: {
    rules: ['LOC-2', 'IDX-2', 'IDX-11', 'DS-1', 'DS-2'],
    attachments: { a: UNORM, b: SINT, c: HALF, d: UINT, e: { format: 'r8g8_unorm' }, f: HALF, z: DEPTH_STENCIL },
    steps: pass(
      { color: [...'abcdef'], depthStencil: 'z', load: { z: 'load' } },
      locations([3, 0, 2, 1, 5, 4]),
      inputs([1, 6, 0, 4, 'unused', 'unused'], { depth: 2, stencil: 5 }),
      draw({ writes: [3, 0, 2, 1], ...FILL_DEPTH_STENCIL }),
      BARRIER,
      draw({ reads: [1, 6, 0, 4, 2, 5], writes: [5, 4] }),
    ),
  },
  /** Reads what it writes, twice, and discards. */
  feedback: {
    rules: ['LOC-2', 'IDX-2', 'FB-1', 'FB-2'],
    attachments: { a: UNORM, b: { format: 'r16_uint' }, c: HALF, d: UINT },
    steps: pass(
      { color: [...'abcd'], load: each([...'abcd'], 'load') },
      locations([2, 1, 3, 0]),
      inputs([1, 3, 0, 2]),
      draw({ reads: [1, 3, 0, 2], writes: [2, 1, 3, 0], discard: true }),
      BARRIER,
      draw({ reads: [1, 3, 0, 2], writes: [2, 1, 3, 0], discard: true }),
    ),
  },
  /** Tests against depth and stencil and reads them, with no index and no remap, and blends. */
  no_index: {
    rules: ['IDX-1', 'DS-4', 'DS-7'],
    attachments: { a: HALF, b: UNORM, z: DEPTH_STENCIL },
    steps: pass(
      { color: ['a', 'b'], depthStencil: 'z', load: { z: 'load' } },
      draw({ writes: [0, 1], ...FILL_DEPTH_STENCIL }),
      BARRIER,
      draw({
        reads: [{ aspect: 'depth' }, { aspect: 'stencil' }, 1],
        writes: [0],
        blend: { a: 'add' },
        depth: { compare: 'less', value: 0.25, write: false },
      }),
    ),
  },
  /** One invocation reads every sample. */
  all_samples: {
    rules: ['LOC-2', 'IDX-2', 'MS-1', 'MS-3'],
    size: SMALL,
    attachments: multisampled({ a: UNORM, b: HALF, c: UINT, z: DEPTH_STENCIL }),
    steps: pass(
      { color: [...'abc'], depthStencil: 'z', clearValues: { z: [0.5, 3] } },
      locations([1, 0, 2]),
      inputs([2, 1, 'unused'], { depth: 3, stencil: 3 }),
      draw({ writes: [1, 0], perSample: true, ...FILL_DEPTH_STENCIL }),
      BARRIER,
      draw({ reads: [2, 1, { index: 3, aspect: 'depth' }, { index: 3, aspect: 'stencil' }], writes: [2] }),
    ),
  },
  /** Each invocation reads its own sample, and writes it. */
  own_sample: {
    rules: ['LOC-2', 'IDX-2', 'MS-2', 'FB-2'],
    size: SMALL,
    attachments: multisampled({ a: UNORM, b: SINT, c: HALF }),
    steps: pass(
      [...'abc'],
      locations([2, 0, 1]),
      inputs([1, 2, 0]),
      ...[1, 2].flatMap(() => [draw({ reads: [1, 2, 0], writes: [2, 0, 1], perSample: true }), BARRIER]),
    ),
  },
} satisfies Record<string, Pass>;

export type PassName = keyof typeof PASSES;

export const PASS_NAMES = Object.keys(PASSES) as PassName[];

export function passNamed(name: PassName): Pass {
  return { ...PASSES[name], golden: `shader.${name}` };
}
