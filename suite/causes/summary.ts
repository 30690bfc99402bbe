// The one line of a cause.
import { countOf } from '../common/groups';
import { type ConditionSearch, meets, type Term } from './conditions';
import type { Observation } from './observation';
import { describeSymptoms } from './symptom';

export interface Evidence {
  passes: Observation[];
  passedNames: Set<string>;
  search: ConditionSearch;
  features: string[];
}

/** A feature is worth naming if it raises the share of such cases that fail by about a fifth, and a lack by two thirds. */
const BITS_OF_PRESENCE = 0.25;
const BITS_OF_ABSENCE = 0.75;

function tellingTerms(group: Observation[], search: ConditionSearch): Term[] {
  const rows = [...new Set(group.map(({ row }) => row))];
  const cost = (terms: Term[]): number =>
    terms.reduce((sum, { isPresent }) => sum + (isPresent ? BITS_OF_PRESENCE : BITS_OF_ABSENCE), 0);
  return search.best(rows, (failing, passing, terms) =>
    failing < rows.length ? -Infinity : -Math.log2(failing + passing) - cost(terms),
  ).terms;
}

function describeTerms(terms: Term[], features: string[]): string {
  const listed = (isPresent: boolean, conjunction: string): string => {
    const words = terms.filter((term) => term.isPresent === isPresent).map(({ feature }) => features[feature]);
    return words.length > 1 ? `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}` : words.join('');
  };
  const lacks = listed(false, 'or');
  return `with ${listed(true, 'and')}${lacks && `, but without ${lacks}`}`;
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
  return `; the ${passing.join(' and ')} ${passing.length > 1 ? 'routes pass' : 'route passes'}`;
}

export function summaryOf(group: Observation[], { passes, passedNames, search, features }: Evidence): string {
  const symptom = describeSymptoms(group.map(({ result }) => result));
  const { length } = group;
  if (passes.length === 0)
    return `${symptom}: ${length} case${length > 1 ? 's' : ''}, and none that passes to compare with`;
  const terms = tellingTerms(group, search);
  const routes = describeRoutes(group, passedNames);
  const alike = length + countOf(passes, ({ row }) => meets(row, terms));
  if (terms.length === 0) return `${symptom} with no telling feature: ${length} of ${alike} cases${routes}`;
  return `${symptom} ${describeTerms(terms, features)}: ${length} of ${alike} such case${alike > 1 ? 's' : ''}${routes}`;
}
