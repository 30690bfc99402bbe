// Sets the API surface against the plans of valid cases.
import { selectCases, type Tier } from '../../../suite/catalogue/catalogue';
import type { Call } from '../../../suite/plan/plan';
import { prepare } from '../../../suite/worker/prepare';
import { readData } from '../coverage';
import { CallReader } from './call-reader';
import type { Calls } from './objects';
import { providerOf } from './offered';
import { meetingsIn, type Meetings } from './passes';
import { loadRegistry, type Registry } from './registry';
import { surfaceOf } from './surface';

/**
 * `cannot matter`: by the specification. `not offered`: it takes a feature or a limit that no bundled driver has.
 * `untested`: it can matter, and the suite cannot express it.
 */
export type Excuse = 'cannot matter' | 'not offered' | 'untested';

/** cases/api-reasons.json. */
export interface ApiReasons {
  reasons: { state: Excuse; reason: string; items: string[] }[];
}

/** cases/bundled-extensions.json, by driver. */
export type BundledExtensions = Record<string, { build: string; extensions: string[] }>;

export interface ApiItem extends Record<keyof Meetings, number> {
  id: string;
  group: string;
  /** The version or extension that brings it. */
  from: string;
  state: 'covered' | 'missing' | Excuse;
  reason?: string;
  /** The first plan that uses it in a pass that reads locally, or else under a remap. */
  example?: string;
}

export interface ApiCoverage {
  headerVersion: string;
  items: ApiItem[];
  /** The items that have a reason, although they are covered, are not on the list, or have another reason too. */
  stale: string[];
}

export type NamedPlan = Calls & { name: string };

export const apiReasons = (): ApiReasons => readData('api-reasons.json');

export const bundledExtensions = (): BundledExtensions =>
  readData<{ drivers: BundledExtensions }>('bundled-extensions.json').drivers;

/** The plans of the valid cases, before they are fitted to any device. Only one route has local reads and remaps. */
export function* validPlans(selectors: string[] = [], tier?: Tier): Generator<NamedPlan> {
  for (const entry of selectCases(selectors, tier)) {
    const job = entry.make();
    if (job.route === 'dynamic' && !job.case.invalid) yield { ...prepare(job).draft, name: job.name };
  }
}

function uncountedItems(registry: Registry, drivers: BundledExtensions): ApiItem[] {
  return surfaceOf(registry).map(({ id, group, comesWith }): ApiItem => {
    const offered = Object.values(drivers).flatMap(
      ({ extensions }) => providerOf(registry, comesWith, extensions) ?? [],
    );
    const from = offered[0] ?? registry.providers.get(comesWith)?.[0].name ?? '';
    return { id, group, from, read: 0, remap: 0, state: offered.length > 0 ? 'missing' : 'not offered' };
  });
}

function count(reader: CallReader, items: Map<string, ApiItem>, plan: NamedPlan): void {
  const meetings = meetingsIn(plan);
  const calls = new Set([...meetings.read, ...meetings.remap]);
  const itemsIn = (call: Call): ApiItem[] => [...reader.idsIn(call)].flatMap((id) => items.get(id) ?? []);
  const used = new Map(Array.from(calls, (call) => [call, itemsIn(call)]));
  for (const kind of ['read', 'remap'] as const) {
    for (const item of new Set([...meetings[kind]].flatMap((call) => used.get(call) ?? []))) {
      if (item.read === 0 && (kind === 'read' || item.remap === 0)) item.example = plan.name;
      item[kind]++;
    }
  }
}

/** An item is covered when plans use it in both ways. */
export function apiCoverageOf(
  plans: Iterable<NamedPlan>,
  registry: Registry = loadRegistry(),
  { reasons }: ApiReasons = apiReasons(),
  drivers: BundledExtensions = bundledExtensions(),
): ApiCoverage {
  const items = new Map(uncountedItems(registry, drivers).map((item) => [item.id, item]));
  const reader = new CallReader(registry);
  for (const plan of plans) count(reader, items, plan);
  for (const item of items.values()) if (item.read > 0 && item.remap > 0) item.state = 'covered';
  const stale: string[] = [];
  for (const { state, reason, items: ids } of reasons) {
    for (const id of ids) {
      const item = items.get(id);
      if (item?.state === 'missing') Object.assign(item, { state, reason });
      else stale.push(id);
    }
  }
  return { headerVersion: registry.headerVersion, items: [...items.values()], stale };
}
