import type { Case } from '../case/case';
import type { LayerMessage } from '../plan/execution';
import type { Verdict } from './verdict';

function idsOf(messages: LayerMessage[], wanted: LayerMessage['severity']): string[] {
  return [...new Set(messages.filter(({ severity }) => severity === wanted).map(({ id }) => id))];
}

/** The ids of the errors, apart from those that the case lists as false reports. */
export function errorsOf({ layerGaps = [] }: Case, messages: LayerMessage[]): string[] {
  return idsOf(messages, 'error').filter((id) => !layerGaps.some((gap) => gap.id === id));
}

/** A line on the known false reports that came, if any did. */
export function falseReports({ layerGaps = [] }: Case, messages: LayerMessage[]): string | undefined {
  const errors = idsOf(messages, 'error');
  const raised = layerGaps.filter(({ id }) => errors.includes(id)).map(({ id, reason }) => `${id} (${reason})`);
  return raised.length > 0 ? `the layer falsely reports ${raised.join(', ')}` : undefined;
}

export function withMessages(verdict: Verdict, { warnings = [] }: Case, messages: LayerMessage[]): Verdict {
  if (messages.length === 0) return verdict;
  const undeclared = idsOf(messages, 'warning').filter((id) => !warnings.includes(id));
  return { ...verdict, messages, undeclaredWarnings: undeclared.length > 0 ? undeclared : undefined };
}
