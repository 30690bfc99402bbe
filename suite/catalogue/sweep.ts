import type { Case } from '../case/case';

export type Tier = 'quick' | 'full';

/** A lazy generator of cases. Every Sweep that a TypeScript file under cases/ exports is part of the suite. */
export interface Sweep {
  /** How every name starts, such as `remap.orders`. A pattern that cannot match it never runs the generator. */
  prefix: string;
  /** `full` holds the `quick` sweeps too. */
  tier: Tier;
  cases(): Iterable<Case>;
}

export function sweep(prefix: string, tier: Tier, cases: () => Iterable<Case>): Sweep {
  return { prefix, tier, cases };
}

export function isSweep(value: unknown): value is Sweep {
  return typeof value === 'object' && value !== null && 'prefix' in value && 'cases' in value;
}
