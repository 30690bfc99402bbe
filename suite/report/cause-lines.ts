// What every report says of the causes, in the same words.
import type { Cause } from '../causes/causes';
import { oneLine, plural, shortened } from './text';

/** A reason that the suite does not know may be of any length. */
const LONGEST_SUMMARY = 400;

export function causesHeading(causes: Cause[]): string {
  const failures = causes.reduce((sum, { cases }) => sum + cases.length, 0);
  return `${plural(failures, 'unexpected failure')}, with ${plural(causes.length, 'likely cause')}`;
}

export function causeLine({ summary }: Cause, place: number): string {
  return `Cause ${place + 1}: ${shortened(oneLine(summary), LONGEST_SUMMARY)}`;
}
