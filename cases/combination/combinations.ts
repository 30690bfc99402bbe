// Each sequence with every one, two and three traits.
import type { Case } from '../../suite/case/case';
import type { IsWanted } from '../../suite/catalogue/sweep';
import { full, quick } from '../support/sweeps';
import { caseOf, SEQUENCES } from './outline';
import { areCompatible, nameOf, TRAITS, withTraits, type Trait } from './traits';

function* choices(sequence: string, candidates: Trait[], count: number, chosen: Trait[] = []): Generator<Trait[]> {
  if (chosen.length === count) {
    yield chosen;
    return;
  }
  for (const [place, trait] of candidates.entries()) {
    const traits = [...chosen, trait];
    if (areCompatible(sequence, traits)) yield* choices(sequence, candidates.slice(place + 1), count, traits);
  }
}

function* combinations(isWanted: IsWanted, counts: number[], golden?: 'model'): Generator<Case> {
  for (const [sequence, makeOutline] of Object.entries(SEQUENCES)) {
    for (const count of counts) {
      for (const traits of choices(sequence, TRAITS, count)) {
        const name = nameOf(sequence, traits);
        if (isWanted(name)) yield caseOf(name, withTraits({ ...makeOutline(), golden }, traits));
      }
    }
  }
}

export const pairs = quick('combination', (isWanted) => combinations(isWanted, [0, 1, 2]));
export const triples = full('combination', (isWanted) => combinations(isWanted, [3], 'model'));
