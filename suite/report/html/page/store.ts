import { type Entry, makeEntries } from './entries';
import { applyFilter, type Filter, NO_FILTER } from './filter';
import type { EarlierRun, Report } from './load';

/** What the reader is looking at. The address keeps it, so a link or a reload returns to the same place. */
const DEFAULT_VIEW = { ...NO_FILTER, tab: 'cases', case: '' };
type View = typeof DEFAULT_VIEW;

/** The page's state. Each part of the page watches it, and changes it through `update` and `compareWith`. */
export class Store {
  view: View = viewInAddress();
  earlier?: EarlierRun;
  entries: Entry[] = [];
  /** The entries that pass the filter. */
  matches: Entry[] = [];
  /** The match that the view names, or else the first. */
  selected?: Entry;
  private readonly listeners: (() => void)[] = [];

  constructor(readonly report: Report) {
    this.compareWith(report.earlier);
    window.addEventListener('hashchange', () => this.update(viewInAddress()));
  }

  /** Calls `render` now, and again whenever `pick` gives a different value. */
  watch<Value>(pick: () => Value, render: (value: Value) => void): void {
    let shown = pick();
    render(shown);
    this.listeners.push(() => {
      if (pick() !== shown) render((shown = pick()));
    });
  }

  update(changes: Partial<View>): void {
    this.view = { ...this.view, ...changes };
    if (Object.keys(changes).some((key) => key in NO_FILTER)) this.matches = applyFilter(this.entries, this.view);
    this.selected = this.matches.find(({ name }) => name === this.view.case) ?? this.matches[0];
    for (const listener of this.listeners) listener();
    putInAddress(this.view);
  }

  /** Goes to the list of cases, with this filter in place of the current one. */
  showCases(filter: Partial<Filter>): void {
    this.update({ ...DEFAULT_VIEW, ...filter });
  }

  compareWith(earlier: EarlierRun | undefined): void {
    this.earlier = earlier;
    this.entries = makeEntries(this.report.cases, earlier?.cases, this.report.run.causes);
    this.update({ change: earlier ? this.view.change : '' });
  }
}

const VIEW_KEYS = Object.keys(DEFAULT_VIEW) as (keyof View)[];

function viewInAddress(): View {
  const parameters = new URLSearchParams(location.hash.slice(1));
  return Object.fromEntries(VIEW_KEYS.map((key) => [key, parameters.get(key) ?? DEFAULT_VIEW[key]])) as View;
}

function putInAddress(view: View): void {
  const changed = VIEW_KEYS.filter((key) => view[key] !== DEFAULT_VIEW[key]).map((key) => [key, view[key]]);
  try {
    history.replaceState(null, '', `#${new URLSearchParams(changed).toString()}`);
  } catch {
    // Sandboxed viewers forbid this, and browsers limit its rate. The page works without it.
  }
}
