// A whole sequence in one part of a suspended pass. The pairs have a barrier on each side of the break, so either hides
// the loss of the other.
import type { Case } from '../../suite/case/case';
import { RESUME, SUSPEND } from '../support/steps';
import { crossed, quick } from '../support/sweeps';
import { caseOf, SEQUENCES } from './outline';
import { TRAITS, withTraits } from './traits';

const UNSUSPENDED = TRAITS.filter(({ axis }) => axis !== 'suspension');

export const onePart = quick('combination.deferred.one_part', function* (): Generator<Case> {
  for (const { part, trait } of crossed({ part: ['first', 'last'], trait: UNSUSPENDED })) {
    // The layer refuses a secondary in a part that will be suspended.
    if (part === 'first' && trait.name === 'secondaries') continue;
    const outline = withTraits(SEQUENCES.deferred(), [trait]);
    const whole = caseOf(`${part}.${trait.name}`, { ...outline, rules: [...outline.rules, 'SUS-2'] });
    const { steps } = whole;
    const breakAt = part === 'first' ? steps.length - 1 : steps.findLastIndex(({ op }) => op === 'begin') + 1;
    yield { ...whole, steps: steps.toSpliced(breakAt, 0, SUSPEND, RESUME) };
  }
});
