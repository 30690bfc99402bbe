// Invalid cases test the validation layer and cover nothing of a driver, so they get only a small sample.
import { selectCases } from '../../suite/catalogue/catalogue';
import { totalCost } from './cost';
import type { Candidate, Problem } from './choose';

/** The cheapest of each topic, such as `validation.barrier`, among those that work on every device and in the layer. */
export function invalidSample({ candidates, shares }: Problem): Candidate[] {
  const cases = new Map(Array.from(selectCases([], 'quick'), (entry) => [entry.name, entry.make().case]));
  const cheapest = new Map<string, Candidate>();
  for (const candidate of candidates) {
    const { invalid } = cases.get(candidate.name) ?? {};
    if (!invalid || invalid.missed || candidate.devices.length < shares.length) continue;
    const topic = candidate.name.split('.', 3).join('.');
    const rival = cheapest.get(topic);
    if (!rival || totalCost([candidate]) < totalCost([rival])) cheapest.set(topic, candidate);
  }
  return [...cheapest.values()];
}
