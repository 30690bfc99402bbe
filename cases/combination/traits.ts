// The features that remapping and reading are crossed with. Traits of one axis exclude each other.
import { each, NEXT_PRIMARY, SECONDARY } from '../support/steps';
import { ABC } from '../support/trio';
import {
  afterAnotherPass,
  attaching,
  beginning,
  blending,
  building,
  clearing,
  drawing,
  inSecondaries,
  inTurn,
  multisampling,
  ordering,
  resolving,
  setting,
  storing,
  testing,
  withImageBarriers,
  withNullView,
  type Change,
} from './changes';
import type { Outline } from './outline';

export interface Trait {
  name: string;
  axis: string;
  rule: string;
  /** The traits and sequences with which it would be invalid, or would change nothing. */
  excludes?: string[];
  apply: Change;
}

export const trait = (name: string, axis: string, rule: string, apply: Change, excludes?: string[]): Trait => ({
  name,
  axis,
  rule,
  apply,
  excludes,
});

/** In the order in which they apply, which is also the order of a name. */
export const TRAITS: Trait[] = [
  trait('depth', 'tests', 'DS-7', testing('depth', { depth: {} }, { depth: { compare: 'less', write: false } })),
  trait(
    'stencil',
    'tests',
    'DS-2',
    testing(
      'stencil',
      { stencil: { reference: 200 }, discard: true },
      { stencil: { compare: 'equal', reference: 200, pass: 'keep' } },
    ),
  ),
  trait('multisample', 'samples', 'MS-1', multisampling),
  trait('resolve', 'samples', 'MS-4', inTurn(multisampling, resolving)),
  trait('multiview', 'layers', 'MV-1', inTurn(setting({ layers: 3 }), beginning({ viewMask: 0b101 }))),
  trait('layered', 'layers', 'MV-2', setting({ layers: 2 })),
  trait('blend', 'blend', 'LOC-11', blending),
  trait('masks', 'masks', 'LOC-12', ({ phases }) => {
    for (const { draw } of phases) draw.mask = draw.writes?.length === 1 ? { c: 'gb' } : { a: 'rg', b: 'ba', c: 'gb' };
  }),
  trait('write_enable', 'enables', 'LOC-13', drawing({ disable: ['a'] })),
  trait('ordered', 'order', 'ROA-1', ordering, ['remap_only', 'shader_objects', 'storage']),
  trait('storage', 'storage', 'STO-4', storing, [
    'set_once',
    'remap_only',
    'multisample',
    'resolve',
    'multiview',
    'layered',
  ]),
  trait('null_view', 'views', 'LOC-5', withNullView),
  trait('mip_level', 'level', 'IDX-13', ({ attachments }) => (attachments.b = { ...attachments.b, mipLevel: 1 }), [
    'multisample',
    'resolve',
  ]),
  trait('base_layer', 'base', 'IDX-13', attaching({ baseLayer: 2 })),
  trait('offset_area', 'area', 'IDX-13', beginning({ area: [1, 1, 5, 3] })),
  trait('general', 'layout', 'LAY-2', attaching({ layout: 'general' })),
  trait('loaded', 'load', 'LS-1', beginning({ load: each(ABC, 'load') }), ['consecutive']),
  trait('cleared', 'clear', 'BAR-8', clearing),
  trait('image_barriers', 'barrier', 'BAR-4', withImageBarriers),
  trait('consecutive', 'passes', 'LOC-10', afterAnotherPass),
  trait('suspended', 'suspension', 'SUS-1', setting({ suspension: [] })),
  trait('next_primary', 'suspension', 'SUS-2', setting({ suspension: [NEXT_PRIMARY] })),
  trait('secondaries', 'commands', 'SEC-1', inSecondaries),
  trait('whole_secondary', 'commands', 'SEC-5', ({ beforePass }) => beforePass.unshift(SECONDARY)),
  trait('libraries', 'pipelines', 'PIPE-3', building({ pipelines: 'libraries' })),
  trait('optimized', 'pipelines', 'PIPE-3', building({ pipelines: 'optimized_libraries' })),
  trait('shader_objects', 'pipelines', 'PIPE-5', building({ pipelines: 'shader_objects' }), [
    'dynamic_blend',
    'multiview',
  ]),
  trait('dynamic_blend', 'state', 'LOC-11', building({ dynamicBlend: true })),
  trait('bind_first', 'binding', 'PIPE-1', building({ bindFirst: true })),
  trait('core', 'entry', 'FEAT-4', building({ entryPoints: 'core' })),
];

export function areCompatible(sequence: string, traits: Trait[]): boolean {
  const names = [sequence, ...traits.map(({ name }) => name)];
  const axes = new Set(traits.map(({ axis }) => axis));
  return axes.size === traits.length && !traits.some(({ excludes }) => excludes?.some((name) => names.includes(name)));
}

/** Alters the outline, which must therefore be a fresh one, and returns it. */
export function withTraits(outline: Outline, traits: Trait[]): Outline {
  for (const { apply, rule } of traits) {
    apply(outline);
    outline.rules.push(rule);
  }
  return outline;
}

/** A name lists its traits, so that a failure says which features met. */
export function nameOf(sequence: string, traits: Trait[]): string {
  return [sequence, ...traits.map(({ name }) => name)].join('.');
}
