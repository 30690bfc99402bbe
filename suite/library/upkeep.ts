// Checks cases and keeps their goldens. The model and the routes load on first use, as a run does without them.
import { isCaseFile } from '../catalogue/catalogue';
import { CannotRun } from '../common/errors';
import { GoldenStore } from '../golden/store';
import { checkOptions } from './check-options';
import type { CaseSource, SelectionOptions } from './options';

const goldens = (): typeof import('./goldens') => require('./goldens');

/**
 * Finds the mistakes that show without a driver, in case files, cases and sweeps. Throws CannotRun, with its place, at the
 * first. Returns the warnings.
 */
export function checkCases(options: Required<Pick<SelectionOptions, 'cases'>>): string[] {
  checkOptions(options);
  if (!options.cases?.length) throw new CannotRun('no case was given');
  return (require('./check') as typeof import('./check')).checkSources(options.cases);
}

/** The sources that can have goldens, where none means the whole suite. Nothing if there are only others. */
function checkedSelectors(options: Pick<SelectionOptions, 'cases'>): string[] | undefined {
  checkOptions(options);
  if (!options.cases) return [];
  const isOwn = (source: CaseSource): boolean => typeof source !== 'string' || isCaseFile(source);
  const own = options.cases.filter(isOwn);
  // A mistake in a shader would otherwise go unseen, or be laid at a driver's door.
  if (own.length > 0 || options.cases.length === 0) checkCases({ cases: own });
  const selectors = options.cases.filter((source) => typeof source === 'string');
  return selectors.length > 0 ? selectors : undefined;
}

/** Compares goldens with the reference model. Gives how many it looked at, and a line for each that is out of date. */
export function verifyGoldens(options: Pick<SelectionOptions, 'cases'>): { count: number; problems: string[] } {
  const selectors = checkedSelectors(options);
  return selectors ? goldens().verifyGoldens(selectors, new GoldenStore()) : { count: 0, problems: [] };
}

/** Writes the golden of each case file beside it. Resolves to a line for each file that changed. */
export async function updateGoldens(
  options: Pick<SelectionOptions, 'cases'> & { onNotice?(text: string): void },
): Promise<string[]> {
  const selectors = checkedSelectors(options);
  return selectors ? goldens().updateGoldens(selectors, new GoldenStore(), options.onNotice ?? console.error) : [];
}
