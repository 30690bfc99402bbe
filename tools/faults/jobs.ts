import type { Tier } from '../../suite/catalogue/catalogue';
import { jobsOf, vuidsOf, type Job } from '../../suite/catalogue/job';
import type { Shard } from '../../suite/runner/results';
import { select } from '../../suite/runner/selection';
import type { Stack } from '../../suite/stack/stack';
import { capabilitiesOf } from '../fuzz/device';
import { knownFindingsOf } from '../fuzz/findings/known';
import { CaseFilter } from '../fuzz/case-filter';
import { CaseGenerator } from '../fuzz/generate/generator';

/** The cases of a tier that reach the driver. The others are stopped by the validation layer. */
export function validJobs(patterns: string[] = [], tier: Tier = 'quick', shard?: Shard): Job[] {
  return [...select(patterns, tier, shard)].map((entry) => entry.make()).filter((job) => vuidsOf(job).length === 0);
}

/** The cases that `localread fuzz` would run on the device that the stack reports. */
export function randomJobs(stack: Stack, seed: number, count: number): Job[] {
  const generator = new CaseGenerator(seed, new CaseFilter(capabilitiesOf(stack), knownFindingsOf(stack.driver)));
  return Array.from({ length: count }, (_, index) => jobsOf(generator.caseAt(index))[0]);
}
