import type { Cause } from '../../../causes/causes';
import { causesHeading } from '../../cause-lines';
import { wrappingName } from './badges';
import { commandLine } from './command-line';
import { button, type Child, firstFew, html, withCommas } from './dom';
import { ruleLine } from './rule-line';
import type { Store } from './store';

const CAUSES_AT_ONCE = 10;

function causeItem(store: Store, cause: Cause, place: number): HTMLElement {
  const { summary, cases, smallest, rule, otherRules, shrink, repro } = cause;
  const show = (): void => {
    store.showCases({ cause: String(place + 1) });
    document.querySelector('main')?.scrollIntoView();
  };
  const all = cases.length > 1 ? `Show it, and the other ${withCommas(cases.length - 1)}` : 'Show it';
  return html(
    'details',
    { class: 'cause', ...(place === 0 && { open: '' }) },
    html('summary', {}, html('strong', {}, `Cause ${place + 1}: `), summary),
    html('p', {}, 'Smallest case: ', html('code', {}, ...wrappingName(smallest)), ' ', button({}, show, all)),
    rule !== undefined && ruleLine(store, rule),
    otherRules &&
      html(
        'details',
        {},
        html('summary', { class: 'muted' }, `Or else rule ${otherRules.join(' or ')}`),
        ...otherRules.map((id) => ruleLine(store, id)),
      ),
    ...[shrink, repro].map((command) => command !== undefined && commandLine(command)),
  );
}

/** Nothing, unless something failed unexpectedly. */
export function causesSection(store: Store): Child {
  const { causes = [] } = store.report.run;
  if (causes.length === 0) return undefined;
  return html(
    'section',
    { class: 'causes card', 'aria-label': 'Causes' },
    html('h2', {}, causesHeading(causes)),
    ...firstFew([...causes.entries()], CAUSES_AT_ONCE, ([place, cause]) => causeItem(store, cause, place)),
  );
}
