import type { Rule } from '../../../case/rules';
import { judgesLayer } from '../../../runner/results';
import { button, html, setChildren, withCommas } from './dom';
import { type Entry, type Outcome, OUTCOME_ORDER, OUTCOMES } from './entries';
import type { Filter } from './filter';
import { specReferences } from './rule-line';
import type { Store } from './store';

type Counts = Partial<Record<Outcome | 'broken', number>>;

const GRADES =
  'Grade A is stated by the specification, B follows from it, and C is unsettled and can only warn. ' +
  'A rule is broken by the failures whose cause points to it. In the other columns, a case counts under every rule that it cites. ' +
  'Results that judge the validation layer are left out.';

/** Every rule of the catalogue against the outcomes of the cases that cite it. Each number leads to its cases. */
export function rulesTable(store: Store): HTMLElement {
  const counts = countByRule(store.entries);
  const headings = ['Rule', 'Grade', 'What a driver must do', 'Broken by', ...Object.values(OUTCOMES)];
  const head = html('thead', {}, html('tr', {}, ...headings.map((text) => html('th', { scope: 'col' }, text))));
  const table = html('table', { class: 'rules' });
  const onlyFailing = html('input', { type: 'checkbox' });

  function render(): void {
    const isFailing = ({ id }: Rule): boolean => Boolean(counts.get(id)?.broken ?? counts.get(id)?.known);
    const rules = [...store.report.rules.values()].filter((rule) => !onlyFailing.checked || isFailing(rule));
    const groups = [...new Set(rules.map((rule) => rule.group))].map((group) =>
      html(
        'tbody',
        {},
        html('tr', { class: 'group' }, html('th', { colspan: headings.length, scope: 'rowgroup' }, group)),
        ...rules.filter((rule) => rule.group === group).map((rule) => ruleRow(store, rule, counts.get(rule.id))),
      ),
    );
    setChildren(table, head, ...groups);
  }

  onlyFailing.addEventListener('change', render);
  render();
  return html(
    'div',
    {},
    html(
      'div',
      { class: 'filters' },
      html('label', {}, onlyFailing, ' Only rules that are broken, or have known failures'),
      html('span', { class: 'muted' }, GRADES),
    ),
    html('div', { class: 'card' }, table),
  );
}

function countByRule(entries: Entry[]): Map<string, Counts> {
  const byRule = new Map<string, Counts>();
  const count = (id: string, column: keyof Counts): void => {
    const counts = byRule.get(id) ?? {};
    counts[column] = (counts[column] ?? 0) + 1;
    byRule.set(id, counts);
  };
  for (const { result, outcome, cause } of entries) {
    if (!result || !outcome || judgesLayer(result)) continue;
    if (cause?.rule) count(cause.rule, 'broken');
    for (const id of result.rules) count(id, outcome);
  }
  return byRule;
}

function ruleRow(store: Store, rule: Rule, counts: Counts | undefined): HTMLElement {
  function cell(amount: number | undefined, tone: string, label: string, filter: Partial<Filter>): HTMLElement {
    if (amount === undefined) return html('td');
    const attributes = { class: `badge ${tone}`, 'aria-label': `${rule.id}: ${amount} ${label}` };
    return html(
      'td',
      {},
      button(attributes, () => store.showCases(filter), withCommas(amount)),
    );
  }
  // Only a broken rule is red: a failure also cites rules that hold.
  const citing = (outcome: Outcome): HTMLElement =>
    cell(counts?.[outcome], outcome === 'unexpected' ? '' : outcome, OUTCOMES[outcome], {
      rule: rule.id,
      outcome,
      subject: 'driver',
    });
  const cells = counts
    ? [cell(counts.broken, 'unexpected', 'breaking it', { broken: rule.id }), ...OUTCOME_ORDER.map(citing)]
    : [html('td', { colspan: OUTCOME_ORDER.length + 1, class: 'muted' }, 'no case in this run')];
  return html(
    'tr',
    {},
    html('th', { scope: 'row' }, rule.id),
    html('td', {}, rule.grade),
    html('td', {}, rule.text, html('small', { class: 'muted' }, ...specReferences(rule))),
    ...cells,
  );
}
