import type { LayerMessage } from '../../../plan/execution';
import type { CaseResult } from '../../../runner/results';
import { statusBadges, wrappingName } from './badges';
import { commandLine } from './command-line';
import { type Child, firstFew, html, setChildren } from './dom';
import type { Entry } from './entries';
import { mapDiagrams } from './map-diagram';
import { mismatchPanel } from './mismatch-panel';
import { ruleLine } from './rule-line';
import type { Store } from './store';

const MESSAGES_AT_ONCE = 20;

/** Everything that is known about the selected case. */
export function caseDetail(store: Store): HTMLElement {
  const panel = html('article', { class: 'detail card', 'aria-label': 'Selected case' });
  const nothing = html('p', { class: 'muted' }, 'No case matches the search and filters.');
  store.watch(
    () => store.selected,
    (entry) => setChildren(panel, ...(entry ? describe(store, entry) : [nothing])),
  );
  return panel;
}

function describe(store: Store, entry: Entry): Child[] {
  const { result, earlier } = entry;
  return [
    html('div', { class: 'title' }, html('h2', { class: 'name' }, ...wrappingName(entry.name)), statusBadges(entry)),
    result?.description !== undefined && html('p', {}, result.description),
    html('p', { class: 'muted' }, notes(entry).join(' ')),
    result?.reason !== undefined && html('pre', { class: 'notice' }, result.reason),
    ...(result?.notes ?? []).map((note) => html('pre', { class: 'notice' }, `Note: ${note}`)),
    earlier?.reason !== undefined && html('pre', { class: 'notice' }, `In the other run: ${earlier.reason}`),
    ...(result ? sections(store, result) : []),
  ];
}

function notes({ result, earlier, change, cause }: Entry): string[] {
  return [
    cause && `It belongs to cause ${cause.number}.`,
    result && `Took ${(result.seconds * 1000).toFixed(0)} ms.`,
    result?.baseline && `The baseline predicts: ${result.baseline}.`,
    result?.finding && `Finding: ${result.finding}.`,
    change && (earlier ? `The other run's status: ${earlier.status}.` : 'The other run does not have this case.'),
  ].filter((note) => note !== undefined);
}

function sections(store: Store, result: CaseResult): Child[] {
  const { rules, vuids, command, mismatches = [], maps = [], messages = [] } = result;
  const differing = new Set(mismatches.map(({ attachment }) => attachment));
  return [
    mismatches.length > 0 && section('Images', mismatchPanel(store.report, mismatches)),
    rules.length > 0 && section('Rules that it tests', ...rules.map((id) => ruleLine(store, id))),
    maps.length > 0 && section('Remapping', mapDiagrams(maps, differing)),
    vuids.length > 0 && section('Messages that the case must raise', html('pre', {}, vuids.join('\n'))),
    messages.length > 0 && section('Layer messages', ...firstFew(messages, MESSAGES_AT_ONCE, layerMessage)),
    command !== undefined && section('Run it again', commandLine(command)),
  ];
}

function section(heading: string, ...children: Child[]): HTMLElement {
  return html('section', { 'aria-label': heading }, html('h3', {}, heading), ...children);
}

function layerMessage({ severity, id, text, call }: LayerMessage): HTMLElement {
  return html(
    'div',
    { class: 'message' },
    html('span', { class: `badge ${severity === 'error' ? 'unexpected' : 'warn'}` }, severity),
    ' ',
    html('code', {}, id),
    call !== undefined && html('span', { class: 'muted' }, ` at call ${call}`),
    html('pre', {}, text),
  );
}
