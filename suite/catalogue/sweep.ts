import type { Case } from '../case/case';

/** No sweep is in the smoke tier as a whole. That is a list of cases of the quick tier. */
export type SweepTier = 'quick' | 'full';

/** Whether anyone may want the case of this name. A sweep whose cases are dear to make can ask first. */
export type IsWanted = (caseName: string) => boolean;

/** A lazy generator of cases. Every Sweep that a TypeScript file under cases/ exports is part of the suite. */
export interface Sweep {
  /** How every name starts, such as `remap.orders`. A pattern that cannot match it never runs the generator. */
  prefix: string;
  /** `full` holds the `quick` sweeps too. */
  tier: SweepTier;
  cases(isWanted?: IsWanted): Iterable<Case>;
}

export function sweep(prefix: string, tier: SweepTier, cases: Sweep['cases']): Sweep {
  return { prefix, tier, cases };
}

export function isSweep(value: unknown): value is Sweep {
  return typeof value === 'object' && value !== null && 'prefix' in value && 'cases' in value;
}
