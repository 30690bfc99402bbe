import type { Rule } from '../../../case/rules';
import { specLink } from '../../../case/spec-links';
import { button, type Child, html } from './dom';
import type { Store } from './store';

/** The passages that a rule rests on, as links. */
export function specReferences({ spec }: Rule): Child[] {
  return spec.flatMap((reference, place) => {
    const href = specLink(reference);
    const link = href ? html('a', { href, target: '_blank', rel: 'noreferrer' }, reference) : `VUID ${reference}`;
    return [place > 0 && ', ', link];
  });
}

export function ruleLine(store: Store, id: string): HTMLElement {
  const rule = store.report.rules.get(id);
  const source =
    rule && html('small', { class: 'muted' }, `Grade ${rule.grade}. Specification: `, ...specReferences(rule));
  return html(
    'div',
    { class: 'rule' },
    button({ class: 'badge', title: 'List the cases that cite this rule' }, () => store.showCases({ rule: id }), id),
    html('p', {}, rule?.text ?? 'This rule is not in the catalogue.', source),
  );
}
