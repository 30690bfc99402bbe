// The deferred sequence on eight attachments, with each trait. Drivers pack their maps into words, and run out of bits.
import type { Case } from '../../suite/case/case';
import { alike } from '../support/steps';
import { quick } from '../support/sweeps';
import { ABC, MIXED_TRIO } from '../support/trio';
import { caseOf, SEQUENCES, type Outline } from './outline';
import { TRAITS, withTraits } from './traits';

const BYSTANDERS = [...'defgh'];
const FIRST_LOCATIONS = [3, 6, 5, 4, 7, 2, 0, 1];
const LATER_LOCATIONS = [6, 4, 0, 1, 2, 3, 7, 5];
/** These two are written for three attachments. */
const NARROW_TRAITS = ['null_view', 'consecutive'];

/** The attachments that traits know by name come last, and the eighth is both read and written. */
function wideOutline(): Outline {
  return {
    ...SEQUENCES.deferred(),
    description: 'Eight attachments are written under one map, and the last three are read under others.',
    attachments: { ...alike(BYSTANDERS), ...MIXED_TRIO },
    begin: { color: [...BYSTANDERS, ...ABC] },
    phases: [
      { locations: FIRST_LOCATIONS, draw: { writes: FIRST_LOCATIONS } },
      {
        locations: LATER_LOCATIONS,
        // Index 3 is left for depth or stencil.
        inputs: { map: [5, 7, 'unused', 6, 4, 1, 2, 0] },
        draw: { reads: [1, 2, 0], writes: [5], scissor: [1, 1, 5, 3] },
      },
    ],
  };
}

export const wide = quick('combination.deferred.wide', function* (): Generator<Case> {
  yield caseOf('plain', wideOutline());
  for (const trait of TRAITS.filter(({ name }) => !NARROW_TRAITS.includes(name))) {
    yield caseOf(trait.name, withTraits(wideOutline(), [trait]));
  }
});
