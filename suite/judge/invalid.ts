import type { Case } from '../case/case';
import { missedIds } from '../case/mistake';
import type { Execution, LayerMessage } from '../plan/execution';
import { errorsOf, falseReports, withMessages } from './messages';
import type { Verdict } from './verdict';

function judgeErrors(testCase: Case, messages: LayerMessage[]): Verdict {
  const { expect = [], onSomeDevices = [], missed } = testCase.invalid ?? {};
  const errors = errorsOf(messages);
  const absent = expect.filter((id) => !errors.includes(id));
  const faults = Object.entries({
    missing: absent.filter((id) => !missedIds(testCase).includes(id)),
    surplus: errors.filter((id) => !expect.includes(id) && !onSomeDevices.includes(id)),
  }).flatMap(([kind, ids]) => (ids.length > 0 ? [`${kind} validation error: ${ids.join(', ')}`] : []));
  if (faults.length > 0) return { status: 'fail', reason: faults.join('; ') };
  const gaps = [
    absent.length > 0 && `the layer misses ${absent.join(', ')} (${missed?.reason})`,
    falseReports(messages),
  ].filter(Boolean);
  return gaps.length > 0 ? { status: 'warn', reason: gaps.join('; ') } : { status: 'pass' };
}

function judgeOutcome(testCase: Case, { outcome, error, messages }: Execution, blockingError?: string): Verdict {
  if (outcome === 'unsupported') return { status: 'skip', reason: error };
  if (outcome === 'device_lost') return { status: 'crash', reason: `the device was lost: ${error}` };
  if (outcome === 'failed') return { status: 'fail', reason: error, judges: 'driver' };
  if (outcome === 'completed' && blockingError)
    return { status: 'fail', reason: `the layer missed ${blockingError}, so the invalid call reached the driver` };
  return judgeErrors(testCase, messages);
}

/** The verdict on an invalid case. `blockingError` is an error that the suite adds to keep a call from the driver. */
export function judgeInvalid(testCase: Case, execution: Execution, blockingError?: string): Verdict {
  const messages = execution.messages.filter(({ id }) => id !== blockingError);
  return withMessages(judgeOutcome(testCase, { ...execution, messages }, blockingError), testCase, messages);
}
