// Where a generated shader's resources and constants lie, for the shaders and the commands alike.
import type { Build } from '../../case/case';
import { stepError } from '../../case/case-error';
import { salt } from '../../scenario/hash';
import { LIMITS } from '../../case/limits';
import type { Storage } from '../../scenario/scenario';
import { bitsOfFloat } from '../../formats/codes';
import type { Input, Output, Wiring } from '../wiring';
import { arraysOf, canFollow, type Element } from './forms/input-arrays';

export interface Slot {
  set: number;
  binding: number;
}

export interface ShaderInterface {
  inputs: (Slot & { elements: Element[]; isArray: boolean })[];
  storage: (Slot & { storage: Storage; ordinal: number; isWritten: boolean })[];
  outputs: Output[];
}

const STORAGE_BINDINGS_START = 16;
/** The vertex shader's constants follow those of the hash, or a case's own `constants`. */
export const PLACEMENT_WORD = 24;

function arrayOf({ draw }: Wiring, inputs: Input[]): Input[] {
  const fits = (input: Input, place: number): boolean =>
    place === 0 ? input.index !== undefined : canFollow(inputs[place - 1], input);
  if (inputs.length > 0 && inputs.every(fits)) return inputs;
  throw stepError(draw, 'An array needs inputs of one type at consecutive indices. Change `reads`.', 'inputArray');
}

/** Generated shaders declare things in a fixed order, so that every order of a draw's lists shares one shader. */
export function interfaceOf(wiring: Wiring, build: Build = {}, isSubpass = false): ShaderInterface {
  const { draw } = wiring;
  const byIndex = (first: Input, second: Input): number =>
    (first.index ?? -1) - (second.index ?? -1) || first.format.aspect.localeCompare(second.format.aspect);
  const inputs = wiring.inputs.toSorted(byIndex);
  const arrays = draw.inputArray ? [arrayOf(wiring, inputs)] : arraysOf(inputs, build, isSubpass);
  const variables = arrays ?? inputs.map((input) => [input]);
  const order = draw.bindings;
  const uses = [
    ...draw.storageReads.map((storage, ordinal) => ({ storage, ordinal, isWritten: false })),
    ...draw.storageWrites.map((storage, ordinal) => ({ storage, ordinal, isWritten: true })),
  ];
  return {
    inputs: variables.map((elements, place) => ({
      set: order === 'two_sets' && variables.length > 1 ? (place + 1) % 2 : 0,
      binding: order === 'reversed' || order === 'two_sets' ? variables.length - 1 - place : place,
      elements,
      // An array must have an index (VUID 09644).
      isArray: !!arrays && elements[0].index !== undefined,
    })),
    storage: uses.map((use, place) => ({ set: 0, binding: STORAGE_BINDINGS_START + place, ...use })),
    outputs: wiring.outputs.toSorted((first, second) => first.location - second.location),
  };
}

export const HASH_CONSTANTS = `layout(push_constant) uniform Constants {
  uint seedSalt;
  uint seed;
  uint zero;
  uint outputSalts[${LIMITS.writesInDraw}];
  uint inputSalts[${LIMITS.readsInDraw}];
};`;

function padded(words: number[], length: number): number[] {
  return Array.from({ length }, (_, place) => words[place] ?? 0);
}

export function pushConstantsOf({ draw }: Wiring, { inputs, outputs }: ShaderInterface, layers: number): number[] {
  const words = [
    salt('seed', draw.seed),
    draw.seed,
    0,
    ...padded(
      outputs.map(({ ordinal }) => salt('output', ordinal)),
      LIMITS.writesInDraw,
    ),
    ...inputs
      .flatMap(({ elements }) => elements.filter(({ isUnread }) => !isUnread))
      .map(({ ordinal }) => salt('input', ordinal)),
  ];
  const depth = typeof draw.depth?.value === 'number' ? draw.depth.value : 0;
  return [...padded(words, PLACEMENT_WORD), bitsOfFloat(depth), layers];
}
