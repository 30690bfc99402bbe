// deqp-runner's two tables. They hold only names, statuses and numbers, so nothing needs quoting.
import { ALL_CHECKS, type Checks } from '../plan/checks';
import { leftOutComments, wordOfStatus } from '../runner/expectations/baseline';
import { type CaseResult, isFailure } from '../runner/results';

function deqpStatus({ status, expected, baseline, flake }: CaseResult): string {
  if (flake) return 'KnownFlake';
  if (expected) return isFailure(status) ? 'ExpectedFail' : wordOfStatus(status);
  const isImprovement = !isFailure(status) || (status === 'fail' && baseline !== undefined);
  return isImprovement ? `UnexpectedImprovement(${wordOfStatus(status)})` : wordOfStatus(status);
}

/** deqp-runner passes over comments. A table with no row stays empty, as scripts test for that. */
function table(rows: string[], checks: Checks): string {
  return rows.length > 0 ? `${[...leftOutComments(checks), ...rows].join('\n')}\n` : '';
}

export function resultsCsv(cases: CaseResult[], checks = ALL_CHECKS): string {
  return table(
    cases.map((result) => `${result.name},${deqpStatus(result)},${result.seconds}`),
    checks,
  );
}

export function failuresCsv(cases: CaseResult[], checks = ALL_CHECKS): string {
  return table(
    cases.flatMap((result) => (result.expected ? [] : [`${result.name},${deqpStatus(result)}`])),
    checks,
  );
}
