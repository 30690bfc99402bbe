import type { Case } from '../../../suite/case/case';
import type { Mistake } from '../../../suite/case/mistake';
import { sweep, type Sweep } from '../../../suite/case/sweep';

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
  const prefix = `validation.${area}`;
  return sweep(prefix, 'quick', function* () {
    for (const { name, rule, mistake, twin, warnings, ...invalid } of make()) {
      const common = { ...twin, rules: [rule] };
      yield { ...common, name: `${prefix}.${name}.valid`, description: `Avoids this mistake: ${mistake}` };
      yield { ...common, name: `${prefix}.${name}.invalid`, description: mistake, warnings, invalid };
    }
  });
}
