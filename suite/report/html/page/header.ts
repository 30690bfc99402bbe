import { describeChecks } from '../../../plan/checks';
import type { RunFacts } from '../data';
import { causesSection } from './causes';
import { type Child, html, withCommas } from './dom';
import { OUTCOME_ORDER, OUTCOMES, subjectOf, tally } from './entries';
import { countButton, runFacts } from './overview';
import type { Store } from './store';

const SUBJECTS = { driver: 'The driver', layer: 'The validation layer: these results are no verdict on the driver' };

/** A row of tiles for the driver, and one for the layer if any result judges it. */
function outcomeTiles(store: Store): Child[] {
  const hasLayer = store.entries.some((entry) => subjectOf(entry) === 'layer');
  return Object.entries(hasLayer ? SUBJECTS : { '': 'Outcomes' }).flatMap(([subject, title]) => {
    const counts = tally(store.entries, (entry) => (!subject || subjectOf(entry) === subject) && entry.outcome);
    const tiles = OUTCOME_ORDER.map((outcome) =>
      countButton(store, { outcome, subject }, OUTCOMES[outcome], counts.get(outcome) ?? 0),
    );
    return [
      hasLayer && html('p', { class: 'muted' }, title),
      html('div', { class: 'tiles', role: 'group', 'aria-label': title }, ...tiles),
    ];
  });
}

/** The verdict, its causes, what was tested, and the number of results of each outcome. */
export function header(store: Store): HTMLElement {
  const { run, cases, notices } = store.report;
  const counts = tally(store.entries, (entry) => entry.outcome);
  const ranNothing = (counts.get('skip') ?? 0) === cases.length;
  const [tone, verdict] = verdictOf(counts.get('unexpected') ?? 0, ranNothing, run);
  return html(
    'header',
    {},
    html(
      'div',
      { class: 'title' },
      html('h1', {}, html('span', { class: 'brand' }, 'localread'), ' ', run.device.name),
      html('p', { class: `verdict badge ${tone}` }, verdict),
    ),
    ...notices.map((notice) => html('p', { class: 'notice' }, notice)),
    causesSection(store),
    runFacts(run),
    ...outcomeTiles(store),
  );
}

function verdictOf(unexpected: number, ranNothing: boolean, run: RunFacts): [tone: string, text: string] {
  if (unexpected > 0)
    return ['unexpected', `${withCommas(unexpected)} unexpected result${unexpected === 1 ? '' : 's'}`];
  if (ranNothing) return ['warn', 'No case ran'];
  if (run.stopped !== undefined) return ['warn', 'Incomplete run'];
  const partial = describeChecks(run.checks);
  return partial ? ['warn', `As expected, with ${partial}`] : ['pass', 'Every result is as expected'];
}
