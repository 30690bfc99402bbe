// Sorts failures into causes: by symptom, and then by the features that tell them from the cases that pass.
import { groupBy } from '../common/groups';
import { ConditionSearch, type Row } from './conditions';
import type { Observation } from './observation';
import { ruleOf } from './rule';
import { joined, split } from './split';
import { summaryOf } from './summary';
import { kindOfSymptom, symptomOf } from './symptom';

/** Failures that probably come from one bug. */
export interface Cause {
  /** One line. */
  summary: string;
  cases: string[];
  /** The one of `cases` that has the least in it. */
  smallest: string;
  /** Of the rules that the cases cite, the one that goes best with failing. */
  rule?: string;
  /** Commands that shrink the smallest case, and that write a reproducer of it. */
  shrink?: string;
  repro?: string;
}

/** Failures that differ in their signal or their call are joined only on better evidence than others. */
const LOSS_BETWEEN_SYMPTOMS = 0.25;
/** Joining takes a search for each pair. */
const MOST_JOINED = 48;

const distinctRows = (observations: Observation[]): Row[] => [...new Set(observations.map(({ row }) => row))];

function groupsOfKind(failures: Observation[], search: ConditionSearch): Observation[][] {
  const bySymptom = groupBy(failures, ({ result }) => [symptomOf(result)]);
  // Cases with the same features may differ in their symptom, so each symptom gets rows of its own.
  const members = new Map<Row, Observation[]>();
  const groups = bySymptom.flatMap(([, alike]) => {
    const own = new Map(distinctRows(alike).map((row) => [row, row.slice()]));
    for (const row of own.values()) members.set(row, []);
    for (const failure of alike) members.get(own.get(failure.row) as Row)?.push(failure);
    return split([...own.values()], search);
  });
  const mayJoin = bySymptom.length > 1 && groups.length <= MOST_JOINED;
  return (mayJoin ? joined(groups, search, LOSS_BETWEEN_SYMPTOMS) : groups).map((rows) =>
    rows.flatMap((row) => members.get(row) ?? []),
  );
}

function causesAmong(failures: Observation[], passes: Observation[], features: string[]): Cause[] {
  const search = new ConditionSearch(distinctRows(passes), features.length);
  const evidence = { passes, search, features, passedNames: new Set(passes.map(({ result }) => result.name)) };
  const groups = groupBy(failures, ({ result }) => [kindOfSymptom(result)]).flatMap(([, alike]) =>
    groupsOfKind(alike, search),
  );
  const ruleFor = ruleOf(passes);
  return groups.map((group) => {
    const sizeOf = ({ size, row }: Observation): number => size ?? row.length;
    const smallest = group.reduce((least, other) => (sizeOf(other) < sizeOf(least) ? other : least));
    return {
      summary: summaryOf(group, evidence),
      cases: group.map(({ result }) => result.name).sort(),
      smallest: smallest.result.name,
      rule: ruleFor(group, smallest),
    };
  });
}

/** Every failure is in exactly one cause, and the causes with the most come first. `features` names the rows' numbers. */
export function findCauses(failures: Observation[], passes: Observation[], features: string[]): Cause[] {
  // An invalid case draws nothing, so its pass says nothing of a valid one. Nor can a case that was not found be compared.
  const sortOf = ({ result, size }: Observation): string[] => [`${result.vuids.length > 0} ${size === undefined}`];
  const passesBySort = new Map(groupBy(passes, sortOf));
  return groupBy(failures, sortOf)
    .flatMap(([sort, alike]) => causesAmong(alike, passesBySort.get(sort) ?? [], features))
    .sort((a, b) => b.cases.length - a.cases.length || (a.smallest < b.smallest ? -1 : 1));
}
