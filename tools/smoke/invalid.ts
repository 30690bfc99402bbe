// Invalid cases test the validation layer and cover nothing of a driver, so they get only a small sample.
import { selectCases } from '../../suite/catalogue/catalogue';
import { totalCost } from './cost';
import type { Candidate, Problem } from './choose';

const MOST_TOPICS = 6;

const coldCostOf = (candidate: Candidate): number => totalCost([candidate]).cold;

/** The cheapest of a few topics, such as `validation.barrier`, among those that work on every device and in the layer. */
export function invalidSample({ candidates, shares }: Problem): Candidate[] {
  const cases = new Map(Array.from(selectCases([], 'quick'), (entry) => [entry.name, entry.make().case]));
  const cheapest = new Map<string, Candidate>();
  for (const candidate of candidates) {
    const { invalid } = cases.get(candidate.name) ?? {};
    if (!invalid || invalid.missed || candidate.devices.length < shares.length) continue;
    const topic = candidate.name.split('.', 3).join('.');
    const rival = cheapest.get(topic);
    if (!rival || coldCostOf(candidate) < coldCostOf(rival)) cheapest.set(topic, candidate);
  }
  return [...cheapest.values()].sort((first, second) => coldCostOf(first) - coldCostOf(second)).slice(0, MOST_TOPICS);
}
