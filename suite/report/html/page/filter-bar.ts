import { familyOf, STATUSES, routeOf } from '../../../runner/results';
import { button, html } from './dom';
import { type Filter, NO_FILTER } from './filter';
import type { Store } from './store';

export function filterBar(store: Store): HTMLElement {
  const cited = new Set(store.report.cases.flatMap((result) => result.rules));
  // In the catalogue's order, and then any that it lacks.
  const rules = [...new Set([...store.report.rules.keys(), ...cited])].filter((id) => cited.has(id));
  const causes = (store.report.run.causes ?? []).map((_, place) => String(place + 1));
  const clear = button({}, () => store.update(NO_FILTER), 'Clear filters');
  store.watch(
    () => Object.keys(NO_FILTER).every((field) => store.view[field as keyof Filter] === ''),
    (isClear) => (clear.disabled = isClear),
  );
  return html(
    'div',
    { class: 'filters', role: 'search' },
    searchBox(store),
    causes.length > 0 && choice(store, 'cause', causes, 'Cause '),
    choice(store, 'status', STATUSES),
    choice(store, 'subject', ['driver', 'layer']),
    choice(store, 'family', [...new Set(store.entries.map(familyOf))].sort()),
    choice(store, 'route', [...new Set(store.entries.map(routeOf))].sort()),
    choice(store, 'rule', rules),
    clear,
  );
}

function searchBox(store: Store): HTMLElement {
  const box = html('input', {
    type: 'search',
    'aria-label': 'Search',
    placeholder: 'Search names, rules and messages; * matches anything  ( / )',
    spellcheck: 'false',
  });
  document.addEventListener('keydown', (event) => {
    if (event.key !== '/' || event.target === box) return;
    event.preventDefault();
    store.update({ tab: 'cases' });
    box.focus();
  });
  return bind(store, 'search', box);
}

function choice(store: Store, field: keyof Filter, values: readonly string[], prefix = ''): HTMLElement {
  const options = values.map((value) => html('option', { value }, prefix + value));
  const any = html('option', { value: '' }, `Any ${field}`);
  return bind(store, field, html('select', { 'aria-label': field }, any, ...options));
}

function bind(store: Store, field: keyof Filter, control: HTMLInputElement | HTMLSelectElement): HTMLElement {
  control.addEventListener('input', () => store.update({ [field]: control.value }));
  store.watch(
    () => store.view[field],
    (value) => (control.value = value),
  );
  return control;
}
