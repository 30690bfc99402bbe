import type { Case } from '../case/case';
import type { LayerMessage } from '../plan/execution';
import type { Verdict } from './verdict';

/** The validation layer names its warnings so. Drivers and other layers name theirs as they please. */
const WARNING_OF_LAYER = /^(VUID|UNASSIGNED|WARNING|SYNC|Undefined|BestPractices)-/;

function idsOf(messages: LayerMessage[], wanted: LayerMessage['severity']): string[] {
  return [...new Set(messages.filter(({ severity }) => severity === wanted).map(({ id }) => id))];
}

/** The ids of the errors, apart from the known false reports. */
export function errorsOf(messages: LayerMessage[]): string[] {
  return idsOf(
    messages.filter(({ falseBecause }) => falseBecause === undefined),
    'error',
  );
}

/** A line on the known false reports that came, if any did. */
export function falseReports(messages: LayerMessage[]): string | undefined {
  const raised = messages.flatMap(({ id, falseBecause }) =>
    falseBecause === undefined ? [] : [`${id} (${falseBecause})`],
  );
  return raised.length > 0 ? `the layer falsely reports ${[...new Set(raised)].join(', ')}` : undefined;
}

export function withMessages(verdict: Verdict, { warnings = [] }: Case, messages: LayerMessage[]): Verdict {
  if (messages.length === 0) return verdict;
  const undeclared = idsOf(messages, 'warning').filter((id) => WARNING_OF_LAYER.test(id) && !warnings.includes(id));
  return { ...verdict, messages, undeclaredWarnings: undeclared.length > 0 ? undeclared : undefined };
}
