// The one line of a cause.
import { type ConditionSearch, meets, type Term } from './conditions';
import { allOf, oneOf } from './lists';
import type { Observation } from './observation';
import { describeSymptoms } from './symptom';

export interface Evidence {
  passes: Observation[];
  passedNames: Set<string>;
  search: ConditionSearch;
  features: string[];
}

/** A feature is worth naming if it raises the share of such cases that fail by about a fifth, and a lack by two thirds. */
const COSTS = { costOfPresence: 0.25, costOfAbsence: 0.75 };
/** So that ruling out one or two passes by luck does not earn a feature its place. */
const DOUBT = 4;

function tellingTerms(group: Observation[], { passes, search }: Evidence): Term[] {
  // The passes may be a sample, which the failures never are.
  const weight = passes.reduce((sum, pass) => sum + pass.weight, 0) / passes.length;
  const rows = [...new Set(group.map(({ row }) => row))];
  const fit = (failing: number, passing: number): number =>
    failing < rows.length ? -Infinity : -Math.log2(failing + weight * passing + DOUBT);
  return search.best(rows, { ...COSTS, fit }).terms;
}

function describeTerms(terms: Term[], features: string[]): string {
  const named = (isPresent: boolean): string[] =>
    terms.filter((term) => term.isPresent === isPresent).map(({ feature }) => features[feature]);
  const lacks = oneOf(named(false));
  return `with ${allOf(named(true))}${lacks && `, but without ${lacks}`}`;
}

/** The routes without local read that pass in some of these cases, and on which none of them fails. */
function describeRoutes(group: Observation[], passedNames: Set<string>): string {
  const names = group.map(({ result }) => result.name);
  const passing = ['subpass', 'sampled'].filter(
    (route) =>
      !names.some((name) => name.endsWith(`.${route}`)) &&
      names.some((name) => passedNames.has(name.replace(/\w+$/, route))),
  );
  if (passing.length === 0) return '';
  return `; the ${allOf(passing)} ${passing.length > 1 ? 'routes pass' : 'route passes'}`;
}

export function summaryOf(group: Observation[], evidence: Evidence): string {
  const { passes, passedNames, features } = evidence;
  const symptom = describeSymptoms(group.map(({ result }) => result));
  const { length } = group;
  if (passes.length === 0)
    return `${symptom}: ${length} case${length > 1 ? 's' : ''}, and none that passes to compare with`;
  const terms = tellingTerms(group, evidence);
  const routes = describeRoutes(group, passedNames);
  const passing = passes.filter(({ row }) => meets(row, terms));
  const total = passing.reduce((sum, { weight }) => sum + weight, length);
  const alike = `${length} of ${total > length + passing.length ? 'about ' : ''}${total}`;
  if (terms.length === 0) return `${symptom} with no telling feature: ${alike} cases${routes}`;
  return `${symptom} ${describeTerms(terms, features)}: ${alike} such case${total > 1 ? 's' : ''}${routes}`;
}
