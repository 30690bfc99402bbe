import { closest, distance } from 'fastest-levenshtein';

/** The option that `given` may be a slip for. */
export function nearest(given: string, options: readonly string[]): string | undefined {
  if (options.length === 0) return undefined;
  const option = closest(given, options);
  return distance(given, option) <= Math.max(2, given.length / 2) ? option : undefined;
}

/** A hint to end a message with: the nearest option if one is near, else the first few. */
export function suggestion(given: string, options: readonly string[]): string {
  if (options.length === 0) return 'None is declared.';
  const meant = nearest(given, options);
  if (meant !== undefined) return `Did you mean "${meant}"?`;
  return `Use one of: ${options.slice(0, 12).join(', ')}${options.length > 12 ? ', …' : ''}.`;
}
