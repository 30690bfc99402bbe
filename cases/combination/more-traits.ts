// The sequences and the traits that only mixes take. Those of traits.ts also have a case for each pair and each triple.
import type { Rectangle, Step } from '../../suite/case/case';
import { APPLICATION_OUTLINES } from '../application/outlines';
import { DEPTH_STENCIL } from '../support/depth';
import { BARRIER, draw } from '../support/steps';
import { beginning, drawing, inTurn, testing, type Change } from './changes';
import { SEQUENCES, type Outline } from './outline';
import { trait, type Trait } from './traits';

/** More than a bin of 64 pixels each way, with a part of a tile at each edge. */
const APPLICATION_SIZE: [number, number] = [133, 70];

const APPLICATIONS = Object.entries(APPLICATION_OUTLINES).map(([name, makeOutline]): [string, () => Outline] => [
  `application_${name}`,
  () => makeOutline({ size: APPLICATION_SIZE }),
]);

export const MIXED_SEQUENCES: Record<string, () => Outline> = { ...SEQUENCES, ...Object.fromEntries(APPLICATIONS) };

const APPLICATION_NAMES = APPLICATIONS.map(([name]) => name);

/** Changes the size of the images, and every rectangle with it. */
const resizing =
  (move: (rectangle: Rectangle) => Rectangle): Change =>
  (outline) => {
    const moved = <Fields extends object>(fields: Fields): Fields =>
      Object.fromEntries(
        Object.entries(fields).map(([key, value]) => [
          key,
          value && /^(area|scissor|rect)$/.test(key) ? move(value) : value,
        ]),
      ) as Fields;
    const [, , width, height] = move([0, 0, ...(outline.size ?? [0, 0])]);
    outline.size = [width, height];
    outline.begin = moved(outline.begin);
    outline.beforePass = outline.beforePass.map(moved<Step>);
    for (const phase of outline.phases)
      Object.assign(phase, { draw: moved(phase.draw), afterDraw: phase.afterDraw?.map(moved<Step>) });
  };

/** Shapes that do not overlap, as some draws feed back. Depth is then interpolated. */
const withShapes: Change = ({ phases }) => {
  for (const phase of phases) phase.draw = { ...phase.draw, mesh: { shapes: 6, overlap: false } };
};

const clearingToZeroAndOne: Change = (outline) => {
  const values = {
    a: [0, 0, 0, 0],
    b: [1, 1, 1, 1],
    c: [0, 0, 0, 1],
    ...(outline.begin.depthStencil && { z: [1, 0] }),
  };
  beginning({ clearValues: values })(outline);
};

const transient: Change = ({ attachments }) => {
  attachments.a = {
    format: attachments.a.format,
    samples: attachments.a.samples,
    layout: attachments.a.layout,
    transient: true,
  };
};

const depthAlone: Change = inTurn(
  testing('depth', { depth: {} }, { depth: { compare: 'less', write: false } }),
  ({ attachments }) => (attachments.z = { ...DEPTH_STENCIL, samples: attachments.a.samples }),
  beginning({ aspect: 'depth' }),
);

const toSingleSample: Change = (outline) => {
  beginning({ samples: 4 })(outline);
  outline.phases[outline.phases.length - 1].draw.perSample = true;
};

/** An overlay whose pipeline knows of the first attachment alone. */
const withOverlay: Change = ({ phases }) => {
  const locations = phases.findLast((phase) => phase.locations)?.locations ?? [0];
  const last = phases[phases.length - 1];
  const overlay = draw({ writes: [Number(locations[0])], colorCount: 1, discard: true });
  last.afterDraw = [...(last.afterDraw ?? []), BARRIER, overlay];
};

/** In the order in which they apply, after those of traits.ts. */
export const MORE_TRAITS: Trait[] = [
  trait('one_aspect', 'tests', 'DS-10', depthAlone, ['consecutive']),
  trait('single_sampled', 'samples', 'MS-7', toSingleSample),
  trait('shapes', 'geometry', 'BAR-1', withShapes, APPLICATION_NAMES),
  trait('zero_clears', 'values', 'LS-1', clearingToZeroAndOne, APPLICATION_NAMES),
  trait('transient', 'memory', 'LS-1', transient),
  trait('flipped', 'viewport', 'IDX-13', drawing({ flipViewport: true })),
  trait('discards', 'discard', 'BAR-1', drawing({ discard: true })),
  trait('two_sets', 'bindings', 'IDX-2', drawing({ bindings: 'two_sets' }), ['remap_only']),
  trait('overlay', 'overlay', 'PIPE-7', withOverlay, ['null_view']),
  trait(
    'many_tiles',
    'size',
    'IDX-13',
    resizing(([x, y, width, height]) => [19 * x, 14 * y, 19 * width, 14 * height]),
    APPLICATION_NAMES,
  ),
  trait(
    'one_row',
    'size',
    'IDX-13',
    resizing(([x, , width]) => [x, 0, width, 1]),
    APPLICATION_NAMES,
  ),
];
