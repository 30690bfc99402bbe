// Most cases share three attachments and two draws, because each new shader costs a driver more than a whole case.
import type { Case, Step } from '../../suite/case/case';
import { alike, BARRIER, draw, each, inputs, letters, locations, type Fields } from './steps';
import { ordersOf } from './sweeps';

export const ABC = letters(3);
export const TRIO = alike(ABC);
/** Whole numbers of this format blend exactly. */
export const HALF = { format: 'r16g16b16a16_sfloat' };
export const UNORM = { format: 'r8g8b8a8_unorm' };
export const MIXED_TRIO: Case['attachments'] = { a: {}, b: HALF, c: UNORM };

/** Rotations, because a swap is its own inverse and would hide a map that is read backwards. */
export const FORWARD = [1, 2, 0];
export const BACKWARD = [2, 0, 1];
export const IDENTITY = [0, 1, 2];
export const EVERY_ORDER = [...ordersOf(IDENTITY)];

/** Sets the maps that most cases use. */
export const REMAP = [locations(FORWARD), inputs(BACKWARD)];
/** Begins a pass in which all three attachments keep their contents. */
export const ABC_LOADED: Fields<'begin'> = { color: ABC, load: each(ABC, 'load') };

/** Under these locations, writes a, b and c. */
export function writeAll(locationMap: number[] = IDENTITY, fields?: Fields<'draw'>): Step {
  return draw({ writes: locationMap, ...fields });
}

/** Under these maps, reads a and b and writes c. */
export function combine(
  locationMap: number[] = IDENTITY,
  inputMap: number[] = IDENTITY,
  fields?: Fields<'draw'>,
): Step {
  return draw({ reads: inputMap.slice(0, 2), writes: [locationMap[2]], ...fields });
}

/** Sets both maps, writes all three attachments, and combines two into the third. The picture is the same for all maps. */
export function remapAndRead(
  locationMap: number[] = FORWARD,
  inputMap: number[] = BACKWARD,
  between: Step[] = [BARRIER],
): Step[] {
  return [locations(locationMap), inputs(inputMap), writeAll(locationMap), ...between, combine(locationMap, inputMap)];
}
