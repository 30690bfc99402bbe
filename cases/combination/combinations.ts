// Each sequence with every one, two and three traits. A name lists its traits, so a failure says which features met.
import type { Case } from '../../suite/case/case';
import { full, quick } from '../support/sweeps';
import { cook, SEQUENCES } from './recipe';
import { TRAITS, type Trait } from './traits';

function clash(first: Trait, second: Trait): boolean {
  return (
    first.axis === second.axis || !!first.excludes?.includes(second.name) || !!second.excludes?.includes(first.name)
  );
}

function* choices(traits: Trait[], count: number): Generator<Trait[]> {
  if (count === 0) {
    yield [];
    return;
  }
  for (const [place, first] of traits.entries()) {
    const compatible = traits.slice(place + 1).filter((trait) => !clash(first, trait));
    for (const rest of choices(compatible, count - 1)) yield [first, ...rest];
  }
}

function* combinations(counts: number[], golden?: 'model'): Generator<Case> {
  for (const [sequence, makeRecipe] of Object.entries(SEQUENCES)) {
    const suitable = TRAITS.filter(({ excludes }) => !excludes?.includes(sequence));
    for (const count of counts) {
      for (const traits of choices(suitable, count)) {
        const recipe = { ...makeRecipe(), golden };
        for (const trait of traits) trait.apply(recipe);
        recipe.rules.push(...traits.map(({ rule }) => rule));
        yield cook([sequence, ...traits.map(({ name }) => name)].join('.'), recipe);
      }
    }
  }
}

export const pairs = quick('combination', () => combinations([0, 1, 2]));
export const triples = full('combination', () => combinations([3], 'model'));
