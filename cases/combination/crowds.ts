// Many traits at once. A few such cases hold most triples, where the pairs miss a bug that needs three features.
import type { Case } from '../../suite/case/case';
import { hashOfText } from '../../suite/case/hash';
import { crossed, quick } from '../support/sweeps';
import { cook, SEQUENCES } from './recipe';
import { TRAITS, type Trait } from './traits';

/** Traits of these axes change what a driver compiles. A crowd has at most two, so it shares its shaders with a pair. */
const COMPILED_AXES = ['tests', 'samples', 'layers', 'blend', 'masks', 'enables', 'order', 'storage', 'views'];

/** Traits that meet a bug or a limit of a bundled driver, or a gap of the layer, which would hide the rest of a crowd. */
const BLINDING = [
  ['layered'],
  ['shader_objects'],
  ['multisample', 'offset_area'],
  ['resolve', 'offset_area'],
  ['resolve', 'multiview'],
  ['multiview', 'image_barriers'],
  ['secondaries', 'suspended'],
  ['secondaries', 'next_primary'],
  ...['depth', 'stencil', 'multisample', 'resolve'].map((name) => ['core', name]),
];

/** A crowd's name lists its traits and must not change, so a new trait joins only crowds of a new sweep. */
const MEMBER_NAMES = `depth stencil multisample resolve multiview layered blend masks write_enable ordered storage
  null_view mip_level base_layer offset_area general loaded cleared image_barriers consecutive suspended
  next_primary secondaries whole_secondary libraries optimized shader_objects dynamic_blend bind_first core`.split(
  /\s+/,
);
const MEMBERS = TRAITS.filter(({ name }) => MEMBER_NAMES.includes(name));
const COMPILED = MEMBERS.filter(({ axis }) => COMPILED_AXES.includes(axis));
const FREE_AXES = [...new Set(MEMBERS.map(({ axis }) => axis))].filter((axis) => !COMPILED_AXES.includes(axis));

function getAlong(sequence: string, traits: Trait[]): boolean {
  const names = [sequence, ...traits.map(({ name }) => name)];
  return (
    new Set(traits.map(({ axis }) => axis)).size === traits.length &&
    !traits.some(({ excludes }) => excludes?.some((name) => names.includes(name))) &&
    !BLINDING.some((together) => together.every((name) => names.includes(name)))
  );
}

/** Adds one trait, or none, from each other axis. A hash chooses. */
function crowdAround(sequence: string, core: Trait[]): Trait[] {
  const crowd = [...core];
  for (const axis of FREE_AXES) {
    const options = MEMBERS.filter((trait) => trait.axis === axis && getAlong(sequence, [...crowd, trait]));
    const hash = hashOfText([sequence, axis, ...core.map(({ name }) => name)].join()) >>> 8;
    crowd.push(...options.slice(hash % (options.length + 1)).slice(0, 1));
  }
  return MEMBERS.filter((trait) => crowd.includes(trait));
}

export const crowds = quick('combination.crowd', function* (): Generator<Case> {
  const cores = crossed({ first: COMPILED, second: COMPILED })
    .filter(({ first, second }) => COMPILED.indexOf(first) <= COMPILED.indexOf(second))
    .map(({ first, second }) => [...new Set([first, second])]);
  for (const [sequence, makeRecipe] of Object.entries(SEQUENCES)) {
    // Each crowd needs pipelines of its own, so only one sequence takes two compiled traits.
    const most = sequence === 'deferred' ? 2 : 1;
    for (const core of cores.filter((traits) => traits.length <= most && getAlong(sequence, traits))) {
      const recipe = makeRecipe();
      const crowd = crowdAround(sequence, core);
      for (const trait of crowd) trait.apply(recipe);
      recipe.rules.push(...crowd.map(({ rule }) => rule));
      yield cook([sequence, ...crowd.map(({ name }) => name)].join('.'), recipe);
    }
  }
});
