import type { Observation } from './observation';

/** A case that cites many rules says little about each. */
function citations(observations: Observation[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { result, weight } of observations) {
    for (const id of result.rules) counts.set(id, (counts.get(id) ?? 0) + weight / result.rules.length ** 2);
  }
  return counts;
}

/**
 * Ranks the rules that a group of failures may point to. The likeliest is one that many of them cite, and few passes do.
 * Ties go to the smallest case's first.
 */
export function ruleRanker(passes: Observation[]): (group: Observation[], smallest: Observation) => string[] {
  const inPasses = citations(passes);
  return (group, smallest) => {
    const inGroup = citations(group);
    const fit = (id: string): number => {
      const failing = inGroup.get(id) ?? 0;
      return failing * Math.sqrt(failing / (failing + (inPasses.get(id) ?? 0)));
    };
    return [...new Set([...smallest.result.rules, ...inGroup.keys()])].sort((a, b) => fit(b) - fit(a));
  };
}
