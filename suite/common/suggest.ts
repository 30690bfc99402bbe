import { closest, distance } from 'fastest-levenshtein';

/** A hint to end a message with: the nearest option if one is near, else the first few. */
export function suggestion(given: string, options: readonly string[]): string {
  if (options.length === 0) return 'None is declared.';
  const nearest = closest(given, options);
  if (distance(given, nearest) <= Math.max(2, given.length / 2)) return `Did you mean "${nearest}"?`;
  return `Use one of: ${options.slice(0, 12).join(', ')}${options.length > 12 ? ', …' : ''}.`;
}
