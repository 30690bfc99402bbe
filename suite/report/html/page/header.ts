import type { RunFacts } from '../data';
import { html, withCommas } from './dom';
import { OUTCOME_ORDER, OUTCOMES, tally } from './entries';
import { countButton, runFacts } from './overview';
import type { Store } from './store';

/** The verdict, what was tested, and the number of results of each outcome. */
export function header(store: Store): HTMLElement {
  const { run, cases } = store.report;
  const counts = tally(store.entries, (entry) => entry.outcome);
  const unexpected = counts.get('unexpected') ?? 0;
  const ranNothing = (counts.get('skip') ?? 0) === cases.length;
  const [tone, verdict] = verdictOf(unexpected, ranNothing, run);
  const tiles = OUTCOME_ORDER.map((outcome) =>
    countButton(store, 'outcome', outcome, OUTCOMES[outcome], counts.get(outcome) ?? 0),
  );
  return html(
    'header',
    {},
    html(
      'div',
      { class: 'title' },
      html('h1', {}, html('span', { class: 'brand' }, 'localread'), ' ', run.device.name),
      html('p', { class: `verdict badge ${tone}` }, verdict),
    ),
    runFacts(run),
    run.stopped !== undefined && html('p', { class: 'notice' }, `The run stopped early: ${run.stopped}`),
    html('div', { class: 'tiles', role: 'group', 'aria-label': 'Outcomes' }, ...tiles),
  );
}

function verdictOf(unexpected: number, ranNothing: boolean, run: RunFacts): [tone: string, text: string] {
  if (unexpected > 0)
    return ['unexpected', `${withCommas(unexpected)} unexpected result${unexpected === 1 ? '' : 's'}`];
  if (ranNothing) return ['warn', 'No case ran'];
  return run.stopped === undefined ? ['pass', 'Every result is as expected'] : ['warn', 'Incomplete run'];
}
