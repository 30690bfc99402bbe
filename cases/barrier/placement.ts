// The barrier goes in each legal place among the commands between a write and its read.
import type { Case, Step } from '../../suite/case/case';
import { BARRIER, clear, draw, inputs, locations, pass } from '../support/steps';
import { crossed, full, ordersOf, quick, rotated, upTo } from '../support/sweeps';
import { ABC, BACKWARD, combine, FORWARD, IDENTITY, TRIO, writeAll } from '../support/trio';

/** Remapping locations, remapping inputs, and a draw and a clear that touch only attachment c. */
const BETWEEN = ['l', 'i', 'd', 'c'];

const WRITERS = {
  draw: [writeAll(IDENTITY, { seed: 1 })],
  clear: [writeAll(IDENTITY, { seed: 1 }), clear('a', { rect: [2, 1, 7, 6] })],
};

function* placements(orders: string[][]): Generator<Case> {
  for (const {
    writer: [writerName, writer],
    order,
    place,
  } of crossed({ writer: Object.entries(WRITERS), order: orders, place: upTo(5) })) {
    const map = order.indexOf('l') < order.indexOf('d') ? FORWARD : IDENTITY;
    const steps: Record<string, Step> = {
      l: locations(FORWARD),
      i: inputs(BACKWARD),
      d: draw({ writes: [map[2]], scissor: [0, 0, 13, 2] }),
      c: clear('c', { rect: [0, 2, 13, 2] }),
    };
    const between = order.map((letter) => steps[letter]).toSpliced(place, 0, BARRIER);
    yield {
      name: `${writerName}.${order.toSpliced(place, 0, '_barrier_').join('')}`,
      description: 'A barrier orders all earlier commands against all later ones, not just its neighbours.',
      rules: ['BAR-5', 'BAR-10', ...(writerName === 'clear' ? ['BAR-8'] : [])],
      attachments: TRIO,
      steps: pass(ABC, ...writer, ...between, combine(FORWARD, BACKWARD, { scissor: [0, 4, 13, 7] })),
    };
  }
}

const ROTATIONS = upTo(4).map((by) => rotated(BETWEEN, by));
const isRotation = (order: string[]): boolean => ROTATIONS.some((rotation) => rotation.join() === order.join());

export const some = quick('barrier.placement', () => placements(ROTATIONS));
export const others = full('barrier.placement', () =>
  placements([...ordersOf(BETWEEN)].filter((order) => !isRotation(order))),
);
