// The barrier goes in each legal place among the commands between a write and its read.
import type { Case, Step } from '../../suite/case/case';
import { alike, BARRIER, clear, draw, inputs, letters, locations, pass } from '../support/steps';
import { crossed, full, ordersOf, quick, rotated, upTo } from '../support/sweeps';
import { BACKWARD, combine, FORWARD, writeAll } from '../support/trio';

/** Two remaps, and a draw and a clear that touch only a fourth attachment. Names list them by these letters. */
const BETWEEN: Record<string, Step> = {
  l: locations([...FORWARD, 3]),
  i: inputs([...BACKWARD, 3]),
  d: draw({ writes: [3], scissor: [0, 0, 13, 4] }),
  c: clear('d', { rect: [0, 4, 13, 4] }),
};

const WRITERS = { draw: [writeAll()], clear: [writeAll(), clear('a', { rect: [2, 1, 7, 6] })] };

function* placements(orders: string[][]): Generator<Case> {
  for (const { writer, order, place } of crossed({ writer: ['draw', 'clear'], order: orders, place: upTo(5) })) {
    const between = order.map((letter) => BETWEEN[letter]).toSpliced(place, 0, BARRIER);
    const parts = [order.slice(0, place).join(''), 'barrier', order.slice(place).join('')];
    yield {
      name: `${writer}.${parts.filter(Boolean).join('_')}`,
      description: 'A barrier orders all earlier commands against all later ones, not just its neighbours.',
      rules: ['BAR-5', 'BAR-10', ...(writer === 'clear' ? ['BAR-8'] : [])],
      attachments: alike(letters(4)),
      steps: pass(letters(4), ...WRITERS[writer], ...between, combine(FORWARD, BACKWARD)),
    };
  }
}

const LETTERS = Object.keys(BETWEEN);
const ROTATIONS = upTo(4).map((by) => rotated(LETTERS, by));
const isRotation = (order: string[]): boolean => ROTATIONS.some((rotation) => rotation.join() === order.join());

export const some = quick('barrier.placement', () => placements(ROTATIONS));
export const others = full('barrier.placement', () =>
  placements([...ordersOf(LETTERS)].filter((order) => !isRotation(order))),
);
