import type { Case } from '../../../suite/case/case';
import type { Mistake } from '../../../suite/case/mistake';
import type { Sweep } from '../../../suite/catalogue/sweep';
import { quick } from '../../support/sweeps';

/** The valid case that a mistake is made in. */
export type Twin = Omit<Case, 'name' | 'description' | 'rules' | 'invalid'>;

export interface Pair extends Mistake {
  name: string;
  rule: string;
  /** What the invalid case does wrong, as a sentence. */
  mistake: string;
  twin: Twin;
  /** The warnings that come with the mistake. */
  warnings?: string[];
}

/** Each pair gives `validation.AREA.NAME.valid`, which renders, and `.invalid`, which is the same plus the mistake. */
export function pairs(area: string, make: () => Iterable<Pair>): Sweep {
  return quick(`validation.${area}`, function* () {
    for (const { name, rule, mistake, twin, warnings, ...invalid } of make()) {
      const common = { ...twin, rules: [rule] };
      yield { ...common, name: `${name}.valid`, description: `Avoids this mistake: ${mistake}` };
      yield { ...common, name: `${name}.invalid`, description: mistake, warnings, invalid };
    }
  });
}
