import { selectCases, type Tier } from '../../../suite/catalogue/catalogue';
import { CannotRun } from '../../../suite/common/errors';
import { apiCoverageOf, countedCases, validPlans } from '../../coverage/api/api-coverage';
import { apiListing, inState, usesListing } from '../../coverage/api/listing';
import {
  countOf,
  coverageOf,
  casesOfTier,
  unexplained,
  vuidsByLayer,
  type Covered,
  type CoveredRule,
} from '../../coverage/coverage';

function noteOn({ state, reason }: Covered): string {
  if (state === 'covered') return state;
  if (state === 'missed') return `the layer misses it: ${reason}`;
  const extent = state === 'partly' ? 'covered in part, the rest not covered' : state;
  return `${extent}: ${reason ?? 'no case, and no reason in cases/not-covered.json'}`;
}

function noteOnRule(rule: CoveredRule): string {
  const { drawn, emulated } = rule;
  if (emulated === 0) return drawn > 0 ? `${noteOn(rule)}: drawn` : noteOn(rule);
  return `${noteOn(rule)}: ${drawn > 0 ? `${drawn} drawn, ${emulated} ` : ''}only compiled or emulated`;
}

function table<Item extends Covered>(
  heading: string,
  items: Item[],
  labelOf: (item: Item) => string,
  noteOf: (item: Item) => string = noteOn,
): string[] {
  const width = Math.max(...items.map((item) => labelOf(item).length));
  const row = (label: string, cases: number | string, note: string): string =>
    `${label.padEnd(width)}  ${String(cases).padStart(5)}  ${note}`;
  return [row(heading, 'Cases', 'State'), ...items.map((item) => row(labelOf(item), item.cases, noteOf(item))), ''];
}

function ruleSummary(rules: Covered[]): string {
  const counts = `${countOf(rules, 'covered')} covered, ${countOf(rules, 'partly')} partly`;
  return `${rules.length} rules: ${counts}, ${countOf(rules, 'not covered')} not covered.`;
}

function evidenceSummary(rules: CoveredRule[]): string {
  const undrawn = rules.filter(({ drawn, emulated }) => drawn === 0 && emulated > 0).map(({ id }) => id);
  const drawn = rules.filter((rule) => rule.drawn > 0).length;
  return `A real driver draws cases of ${drawn}. Only compiled or emulated: ${undrawn.join(', ') || 'none'}.`;
}

function vuidSummary(label: string, vuids: Covered[]): string {
  const counts = `${countOf(vuids, 'covered')} raised, ${countOf(vuids, 'missed')} with cases that the layer misses`;
  return `${vuids.length} ${label}: ${counts}, ${countOf(vuids, 'not covered')} not covered.`;
}

function ruleCoverage(tier?: Tier): number {
  const found = coverageOf(casesOfTier(tier));
  // The smoke tier answers only for the rules.
  if (tier === 'smoke') for (const vuid of found.vuids) if (vuid.cases === 0) vuid.reason ??= 'left to the quick tier';
  const { rules, vuids } = found;
  const { checked, unchecked } = vuidsByLayer(found);
  const lines = [
    ...table('Rule', rules, ({ id, grade }) => `${id} [${grade}]`, noteOnRule),
    ...table('VUID', vuids, ({ id }) => id),
    ruleSummary(rules),
    evidenceSummary(rules),
    vuidSummary('VUIDs that the layer checks', checked),
    vuidSummary('other VUIDs', unchecked),
  ];
  console.log(lines.join('\n'));
  return unexplained(found).length > 0 ? 1 : 0;
}

function apiCoverage(tier?: Tier): number {
  const found = apiCoverageOf(validPlans(countedCases(tier)));
  console.log(apiListing(found).join('\n'));
  return inState(found.items, 'missing').length + found.stale.length > 0 ? 1 : 0;
}

function apiUses(selectors: string[], tier?: Tier): number {
  console.log(usesListing(apiCoverageOf(validPlans(selectCases(selectors, tier)))).join('\n'));
  return 0;
}

/** The exit status is 1 if anything has neither a case nor a reason. */
export function coverage(selectors: string[], { api, tier }: { api?: boolean; tier?: Tier }): number {
  if (!api && selectors.length > 0) throw new CannotRun('patterns and case files go with --api only.');
  if (!api) return ruleCoverage(tier);
  return selectors.length > 0 || tier === 'smoke' ? apiUses(selectors, tier) : apiCoverage(tier);
}
