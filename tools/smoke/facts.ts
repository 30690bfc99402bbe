// Facts are short phrases that are true of a case, or of a part of it. Nothing reads them: they are only compared.
import type { Slot } from '../../suite/case/case';

export type MaybeFact = string | false | undefined;

export function holding(...facts: MaybeFact[]): string[] {
  return facts.filter((fact) => typeof fact === 'string');
}

/** One for each power of `base` that the amount exceeds, as a driver may have a threshold at any of them. */
export function thresholds(what: string, amount: number, base: number): string[] {
  const facts = [];
  for (let limit = 1; limit < amount; limit *= base) facts.push(`${what} over ${limit}`);
  return facts;
}

/** Their values tell cases apart, but not the paths of a driver. */
const NOT_FACTS = ['op', 'at', 'kind', 'name', 'seed', 'value', 'reference', 'initialValue', 'size', 'index'];

/** A fact for each value in some of a case's data, so that a new field of the schema counts with no change here. */
export function factsOfData(path: string, data: unknown, names: Set<string>): string[] {
  if (data === undefined || data === false) return [];
  if (Array.isArray(data)) return data.flatMap((item) => factsOfData(path, item, names));
  if (typeof data !== 'object' || data === null) return [names.has(String(data)) ? path : `${path}=${data}`];
  const fields = Object.entries(data).filter(([key]) => !NOT_FACTS.includes(key));
  return fields.flatMap(([key, value]) => factsOfData(names.has(key) ? path : `${path}.${key}`, value, names));
}

/** Stencil's 255 is all ones too. */
export function isZeroOrOne(clearValue: number[]): boolean {
  return clearValue.every((component) => [0, 1, 255].includes(component));
}

export function isIdentity(map: Slot[]): boolean {
  return map.every((slot, place) => slot === place);
}

/** The ways in which a map can be harder to follow than a shift of its entries. */
export function shapeOfMap(what: string, map: Slot[]): string[] {
  const slots = map.filter((slot) => slot !== 'unused');
  const firstUnused = map.indexOf('unused');
  const shapes = holding(
    map.some((slot, place) => slot !== 'unused' && map[slot] !== place) && 'differs from its inverse',
    slots.some((slot, place) => slot < slots[place - 1]) && 'out of order',
    slots.some((slot) => slot >= map.length) && 'beyond the count',
    slots.some((slot) => slot > 0 && !slots.includes(slot - 1)) && 'with a gap',
    firstUnused >= 0 && firstUnused < slots.length && 'unused before used',
    firstUnused === 0 && 'first unused',
    map.at(-1) === 'unused' && 'last unused',
    map.length > 0 && slots.length === 0 && 'all unused',
    !isIdentity(map) && map[0] === 0 && 'first in place',
    !isIdentity(map) && isIdentity(map.slice(0, 4)) && 'first four in place',
    !isIdentity(map) && map.every((slot, place) => slot === place || slot === 'unused') && 'in place or unused',
  );
  return shapes.map((shape) => `${what} ${shape}`);
}
