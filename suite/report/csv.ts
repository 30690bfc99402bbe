// deqp-runner's two tables. They hold only names, statuses and numbers, so nothing needs quoting.
import { wordOfStatus } from '../runner/baseline';
import { type CaseResult, isFailure } from '../runner/results';

function deqpStatus({ status, expected, baseline, flake }: CaseResult): string {
  if (flake) return 'KnownFlake';
  if (expected) return isFailure(status) ? 'ExpectedFail' : wordOfStatus(status);
  const isImprovement = !isFailure(status) || (status === 'fail' && baseline !== undefined);
  return isImprovement ? `UnexpectedImprovement(${wordOfStatus(status)})` : wordOfStatus(status);
}

export function resultsCsv(cases: CaseResult[]): string {
  return cases.map((result) => `${result.name},${deqpStatus(result)},${result.seconds}\n`).join('');
}

export function failuresCsv(cases: CaseResult[]): string {
  return cases.flatMap((result) => (result.expected ? [] : [`${result.name},${deqpStatus(result)}\n`])).join('');
}
