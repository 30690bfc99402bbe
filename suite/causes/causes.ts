// Sorts failures into causes: by symptom, and then by the features that tell them from the cases that pass.
import { groupBy } from '../common/groups';
import { ConditionSearch, type Row } from './conditions';
import { weightOfFeature } from './features/feature-set';
import type { Observation } from './observation';
import { ruleRanker } from './rule';
import { joined, split } from './split';
import { summaryOf } from './summary';
import { kindOfSymptom, symptomOf, WRONG_TEXELS } from './symptom';

/** Failures that probably come from one bug. */
export interface Cause {
  /** One line. */
  summary: string;
  cases: string[];
  /** The one of `cases` that has the least in it. */
  smallest: string;
  /** Of the rules that the cases cite, the one that goes best with failing. */
  rule?: string;
  /** The next likeliest, if they cite more. */
  otherRules?: string[];
  /** Commands that shrink the smallest case, and that write a reproducer of it. */
  shrink?: string;
  repro?: string;
}

/** Any bug may draw wrongly, but two seldom crash alike or raise the same error. */
const SHARE_OF_WHOLE = { texels: 0.6, other: 0.4 };
/** Failures that differ in their signal or their call are joined only on better evidence than others. */
const LOSS_BETWEEN_SYMPTOMS = 0.25;
/** Which cases fail shows when a bug strikes, and less well which rule it breaks, so the likeliest alone often misleads. */
const MOST_RULES = 3;

const distinctRows = (observations: Observation[]): Row[] => [...new Set(observations.map(({ row }) => row))];

function groupsOfKind(failures: Observation[], search: ConditionSearch): Observation[][] {
  const bySymptom = groupBy(failures, ({ result }) => [symptomOf(result)]);
  // Cases with the same features may differ in their symptom, so each symptom gets rows of its own.
  const members = new Map<Row, Observation[]>();
  const groups = bySymptom.flatMap(([symptom, alike]) => {
    const own = new Map(distinctRows(alike).map((row) => [row, row.slice()]));
    for (const row of own.values()) members.set(row, []);
    for (const failure of alike) members.get(own.get(failure.row) as Row)?.push(failure);
    return split([...own.values()], search, symptom === WRONG_TEXELS ? SHARE_OF_WHOLE.texels : SHARE_OF_WHOLE.other);
  });
  const parts = bySymptom.length > 1 ? joined(groups, search, LOSS_BETWEEN_SYMPTOMS) : groups;
  return parts.map(({ rows }) => rows.flatMap((row) => members.get(row) ?? []));
}

function causesAmong(
  failures: Observation[],
  passes: Observation[],
  features: string[],
  passedNames: Set<string>,
): Cause[] {
  const search = new ConditionSearch(distinctRows(passes), features.map(weightOfFeature));
  const evidence = { passes, search, features, passedNames };
  const groups = groupBy(failures, ({ result }) => [kindOfSymptom(result)]).flatMap(([, alike]) =>
    groupsOfKind(alike, search),
  );
  const rankRules = ruleRanker(passes);
  return groups.map((group) => {
    const sizeOf = ({ size, row }: Observation): number => size ?? row.length;
    const smallest = group.reduce((least, other) => (sizeOf(other) < sizeOf(least) ? other : least));
    const [rule, ...otherRules] = rankRules(group, smallest).slice(0, MOST_RULES);
    return {
      summary: summaryOf(group, evidence),
      cases: group.map(({ result }) => result.name).sort(),
      smallest: smallest.result.name,
      rule,
      otherRules: otherRules.length > 0 ? otherRules : undefined,
    };
  });
}

/**
 * Every failure is in exactly one cause, and the causes with the most come first. `features` names the numbers in the rows.
 * `passes` may be a sample, but `passedNames` has all.
 */
export function findCauses(
  failures: Observation[],
  passes: Observation[],
  features: string[],
  passedNames: Set<string>,
): Cause[] {
  // An invalid case draws nothing, so it is compared with its own kind, unless it fails just as a valid one does. Nor can a
  // case that was not found be compared with one that was.
  const ofValid = new Set(failures.flatMap(({ result }) => (result.vuids?.length > 0 ? [] : [symptomOf(result)])));
  const sortOf = ({ result, size }: Observation): string[] => [
    `${result.vuids?.length > 0 && !ofValid.has(symptomOf(result))} ${size === undefined}`,
  ];
  const passesBySort = new Map(groupBy(passes, sortOf));
  return groupBy(failures, sortOf)
    .flatMap(([sort, alike]) => causesAmong(alike, passesBySort.get(sort) ?? [], features, passedNames))
    .sort((a, b) => b.cases.length - a.cases.length || (a.smallest < b.smallest ? -1 : 1));
}
