import type { Plan } from './plan';

/** A plan as the executor takes it: one call a line, so that it parses only those that it has not just seen. */
export function linesOf({ formatVersion, device, readbacks, passThrough, calls }: Plan): string {
  return [{ formatVersion, device, readbacks, passThrough }, ...calls].map((part) => JSON.stringify(part)).join('\n');
}
