import type { Ending } from '../../executor/ending';
import type { Verdict } from '../../judge/verdict';
import type { LayerMessage } from '../../plan/execution';

/** The verdict on a case during which the worker ended. */
export function verdictOfEnding(ending: Ending, when = ''): Verdict {
  return { status: ending.kind === 'timeout' ? 'timeout' : 'crash', reason: `${when}the worker ${ending.description}` };
}

/**
 * A worker's last case answers for the worker's teardown. Returns its new verdict, or nothing if teardown was clean.
 * `messages` is absent if the worker ended before it had destroyed the device.
 */
export function reviseForTeardown(verdict: Verdict, ending: Ending, messages?: LayerMessage[]): Verdict | undefined {
  if (!messages || ending.kind !== 'clean') return { ...verdict, ...verdictOfEnding(ending, 'after this case, ') };
  if (messages.length === 0) return undefined;

  const revised = { ...verdict, messages: [...(verdict.messages ?? []), ...messages] };
  const warnings = messages.filter(({ severity }) => severity === 'warning').map(({ id }) => id);
  if (warnings.length > 0) revised.undeclaredWarnings = [...(verdict.undeclaredWarnings ?? []), ...warnings];
  if (warnings.length === messages.length) return revised;
  return { ...revised, status: 'fail', reason: 'validation errors when the device was destroyed, after this case' };
}
