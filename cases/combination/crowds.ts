// Many traits at once. A few such cases hold most triples, where the pairs miss a bug that needs three features.
import type { Case } from '../../suite/case/case';
import { hashOfText } from '../../suite/scenario/hash';
import { quick } from '../support/sweeps';
import { caseOf, SEQUENCES } from './outline';
import { areCompatible, nameOf, TRAITS, withTraits, type Trait } from './traits';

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

function mayCrowd(sequence: string, traits: Trait[]): boolean {
  const has = (name: string): boolean => traits.some((trait) => trait.name === name);
  return areCompatible(sequence, traits) && !BLINDING.some((names) => names.every(has));
}

/** Adds one trait, or none, from each other axis. A hash chooses. */
function crowdAround(sequence: string, core: Trait[]): Trait[] {
  const crowd = [...core];
  for (const axis of FREE_AXES) {
    const options = MEMBERS.filter((trait) => trait.axis === axis && mayCrowd(sequence, [...crowd, trait]));
    const hash = hashOfText([sequence, axis, ...core.map(({ name }) => name)].join()) >>> 8;
    const chosen = options.at(hash % (options.length + 1));
    if (chosen) crowd.push(chosen);
  }
  return MEMBERS.filter((trait) => crowd.includes(trait));
}

export const crowds = quick('combination.crowd', function* (): Generator<Case> {
  const cores = COMPILED.flatMap((first, place) => [
    [first],
    ...COMPILED.slice(place + 1).map((second) => [first, second]),
  ]);
  for (const [sequence, makeOutline] of Object.entries(SEQUENCES)) {
    // Each crowd needs pipelines of its own, so only one sequence takes two compiled traits.
    const most = sequence === 'deferred' ? 2 : 1;
    for (const core of cores.filter((traits) => traits.length <= most && mayCrowd(sequence, traits))) {
      const crowd = crowdAround(sequence, core);
      yield caseOf(nameOf(sequence, crowd), withTraits(makeOutline(), crowd));
    }
  }
});
