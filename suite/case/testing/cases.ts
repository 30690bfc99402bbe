// Small cases for unit tests.
import type { Case, Step, StepOf } from '../case';

export const BARRIER: Step = { op: 'barrier' };
export const END: Step = { op: 'end' };

export function draw(fields: Omit<StepOf<'draw'>, 'op'> = {}): Step {
  return { op: 'draw', ...fields };
}

/** A pass over the colour attachments a, b and c, unless `begin` says otherwise. */
export function pass(body: Step[], begin: Omit<StepOf<'begin'>, 'op'> = {}): Step[] {
  return [{ op: 'begin', color: ['a', 'b', 'c'], ...begin }, ...body, END];
}

/** `attachments` adds to a, b and c, or changes them. */
export function caseOf(steps: Step[], { attachments, ...rest }: Partial<Case> = {}): Case {
  return {
    name: 'unit.sample',
    description: 'A case for a unit test.',
    rules: ['LOC-2'],
    size: [4, 3],
    attachments: { a: {}, b: {}, c: {}, ...attachments },
    steps,
    ...rest,
  };
}

/** Writes under a rotated location map, and then reads under a rotated input map. */
export const ROTATION: Step[] = pass([
  { op: 'locations', map: [1, 2, 0] },
  draw({ writes: [0, 1, 2] }),
  BARRIER,
  { op: 'inputs', map: [2, 0, 1] },
  draw({ reads: [2, 0], writes: [0] }),
]);
