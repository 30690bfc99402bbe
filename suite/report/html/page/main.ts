// The entry point of the page's script. The build bundles it, and the style sheet, for page-shell.ts to embed.

import { messageOf } from '../../../common/errors';
import { caseDetail } from './case-detail';
import { caseList } from './case-list';
import { comparePicker, comparison } from './comparison';
import { button, html, setChildren } from './dom';
import { filterBar } from './filter-bar';
import { header } from './header';
import { loadReport } from './load';
import { rulesTable } from './rules-table';
import { Store } from './store';

function tabs(store: Store): HTMLElement {
  const columns = html('div', { class: 'columns' }, caseList(store), caseDetail(store));
  const cases = html('div', {}, filterBar(store), columns);
  const rules = rulesTable(store);
  const casesTab = button({ class: 'tab' }, () => store.update({ tab: 'cases' }), 'Cases');
  const rulesTab = button({ class: 'tab' }, () => store.update({ tab: 'rules' }), 'Rules');
  store.watch(
    () => store.view.tab === 'rules',
    (showsRules) => {
      cases.hidden = showsRules;
      rules.hidden = !showsRules;
      casesTab.setAttribute('aria-pressed', String(!showsRules));
      rulesTab.setAttribute('aria-pressed', String(showsRules));
    },
  );
  return html('main', {}, html('nav', {}, casesTab, rulesTab, comparePicker(store)), cases, rules);
}

loadReport()
  .then((report) => {
    const store = new Store(report);
    setChildren(document.body, header(store), comparison(store), tabs(store));
  })
  .catch((error: unknown) => {
    document.body.prepend(html('p', { class: 'notice', role: 'alert' }, `Cannot show the report: ${messageOf(error)}`));
  });
