// Sets the catalogues of rules and VUIDs against the cases that cite and trigger them.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Case } from '../../suite/case/case';
import { selectCases, type Tier } from '../../suite/catalogue/catalogue';
import { missedIds } from '../../suite/case/mistake';
import { allRules } from '../../suite/case/rules';
import { casesFolder } from '../../suite/catalogue/sources';

interface VuidCatalogue {
  /** The build of the layer in which the known gaps were seen. */
  gapsSeenIn: string;
  /** `layerChecks` says whether the layer's source has a live check. */
  vuids: { id: string; area: string; layerChecks: boolean }[];
}

export interface Covered {
  id: string;
  /** `missed`: it has cases, and the layer is known to miss them all. `partly`: it has cases and a reason. */
  state: 'covered' | 'partly' | 'missed' | 'not covered';
  cases: number;
  /** Why it is not covered in full. */
  reason?: string;
}

export interface CoveredRule extends Covered {
  grade: string;
  /** The cases that need no more than the extensions of the bundled drivers. */
  drawn: number;
  /** Those that need an extension which only the dry drivers, which draw nothing, or the emulating layer have. */
  emulated: number;
}

export interface Coverage {
  rules: CoveredRule[];
  vuids: (Covered & { layerChecks: boolean })[];
}

export function readData<Data>(name: string): Data {
  return JSON.parse(readFileSync(path.join(casesFolder, name), 'utf8')) as Data;
}

export const vuidCatalogue = (): VuidCatalogue => readData('vuids.json');

/** By rule id or VUID. */
export const reasonsNotCovered = (): Record<string, string> =>
  readData<{ reasons: Record<string, string> }>('not-covered.json').reasons;

/** Each case of a tier, once for each of its routes, under the name that it runs by. */
export function casesOfTier(tier: Tier = 'quick'): Case[] {
  return Array.from(selectCases([], tier), (entry) => ({ ...entry.make().case, name: entry.name }));
}

/** `name` ends with the route. The sampled route of a custom resolve checks the model, and no rule. */
export function evidenceOf({ name, steps, build }: Case): 'drawn' | 'emulated' | undefined {
  if (steps.some((step) => step.op === 'begin' && (step.customResolve ?? step.fragmentRegion)))
    return name.endsWith('.sampled') ? undefined : 'emulated';
  return name.endsWith('.tile_image') || build?.shadingRate || build?.densityMap ? 'emulated' : 'drawn';
}

/** A rule counts only the cases that render: an invalid one says nothing of the driver. */
export function coverageOf(cases: Case[]): Coverage {
  const reasons = reasonsNotCovered();
  const covered = (id: string, { length }: Case[]): Covered => ({
    id,
    state: length === 0 ? 'not covered' : reasons[id] ? 'partly' : 'covered',
    cases: length,
    reason: reasons[id],
  });
  return {
    rules: allRules().map(({ id, grade }) => {
      const citing = cases.filter(({ rules, invalid }) => !invalid && rules.includes(id));
      const [drawn, emulated] = ['drawn', 'emulated'].map((kind) => citing.filter((one) => evidenceOf(one) === kind));
      return { ...covered(id, [...drawn, ...emulated]), grade, drawn: drawn.length, emulated: emulated.length };
    }),
    vuids: vuidCatalogue().vuids.map(({ id, layerChecks }) => {
      const triggers = cases.filter(({ invalid }) => invalid?.expect.includes(id));
      const isMissed = triggers.length > 0 && triggers.every((testCase) => missedIds(testCase).includes(id));
      const gap = isMissed && { state: 'missed' as const, reason: triggers[0].invalid?.missed?.reason };
      return { ...covered(id, triggers), ...gap, layerChecks };
    }),
  };
}

export function vuidsByLayer({ vuids }: Coverage): Record<'checked' | 'unchecked', Covered[]> {
  return {
    checked: vuids.filter(({ layerChecks }) => layerChecks),
    unchecked: vuids.filter(({ layerChecks }) => !layerChecks),
  };
}

/** What has neither a case nor a reason. */
export function unexplained({ rules, vuids }: Coverage): Covered[] {
  return [...rules, ...vuids].filter(({ state, reason }) => state === 'not covered' && !reason);
}

export function countOf(items: Covered[], state: Covered['state']): number {
  return items.filter((item) => item.state === state).length;
}
