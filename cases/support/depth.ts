// Most cases about depth or stencil have two attachments: "a" for colour, and "z".
import type { Case } from '../../suite/case/case';
import { draw, inputs, type Fields } from './steps';

export const DEPTH = { format: 'd32_sfloat', anyFormat: true };
export const DEPTH_STENCIL = { format: 'd32_sfloat_s8_uint', anyFormat: true };

export const WITH_DEPTH: Case['attachments'] = { a: {}, z: DEPTH };
export const WITH_DEPTH_STENCIL: Case['attachments'] = { a: {}, z: DEPTH_STENCIL };

/** Begins a pass that clears both attachments. */
export const A_AND_Z: Fields<'begin'> = { color: ['a'], depthStencil: 'z' };
/** Begins a pass in which "z" keeps its contents. */
export const Z_LOADED: Fields<'begin'> = { ...A_AND_Z, load: { z: 'load' } };

/** Makes depth input 1, and stencil input 2. */
export const MAP_ASPECTS = inputs([0], { depth: 1, stencil: 2 });
/** Under that map, reads both aspects into "a". */
export const READ_ASPECTS = draw({ reads: [1, 2], writes: [0] });

/** Leaves both aspects uneven, as the depth test passes in some pixels and fails in others. */
export const FILL_ASPECTS = draw({
  writes: [0],
  depth: { compare: 'less' },
  stencil: { pass: 'increment_and_wrap', depthFail: 'invert' },
});
