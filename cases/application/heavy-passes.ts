// Passes with so many draws or primitives that a tiler changes its mode, or runs out of room and flushes part-way.
// It must then reload every attachment, even a transient one, without clearing again, and restore both maps.
import type { Case, Rectangle } from '../../suite/case/case';
import { caseOf, type Outline } from '../combination/outline';
import { draw } from '../support/steps';
import { crossed, full, quick, upTo } from '../support/sweeps';
import { outlineOf } from './outlines';
import { SEQUENCES, type Sequence } from './sequences';
import { TYPICAL, type Setting } from './settings';

const CELL = 4;
/** Draws whose seeds are this far apart have the same depths, so they must not meet. */
const DEPTH_PHASES = 62;

/** A scene is drawn and read before the load comes, so that there is something to lose. */
const AROUND_LOAD: Sequence = {
  ...SEQUENCES.deferred,
  description: 'A G-buffer is filled and read, then takes a great load of geometry, and is read again.',
  draws: [SEQUENCES.deferred.draws[0], ...SEQUENCES.read_after_clear.draws],
};

/** Small squares, of which each leaves half of its cell as it was. Their number decides the size of the image. */
function cellsFor(count: number): { size: Setting['size']; cells: Rectangle[] } {
  const columns = Math.max(Math.ceil(Math.sqrt(count)), 17);
  const cells = upTo(count).map((place): Rectangle => [
    CELL * (place % columns),
    CELL * Math.floor(place / columns),
    CELL,
    CELL / 2,
  ]);
  return { size: [CELL * columns, CELL * columns], cells };
}

/** The load is one draw. */
function manyShapes(shapes: number, setting: string): Outline {
  const side = Math.max(Math.ceil(1.5 * Math.sqrt(shapes)), 70);
  const outline = outlineOf(AROUND_LOAD, { ...TYPICAL[setting], size: [side, side] });
  // The load spares a margin, in which the first scene and the clear values must survive.
  Object.assign(outline.phases[2].draw, { mesh: shapes, scissor: [0, 0, side, Math.floor(0.7 * side)] });
  return outline;
}

/** The load is many draws of one shape each, with no barrier among them. */
function manyDraws(count: number, setting: string): Outline {
  const { size, cells } = cellsFor(count);
  const outline = outlineOf(AROUND_LOAD, { ...TYPICAL[setting], size });
  const load = outline.phases[2];
  load.afterDraw = cells.map((rect, place) =>
    draw({ ...load.draw, mesh: [{ rect }], seed: 10 + DEPTH_PHASES * (place % 1000) }),
  );
  return outline;
}

/** Each draw reads what the one before wrote, behind a barrier of its own. */
function manyReads(count: number, setting: string): Outline {
  const { draws, rules } = SEQUENCES.feedback_after_draw;
  const description = 'After a scene, a long chain of draws feeds every colour back, with a barrier before each.';
  const chain = upTo(count).map(() => draws[2]);
  const outline = outlineOf(
    { description, rules: [...rules, 'BAR-5'], draws: [draws[0], ...chain] },
    { ...TYPICAL[setting], size: [70, 37] },
  );
  // They all share a corner of four tiles, and each has an edge of its own.
  outline.phases
    .slice(1)
    .forEach((phase, place) => (phase.draw.mesh = [{ rect: [30 - (place % 5), 30, 4 + (place % 9), 4] }]));
  return outline;
}

const LOADS = { shapes: manyShapes, draws: manyDraws, reads: manyReads };

function heavy(load: keyof typeof LOADS, count: number, setting: string): Case {
  return caseOf(`${load}_${count}.${setting}`, LOADS[load](count, setting));
}

export const heavyPasses = quick('application.heavy', () => [
  heavy('shapes', 24_000, 'remapped'),
  heavy('shapes', 7000, 'plain'),
  heavy('shapes', 4000, 'resolved'),
  heavy('draws', 1100, 'remapped'),
  heavy('draws', 140, 'plain'),
  heavy('draws', 300, 'resolved'),
  heavy('reads', 300, 'changing'),
  heavy('reads', 70, 'plain'),
  heavy('reads', 70, 'resolved'),
]);

export const heavierPasses = full('application.heavy', function* (): Generator<Case> {
  for (const { setting } of crossed({ setting: Object.keys(TYPICAL) })) {
    yield heavy('shapes', 100_000, setting);
    yield heavy('draws', 4200, setting);
    yield heavy('reads', 1100, setting);
  }
});
