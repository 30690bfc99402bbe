// One sequence for every kind of image, so that all share their shaders and a few goldens.
import type { AttachmentSpec, Case, Step } from '../../suite/case/case';
import { DEPTH_STENCIL } from '../support/depth';
import { BARRIER, draw, each, inputs, letters, locations, pass, type Fields } from '../support/steps';
import { HALF, UNORM } from '../support/trio';

export const COLORS = letters(4);
export const BEGIN: Fields<'begin'> = { color: COLORS, depthStencil: 'z' };
export const LOAD_ALL = { load: each([...COLORS, 'z'], 'load' as const) };
/** Past one tile and the least width that drivers compress, and a multiple of neither. */
export const SIZE: Case['size'] = [37, 19];

/** Draws read "a", "b" and "z". They only write "c" and "d". */
export function attachments(spec: AttachmentSpec = {}, own: Case['attachments'] = {}): Case['attachments'] {
  const formats = { a: UNORM, b: HALF, c: HALF, d: UNORM, z: DEPTH_STENCIL };
  return Object.fromEntries(
    Object.entries(formats).map(([name, format]) => [name, { ...format, ...spec, ...own[name] }]),
  );
}

export const MAPS = [locations([1, 2, 3, 0]), inputs([1, 0, 'unused', 'unused'], { depth: 2, stencil: 3 })];
export const TESTS: Fields<'draw'> = {
  depth: { compare: 'less' },
  stencil: { pass: 'increment_and_wrap', depthFail: 'invert' },
};

/** Under both maps: a read of what was loaded, a read of what was drawn, and feedback. */
export function sequence(begin: Partial<Fields<'begin'>>, fields?: Fields<'draw'>, reads = [1, 0, 2, 3]): Step[] {
  return pass(
    { ...BEGIN, ...begin },
    ...MAPS,
    draw({ reads, writes: [3], ...fields }),
    BARRIER,
    draw({ writes: [1, 2], ...TESTS, ...fields }),
    BARRIER,
    draw({ reads, writes: [0], ...fields }),
    BARRIER,
    draw({ reads: [1, 0], writes: [1], ...fields }),
  );
}
