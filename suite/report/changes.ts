// How a run differs from an earlier one. The terminal and the report's page both use this.
import { groupBy } from '../common/groups';
import type { Status } from '../judge/verdict';
import { isFailure, type RunResults, describeDriver } from '../runner/results';
import { oneLine } from './text';

/** How a result differs from the other run's, with its label. */
export const CHANGES = {
  regressed: 'Newly failing',
  fixed: 'Fixed',
  changed: 'Other change',
  added: 'Only in this run',
  removed: 'Only in the other run',
  same: 'Unchanged',
} as const;
export type Change = keyof typeof CHANGES;

const MOST_NAMED = 3;

export function changeOf(before: Status | undefined, now: Status): Change {
  if (before === undefined) return 'added';
  if (before === now) return 'same';
  if (isFailure(now) && !isFailure(before)) return 'regressed';
  return isFailure(before) && now === 'pass' ? 'fixed' : 'changed';
}

/** The counts in one line, and then the names of those whose status changed: the first few, unless `showsAll`. */
export function describeChanges({ cases }: RunResults, earlier: RunResults, showsAll = false): string[] {
  const unpaired = new Map(earlier.cases.map(({ name, status }) => [name, status]));
  const groups = new Map(groupBy(cases, ({ name, status }) => [changeOf(unpaired.get(name), status)]));
  for (const { name } of cases) unpaired.delete(name);
  const countOf = (change: string): number =>
    change === 'removed' ? unpaired.size : (groups.get(change)?.length ?? 0);
  const counts = Object.entries(CHANGES)
    .filter(([change]) => countOf(change) > 0 || change === 'regressed' || change === 'fixed')
    .map(([change, label]) => `${countOf(change)} ${label.toLowerCase()}`);
  const named = (['regressed', 'fixed', 'changed'] as const).flatMap((change) => {
    const names = (groups.get(change) ?? []).map(({ name }) => name);
    if (showsAll) return names.map((name) => `  ${CHANGES[change]}: ${name}`);
    const rest = names.splice(MOST_NAMED).length;
    return names.length > 0 ? [`  ${CHANGES[change]}: ${names.join(', ')}${rest ? ` and ${rest} more` : ''}`] : [];
  });

  return [oneLine(`Compared with the run on ${describeDriver(earlier.device)}: ${counts.join(', ')}.`), ...named];
}
