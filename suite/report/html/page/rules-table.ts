import type { Rule } from '../../../case/rules';
import { judgesLayer } from '../../../runner/results';
import { button, html, setChildren, withCommas } from './dom';
import { type Entry, type Outcome, OUTCOME_ORDER, OUTCOMES } from './entries';
import type { Store } from './store';

type Counts = Partial<Record<Outcome, number>>;

const GRADES =
  'Grade A is stated by the specification, B follows from it, and C is unsettled and can only warn. ' +
  'A case counts under every rule that it cites, so a failure need not break all of them. ' +
  'Results that judge the validation layer are left out.';

/** Every rule of the catalogue against the outcomes of the cases that cite it. Each number leads to its cases. */
export function rulesTable(store: Store): HTMLElement {
  const counts = countByRule(store.entries);
  const headings = ['Rule', 'Grade', 'What a driver must do', ...Object.values(OUTCOMES)];
  const head = html('thead', {}, html('tr', {}, ...headings.map((text) => html('th', { scope: 'col' }, text))));
  const table = html('table', { class: 'rules' });
  const onlyFailing = html('input', { type: 'checkbox' });

  function render(): void {
    const isFailing = ({ id }: Rule): boolean => Boolean(counts.get(id)?.unexpected ?? counts.get(id)?.known);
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
      html('label', {}, onlyFailing, ' Only rules with failures'),
      html('span', { class: 'muted' }, GRADES),
    ),
    html('div', { class: 'card' }, table),
  );
}

function countByRule(entries: Entry[]): Map<string, Counts> {
  const byRule = new Map<string, Counts>();
  for (const { result, outcome } of entries) {
    if (!result || !outcome || judgesLayer(result)) continue;
    for (const id of result.rules) {
      const counts = byRule.get(id) ?? {};
      counts[outcome] = (counts[outcome] ?? 0) + 1;
      byRule.set(id, counts);
    }
  }
  return byRule;
}

function ruleRow(store: Store, rule: Rule, counts: Counts | undefined): HTMLElement {
  function cell(outcome: Outcome): HTMLElement {
    const amount = counts?.[outcome];
    if (amount === undefined) return html('td');
    const attributes = { class: `badge ${outcome}`, 'aria-label': `${rule.id}: ${amount} ${OUTCOMES[outcome]}` };
    const showCases = (): void => store.showCases({ rule: rule.id, outcome, subject: 'driver' });
    return html('td', {}, button(attributes, showCases, withCommas(amount)));
  }
  const cells = counts
    ? OUTCOME_ORDER.map(cell)
    : [html('td', { colspan: OUTCOME_ORDER.length, class: 'muted' }, 'no case in this run')];
  return html(
    'tr',
    {},
    html('th', { scope: 'row' }, rule.id),
    html('td', {}, rule.grade),
    html('td', {}, rule.text),
    ...cells,
  );
}
