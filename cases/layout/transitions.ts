// Contents must survive each transition into and out of the layout of the pass.
import type { Case, Step } from '../../suite/case/case';
import { LAYOUT_NAMES, LAYOUTS, type Layout } from '../../suite/case/layouts';
import type { SweepTier } from '../../suite/catalogue/sweep';
import { DEPTH_STENCIL, MAP_ASPECTS } from '../support/depth';
import { BARRIER, draw, pass, READABLE_LAYOUTS, transition } from '../support/steps';
import { crossed, full, quick } from '../support/sweeps';

const KINDS = ['color', 'depth_stencil'] as const;
type Kind = (typeof KINDS)[number];

interface Journey {
  kind: Kind;
  before: Layout;
  during: 'rendering_local_read' | 'general';
  after: Layout;
  /** A cleared image is where drivers keep compression state. */
  initial: 'pattern' | 'clear' | 'undefined';
  store: 'store' | 'none';
  /** Where the image stands among the colour attachments. It also picks the barrier command. */
  order: 'first' | 'last';
}

function layoutsOf(kind: Kind): Layout[] {
  return LAYOUT_NAMES.filter((layout) => (LAYOUTS[layout].only ?? kind) === kind);
}

function bodyOf({ kind, store }: Journey, [subject, result]: number[]): Step[] {
  const write = kind === 'color' ? { writes: [subject] } : { depth: {}, stencil: {} };
  return [
    ...(kind === 'color' ? [] : [MAP_ASPECTS]),
    ...(store === 'none' ? [] : [draw({ ...write, discard: true }), BARRIER]),
    draw({ reads: kind === 'color' ? [subject] : [1, 2], writes: [result] }),
  ];
}

function caseOf(journey: Journey): Case {
  const { kind, before, during, after, initial, store, order } = journey;
  const color =
    kind === 'depth_stencil' ? ['result'] : order === 'first' ? ['subject', 'result'] : ['result', 'subject'];
  const begin = {
    color,
    depthStencil: kind === 'color' ? undefined : 'subject',
    load: { subject: initial === 'undefined' ? ('clear' as const) : ('load' as const) },
    store: { subject: store },
  };
  const command = order === 'first' ? 2 : 1;
  return {
    name: `${kind}.${before}.${during}.${after}.${initial}.${store}.${order}`,
    description:
      'An image goes through one layout, is drawn to and read in a second, and leaves through a third. Nothing may be lost.',
    rules: ['LAY-3', during === 'general' ? 'LAY-2' : 'LAY-1', ...(store === 'none' ? ['LS-4'] : [])],
    attachments: { subject: { ...(kind === 'depth_stencil' && DEPTH_STENCIL), layout: during, initial }, result: {} },
    steps: [
      transition({ image: 'subject', to: before, command }),
      ...pass(begin, ...bodyOf(journey, [color.indexOf('subject'), color.indexOf('result')])),
      transition({ image: 'subject', to: after, command }),
    ],
  };
}

function* journeys(): Generator<Journey> {
  for (const kind of KINDS) {
    const layouts = layoutsOf(kind);
    const axes = {
      order: ['first', 'last'],
      store: ['store', 'none'],
      initial: ['pattern', 'clear', 'undefined'],
      during: READABLE_LAYOUTS,
    } as const;
    for (const journey of crossed({ ...axes, before: layouts, after: layouts })) {
      if (journey.store === 'store' || journey.initial !== 'undefined') yield { kind, ...journey };
    }
  }
}

/** In the quick tier each layout comes before and after each layout of the pass, and the other axes take turns. */
function tierOf({ kind, before, during, after, initial, store, order }: Journey): SweepTier {
  const layouts = layoutsOf(kind);
  const turn = layouts.indexOf(before) + READABLE_LAYOUTS.indexOf(during);
  const offset = { pattern: 0, clear: 1, undefined: 2 }[initial];
  const isStored = initial === 'undefined' || (turn + offset) % 3 > 0;
  const isQuick =
    after === layouts[(turn + offset) % layouts.length] &&
    (store === 'store') === isStored &&
    (order === 'first') === (turn % 2 === 0);
  return isQuick ? 'quick' : 'full';
}

function* casesOf(tier: SweepTier): Generator<Case> {
  for (const journey of journeys()) if (tierOf(journey) === tier) yield caseOf(journey);
}

export const some = quick('layout.transition', () => casesOf('quick'));
export const others = full('layout.transition', () => casesOf('full'));
