import { statusBadges, wrappingName } from './badges';
import { button, html, setChildren, withCommas } from './dom';
import type { Entry } from './entries';
import type { Store } from './store';

/** Only the page that holds the selected case is in the document, however many cases match. */
const PAGE_SIZE = 100;

const KEY_MOVES: Partial<Record<string, number>> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: PAGE_SIZE,
  PageUp: -PAGE_SIZE,
  End: Infinity,
  Home: -Infinity,
};

export function caseList(store: Store): HTMLElement {
  const list = html('ul', { role: 'listbox', tabindex: 0, 'aria-label': 'Cases' });
  const range = html('span', { role: 'status' });
  const previous = button({ 'aria-label': 'Previous page' }, () => select(first - PAGE_SIZE), '‹');
  const next = button({ 'aria-label': 'Next page' }, () => select(first + PAGE_SIZE), '›');
  let shownMatches: Entry[] | undefined;
  let first = 0;

  const position = (): number => (store.selected ? store.matches.indexOf(store.selected) : 0);

  function select(wanted: number): void {
    const entry = store.matches.at(Math.max(0, Math.min(wanted, store.matches.length - 1)));
    if (entry) store.update({ case: entry.name });
  }

  function showPage(): void {
    const { matches } = store;
    const page = matches.slice(first, first + PAGE_SIZE);
    setChildren(list, ...page.map((entry, offset) => row(entry, first + offset, select)));
    const end = first + page.length;
    range.textContent =
      end > 0 ? `${withCommas(first + 1)}–${withCommas(end)} of ${withCommas(matches.length)}` : 'No case matches';
    previous.disabled = first === 0;
    next.disabled = end === matches.length;
    shownMatches = matches;
  }

  function render(): void {
    const selected = position();
    const wantedFirst = selected - (selected % PAGE_SIZE);
    if (shownMatches !== store.matches || first !== wantedFirst) {
      first = wantedFirst;
      showPage();
    }
    markSelected(list, selected - first);
  }

  list.addEventListener('keydown', (event) => {
    const move = KEY_MOVES[event.key];
    if (move === undefined) return;
    event.preventDefault();
    select(position() + move);
  });
  store.watch(() => store.view, render);
  requestAnimationFrame(render);
  return html('div', { class: 'case-list card' }, html('div', { class: 'pager' }, range, previous, next), list);
}

function row(entry: Entry, position: number, select: (position: number) => void): HTMLElement {
  const name = html('span', { class: 'name' }, ...wrappingName(entry.name.replace(/^localread\./, '')));
  const item = html('li', { role: 'option', id: `case-${position}` }, name, ' ', statusBadges(entry));
  item.addEventListener('click', () => select(position));
  return item;
}

/** Scrolls the list alone: `scrollIntoView` would move the whole page too. */
function markSelected(list: HTMLElement, offset: number): void {
  const rows = [...list.querySelectorAll('li')];
  rows.forEach((item, index) => item.setAttribute('aria-selected', String(index === offset)));
  const item = rows.at(offset);
  list.setAttribute('aria-activedescendant', item?.id ?? '');
  if (!item) return;
  const lowest = item.offsetTop + item.offsetHeight - list.clientHeight;
  list.scrollTop = Math.min(item.offsetTop, Math.max(list.scrollTop, lowest));
}
