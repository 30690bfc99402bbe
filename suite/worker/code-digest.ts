// Tells one build of the worker from another, for the sake of the plans that it keeps.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { packageRoot } from '../common/paths';

/** The build writes it into dist/worker.js. Elsewhere there is none. */
declare const WORKER_DIGEST: string | undefined;

export function digestOfThisWorker(): string | undefined {
  return typeof WORKER_DIGEST === 'string' ? WORKER_DIGEST : undefined;
}

export function digestOfBuiltWorker(): string | undefined {
  return /^const WORKER_DIGEST = '(\w+)'/m.exec(readFileSync(path.join(packageRoot, 'dist/worker.js'), 'utf8'))?.[1];
}
