import { setFlagsFromString } from 'node:v8';

/** How much bytecode a function runs before V8 thinks of optimising it. The first is V8's own. */
const BUDGET = { usual: 66 * 1024, tuned: 1_000_000 };

let isTuned = false;

function setBudget(name: keyof typeof BUDGET): void {
  // Later versions have no such flag.
  if (!process.versions.node.startsWith('20.')) return;
  setFlagsFromString(`--interrupt-budget=${BUDGET[name]}`);
  isTuned = name === 'tuned';
}

/** Node 20 spends more time optimising our code than that saves, and takes it from the workers' cores. */
export function optimiseOnlyHottestCode(): void {
  setBudget('tuned');
}

/** V8 refuses bytecode that was made under other flags, be it ours or that of Node's own modules. */
export function withUsualFlags<Result>(load: () => Result): Result {
  if (!isTuned) return load();
  setBudget('usual');
  try {
    return load();
  } finally {
    setBudget('tuned');
  }
}
