// Shaders that the generator cannot give, since it always uses the fragment's position and push constants.
import type { Case } from '../../suite/case/case';
import type { OwnShaders } from '../../suite/catalogue/own-files';
import { FILL_ASPECTS, WITH_DEPTH_STENCIL, Z_LOADED } from '../support/depth';
import { alike, BARRIER, draw, pass, SMALL, type Fields } from '../support/steps';
import { quick } from '../support/sweeps';
import { ABC, FORWARD, REMAP, TRIO, writeAll } from '../support/trio';

const LACKING = 'A driver that finds the texel by built-ins that only other shaders turn on reads the wrong one.';

/** Under both maps, reads "a" and "b" at indices 2 and 0, and writes "c" at location 0. */
function reading(
  glsl: OwnShaders,
  begin?: Fields<'begin'>,
  fill?: Fields<'draw'>,
  reads = [2, 0],
): Omit<Case, 'name' | 'description'> {
  return {
    rules: ['LOC-2', 'IDX-2', 'IDX-13'],
    size: SMALL,
    attachments: TRIO,
    steps: pass(
      { color: ABC, ...begin },
      ...REMAP,
      writeAll(FORWARD, fill),
      BARRIER,
      draw({ reads, writes: [0], glsl }),
    ),
  };
}

export const own = quick('shader.own', function* (): Generator<Case> {
  const bare = { fragment: 'own/bare.frag' };
  yield { name: 'bare', description: `The shader has no built-in input. ${LACKING}`, ...reading(bare) };
  yield {
    name: 'copy',
    description: 'The shader only copies an input. A shortcut for such shaders must still follow both maps.',
    ...reading({ fragment: 'own/copy.frag' }, {}, {}, [2]),
  };
  yield {
    name: 'bare_views',
    description: `The shader does not ask which view it draws. ${LACKING}`,
    ...reading(bare, { viewMask: 0b11 }),
    layers: 2,
  };
  yield {
    name: 'bare_samples',
    description: `The shader knows its sample but not its position. ${LACKING}`,
    ...reading({ fragment: 'own/bare-samples.frag' }, {}, { perSample: true }),
    attachments: alike(ABC, { samples: 4 }),
  };
  yield {
    name: 'bare_depth',
    description: `The shader reads depth and stencil with no index, and has no built-in input. ${LACKING}`,
    rules: ['DS-4'],
    size: SMALL,
    attachments: { ...WITH_DEPTH_STENCIL, z: { ...WITH_DEPTH_STENCIL.z, check: false } },
    steps: pass(
      Z_LOADED,
      FILL_ASPECTS,
      BARRIER,
      draw({
        reads: [{ aspect: 'depth' }, { aspect: 'stencil' }],
        writes: [0],
        glsl: { fragment: 'own/bare-depth.frag' },
      }),
    ),
  };
  yield {
    name: 'engine',
    description: 'HLSL, with buffers, a texture and indexed vertices. Inputs lie in set 2, beyond a set that is empty.',
    ...reading({
      vertex: 'own/engine.hlsl',
      fragment: 'own/engine.hlsl',
      data: {
        gain: [3, 5, 7, 9],
        offsets: [
          [0, 0, 0, 0],
          [10, 20, 30, 40],
        ],
      },
      attributes: {
        position: [
          [3, -1],
          [-1, -1],
          [-1, 3],
        ],
        material: [1, 1, 1],
      },
      indices: [1, 0, 2],
    }),
  };
});
