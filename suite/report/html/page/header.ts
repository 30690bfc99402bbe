import type { RunFacts } from '../data';
import { button, count, html } from './dom';
import { OUTCOME_ORDER, OUTCOMES, tally } from './entries';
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
  if (unexpected > 0) return ['unexpected', `${count(unexpected)} unexpected result${unexpected === 1 ? '' : 's'}`];
  if (ranNothing) return ['warn', 'No case ran'];
  return run.stopped === undefined ? ['pass', 'Every result is as expected'] : ['warn', 'Incomplete run'];
}

export function runFacts({ device, driver, layer, selection, shard, seconds }: RunFacts): HTMLElement {
  const hex = (id: number): string => `0x${id.toString(16)}`;
  const facts = [
    ['Driver', `${device.driverName} ${device.driverInfo}`, `${driver}, version ${hex(device.driverVersion)}`],
    [
      'Device',
      `Vulkan ${device.apiVersion}, ${device.type}`,
      `vendor ${hex(device.vendorId)}, id ${hex(device.deviceId)}`,
    ],
    ['Validation layer', layer.version, layer.path],
    [
      'Selection',
      selection.join(' '),
      `${shard ? `shard ${shard.index}/${shard.count}, ` : ''}${seconds.toFixed(1)} s`,
    ],
  ];
  return html(
    'dl',
    { class: 'facts' },
    ...facts.map(([term, value, detail]) =>
      html(
        'div',
        {},
        html('dt', {}, term),
        html('dd', { title: value }, value),
        html('dd', { class: 'muted', title: detail }, detail),
      ),
    ),
  );
}

/** A number of cases. Pressing it lists them, and pressing it again lists all. */
export function countButton(
  store: Store,
  field: 'outcome' | 'change',
  value: string,
  label: string,
  amount: number,
): HTMLElement {
  const tile = button(
    { class: `tile ${amount > 0 ? value : 'none'}` },
    () => store.showCases(store.view[field] === value ? {} : { [field]: value }),
    html('strong', {}, count(amount)),
    ' ',
    html('span', {}, label),
  );
  store.watch(
    () => store.view[field] === value,
    (isPressed) => tile.setAttribute('aria-pressed', String(isPressed)),
  );
  return tile;
}
