// Sets the API surface against the plans of valid cases.
import { selectCases, type Tier } from '../../../suite/catalogue/catalogue';
import { keepsPasses } from '../../../suite/catalogue/job';
import type { Entry } from '../../../suite/catalogue/sources';
import type { FeatureName } from '../../../suite/plan/features';
import type { Needs } from '../../../suite/plan/needs';
import type { Call } from '../../../suite/plan/plan';
import { digestOfBuiltWorker } from '../../../suite/worker/code-digest';
import { JobCache } from '../../../suite/worker/job-cache';
import { readData } from '../coverage';
import { driverOffers, EVIDENCE, evidenceFor, type DriverOffers, type Evidence } from '../driver-offers';
import { CallReader } from './call-reader';
import { namesIn, type Calls } from './objects';
import { providerOf } from './offered';
import { meetingsIn, type Meetings } from './passes';
import { loadRegistry, type Registry } from './registry';
import { readsOf } from './shader-reads';
import { surfaceOf } from './surface';

/**
 * `cannot matter`: by the specification. `not offered`: it takes a feature or a limit that no driver on record has.
 * `untested`: it can matter, and the suite cannot express it.
 */
export type Excuse = 'cannot matter' | 'not offered' | 'untested';

/** cases/api-reasons.json. */
export interface ApiReasons {
  /** `feature` is one that the items take, beyond their version or extension. */
  reasons: { state: Excuse; reason: string; feature?: FeatureName; items: string[] }[];
}

export interface ApiItem extends Record<keyof Meetings, number> {
  id: string;
  group: string;
  /** The version or extension that brings it. */
  from: string;
  state: 'covered' | 'missing' | Excuse;
  reason?: string;
  /** The most that a driver on record can do with a plan that uses it. */
  evidence: Evidence;
  /** The first such plan that uses it in a pass that reads locally, or else under a remap. */
  example?: string;
}

export interface ApiCoverage {
  headerVersion: string;
  items: ApiItem[];
  /** The items that have a reason, although they are covered, are not on the list, or have another reason too. */
  stale: string[];
  /** The extensions of the drivers that the registry predates, so that their items are not listed. */
  unlisted: string[];
}

export type NamedPlan = Calls & { name: string; needs: Needs };

export const apiReasons = (): ApiReasons => readData('api-reasons.json');

/** The plans of the valid cases, before they are fitted to any device. The other routes have no local reads or remaps. */
export function* validPlans(entries: Iterable<Entry>): Generator<NamedPlan> {
  const cache = new JobCache(digestOfBuiltWorker());
  for (const entry of entries) {
    const job = entry.make();
    if (keepsPasses(job.route) && !job.case.invalid) yield { ...cache.borrow(job).draft, name: job.name };
  }
}

/** A tier, and the cases that are there for the sake of an item that no bundled driver offers. */
export function* countedCases(tier: Tier = 'quick'): Generator<Entry> {
  yield* selectCases([], tier);
  if (tier !== 'full') yield* selectCases(['localread.api.beyond_bundled.*'], 'full');
}

function uncountedItems(registry: Registry, drivers: DriverOffers[]): ApiItem[] {
  return surfaceOf(registry).map(({ id, group, comesWith }): ApiItem => {
    // An extension of the instance is on record as a feature.
    const offered = drivers.flatMap(
      ({ extensions, features }) => providerOf(registry, comesWith, [...extensions, ...features]) ?? [],
    );
    const from = offered[0] ?? registry.providers.get(comesWith)?.[0].name ?? '';
    const state = offered.length > 0 ? 'missing' : 'not offered';
    return { id, group, from, read: 0, remap: 0, state, evidence: 'never run' };
  });
}

function count(reader: CallReader, items: Map<string, ApiItem>, plan: NamedPlan, evidence: Evidence): void {
  const meetings = meetingsIn(plan);
  const calls = new Set([...meetings.read, ...meetings.remap]);
  const inShaders = ({ fn, args }: Call): string[] =>
    fn.startsWith('vkCreateShader')
      ? namesIn(args, '#').flatMap((name) => readsOf(plan.blobs[name]).tileImageItems)
      : [];
  const itemsIn = (call: Call): ApiItem[] =>
    [...reader.idsIn(call), ...inShaders(call)].flatMap((id) => items.get(id) ?? []);
  const used = new Map(Array.from(calls, (call) => [call, itemsIn(call)]));
  for (const kind of ['read', 'remap'] as const) {
    for (const item of new Set([...meetings[kind]].flatMap((call) => used.get(call) ?? []))) {
      const gain = EVIDENCE.indexOf(evidence) - EVIDENCE.indexOf(item.evidence);
      const isFirst = item.read === 0 && (kind === 'read' || item.remap === 0);
      if (gain > 0 || (gain === 0 && isFirst)) Object.assign(item, { evidence, example: plan.name });
      item[kind]++;
    }
  }
}

/** An item is covered when plans use it in both ways. */
export function apiCoverageOf(
  plans: Iterable<NamedPlan>,
  registry: Registry = loadRegistry(),
  { reasons }: ApiReasons = apiReasons(),
  drivers: DriverOffers[] = driverOffers(),
): ApiCoverage {
  const items = new Map(uncountedItems(registry, drivers).map((item) => [item.id, item]));
  const reader = new CallReader(registry);
  for (const plan of plans) count(reader, items, plan, evidenceFor(plan.needs, drivers));
  for (const item of items.values()) if (item.read > 0 && item.remap > 0) item.state = 'covered';
  const stale: string[] = [];
  for (const { state, reason, items: ids } of reasons) {
    for (const id of ids) {
      const item = items.get(id);
      if (item?.state === 'missing') Object.assign(item, { state, reason });
      else stale.push(id);
    }
  }
  const extensions = new Set(drivers.flatMap((driver) => driver.extensions));
  const unlisted = [...extensions].filter((name) => !registry.sources.includes(name)).sort();
  return { headerVersion: registry.headerVersion, items: [...items.values()], stale, unlisted };
}
