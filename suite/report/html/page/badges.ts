import { type Child, html } from './dom';
import type { Entry } from './entries';

/** The status, after the other run's if that differs. */
export function statusBadges({ result, outcome, earlier, change }: Entry): HTMLElement {
  const before: Child[] = earlier && change !== 'same' ? [html('span', { class: 'badge' }, earlier.status), ' → '] : [];
  const now = html('span', { class: `badge ${outcome ?? ''}` }, statusLabel({ result, outcome }));
  return html('span', { class: 'status' }, ...before, now);
}

function statusLabel({ result, outcome }: Pick<Entry, 'result' | 'outcome'>): string {
  if (!result) return 'not run';
  if (result.flake) return `flaky ${result.status}`;
  if (outcome === 'known') return `known ${result.status}`;
  return outcome === 'unexpected' && result.status === 'pass' ? 'unexpected pass' : result.status;
}

/** A name that may wrap after any dot. */
export function wrappingName(name: string): Child[] {
  return name.split(/(?<=\.)/).flatMap((part) => [part, html('wbr')]);
}
