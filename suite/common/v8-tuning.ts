import { setFlagsFromString } from 'node:v8';

/**
 * Node 20 spends more time optimising our code than that saves, and takes it from the workers' cores. Later
 * versions have no such flag. Call it after the imports, which a changed flag would slow down.
 */
export function optimiseOnlyHottestCode(): void {
  if (process.versions.node.startsWith('20.')) setFlagsFromString('--interrupt-budget=1000000');
}
