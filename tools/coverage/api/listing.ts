// The text of `localread coverage --api`.
import { EVIDENCE } from '../driver-offers';
import type { ApiCoverage, ApiItem } from './api-coverage';

export const API_STATES = ['covered', 'cannot matter', 'not offered', 'untested', 'missing'] as const;

export function byGroup(items: ApiItem[]): [string, ApiItem[]][] {
  const groups = new Set(items.map(({ group }) => group));
  return Array.from(groups, (group) => [group, items.filter((item) => item.group === group)]);
}

export function inState(items: ApiItem[], state: ApiItem['state']): ApiItem[] {
  return items.filter((item) => item.state === state);
}

function noteOn({ state, reason, from, evidence, example }: ApiItem): string {
  if (state === 'covered') return `covered and ${evidence}, as by ${example}`;
  if (state === 'missing') return `missing (${from})`;
  return `${state}: ${reason ?? `no bundled or dry driver has it (${from})`}`;
}

function summary(label: string, items: ApiItem[]): string {
  return `${label}: ${API_STATES.map((state) => `${inState(items, state).length} ${state}`).join(', ')}.`;
}

function evidenceSummary(items: ApiItem[]): string {
  const covered = inState(items, 'covered');
  const counts = EVIDENCE.map((kind) => `${covered.filter(({ evidence }) => evidence === kind).length} ${kind}`);
  return `Of those that are covered: ${counts.reverse().join(', ')}.`;
}

function tables(items: ApiItem[], heading: string, note: (item: ApiItem) => string): string[] {
  const width = Math.max(...items.flatMap(({ id, group }) => [id.length, group.length]));
  const row = (label: string, read: number | string, remap: number | string, last: string): string =>
    `${label.padEnd(width)}  ${String(read).padStart(5)}  ${String(remap).padStart(5)}  ${last}`;
  return byGroup(items).flatMap(([group, members]) => [
    row(group, 'Read', 'Remap', heading),
    ...members.map((item) => row(item.id, item.read, item.remap, note(item))),
    '',
  ]);
}

export function apiListing({ headerVersion, items, stale, unlisted }: ApiCoverage): string[] {
  return [
    ...tables(items, 'State', noteOn),
    ...stale.map((id) => `Stale reason: ${id} needs none, or has two. Take it out of cases/api-reasons.json.`),
    ...(unlisted.length > 0 ? [`Offered, but newer than this vk.xml and so not listed: ${unlisted.join(', ')}.`] : []),
    ...byGroup(items).map(([group, members]) => summary(group, members)),
    summary(`All ${items.length} items of vk.xml, header version ${headerVersion}`, items),
    evidenceSummary(items),
  ];
}

/** For a few cases, of which it means nothing that they miss an item. */
export function usesListing({ items }: ApiCoverage): string[] {
  const used = items.filter(({ example }) => example);
  return [...tables(used, 'First case', ({ example = '' }) => example), `They use ${used.length} items.`];
}
