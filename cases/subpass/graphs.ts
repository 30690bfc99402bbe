// Graphs of subpasses, ported to local read as the extension's proposal describes. Subpass i writes attachment i.
import type { AttachmentSpec, Case, Slot, Step } from '../../suite/case/case';
import type { SweepTier } from '../../suite/catalogue/sweep';
import { DEPTH } from '../support/depth';
import {
  alike,
  BARRIER,
  draw,
  EVERY_ROUTE,
  inputs,
  letters,
  locations,
  pass,
  SMALL,
  WITH_SUBPASSES,
  type Fields,
} from '../support/steps';
import { crossed, full, quick, rotated, upTo } from '../support/sweeps';

/** The attachments that a subpass reads. Those that it neither reads nor writes are preserved. */
const GRAPHS: Record<string, (subpass: number, count: number) => number[]> = {
  chain: (subpass) => upTo(subpass).slice(-1),
  fan_out: (subpass) => upTo(subpass).slice(0, 1),
  fan_in: (subpass, count) => (subpass === count - 1 ? upTo(subpass) : []),
  diamond: (subpass, count) =>
    subpass === count - 1 && count > 2 ? upTo(subpass).slice(1) : upTo(subpass).slice(0, 1),
  preserved: (subpass, count) =>
    subpass === count - 1 && count > 2 ? [subpass - 1, 0] : upTo(subpass).slice(1).slice(-1),
};

interface Variant {
  /** Attachments that the subpass does not write lose their location, instead of being masked. */
  unmaps?: boolean;
  /** For every colour attachment but the last, which is the result. */
  intermediate?: AttachmentSpec;
  every?: AttachmentSpec;
  draw?: Fields<'draw'>;
  begin?: Fields<'begin'>;
  more?: Partial<Case>;
}

const VARIANTS: Record<string, Variant> = {
  masked: { more: { routes: EVERY_ROUTE } },
  read_without_location: { unmaps: true },
  transient: { intermediate: { transient: true } },
  depth_tested: { begin: { depthStencil: 'z' }, draw: { depth: { compare: 'less', write: false } } },
  multisample: { every: { samples: 4 }, draw: { perSample: true } },
  multiview: { begin: { viewMask: 0b11 }, more: { layers: 2 } },
};

function graphCase(graph: string, count: number, variantName: string): Case {
  const variant = VARIANTS[variantName];
  const names = letters(count);
  const subpassSteps = (subpass: number): Step[] => {
    const sources = GRAPHS[graph](subpass, count);
    const locationOf = (place: number, slot: number): Slot => (variant.unmaps && place !== subpass ? 'unused' : slot);
    return [
      ...(sources.length > 0 ? [BARRIER] : []),
      locations(rotated(upTo(count), count - subpass).map((slot, place) => locationOf(place, slot))),
      inputs(upTo(count).map((place) => (sources.includes(place) ? sources.indexOf(place) : 'unused'))),
      draw({ reads: upTo(sources.length), writes: [0], ...variant.draw }),
    ];
  };
  return {
    name: `${graph}.of_${count}.${variantName}`,
    description: 'A graph of subpasses and its port to local read, with the same shaders. Both answer to the model.',
    rules: ['SUB-1'],
    routes: WITH_SUBPASSES,
    size: SMALL,
    attachments: {
      ...alike(names, { ...variant.every, ...variant.intermediate }),
      [names[count - 1]]: { ...variant.every },
      ...(variant.begin?.depthStencil && { z: { ...DEPTH, check: false } }),
    },
    steps: pass({ color: names, ...variant.begin }, ...upTo(count).flatMap(subpassSteps)),
    ...variant.more,
  };
}

function* graphsOf(tier: SweepTier): Generator<Case> {
  for (const { variant, count, graph } of crossed({
    variant: Object.keys(VARIANTS),
    count: [2, 3, 4, 5, 6, 7, 8],
    graph: Object.keys(GRAPHS),
  })) {
    // With two subpasses, every graph is the chain.
    if (count === 2 && graph !== 'chain') continue;
    const tierOfGraph = variant === 'masked' || count === 4 ? 'quick' : 'full';
    if (tierOfGraph === tier) yield graphCase(graph, count, variant);
  }
}

export const some = quick('subpass.graph', () => graphsOf('quick'));
export const others = full('subpass.graph', () => graphsOf('full'));
