// Long chains of a barrier and a draw that reads what the one before it wrote.
import type { Case, Step } from '../../suite/case/case';
import { BARRIER, barrier, draw, inputs, locations, pass, SMALL } from '../support/steps';
import { crossed, full, quick, rotated, upTo } from '../support/sweeps';
import { ABC_LOADED, IDENTITY, TRIO } from '../support/trio';

const LINKS: Record<string, (turn: number) => Step[]> = {
  fixed_maps: (turn) => [BARRIER, draw({ reads: [turn % 2], writes: [1 - (turn % 2)] })],
  image_barriers: (turn) => [
    barrier({ resources: ['a', 'b'], command: 1 }),
    draw({ reads: [turn % 2], writes: [1 - (turn % 2)] }),
  ],
  turning_maps: (turn) => [
    BARRIER,
    locations(rotated(IDENTITY, turn)),
    inputs(rotated(IDENTITY, turn + 2)),
    draw({ reads: [0], writes: [0] }),
  ],
};

function* chains(lengths: number[]): Generator<Case> {
  for (const { link, length } of crossed({ link: Object.keys(LINKS), length: lengths })) {
    yield {
      name: `${link}.of_${length}`,
      description: 'Attachments are hashed into each other in turn, so a single stale step changes the end.',
      rules: ['BAR-5'],
      size: SMALL,
      attachments: TRIO,
      steps: pass(ABC_LOADED, ...upTo(length).flatMap(LINKS[link])),
    };
  }
}

export const pingPong = quick('barrier.ping_pong', () => chains([2, 3, 9, 33, 100]));
export const longPingPong = full('barrier.ping_pong', () => chains([17, 65, 129, 257, 480]));
