import path from 'node:path';
import type { ValidateFunction } from 'ajv';
import { packageRoot } from '../common/paths';
import { suggestion } from '../common/suggest';
import type { Case } from '../case/case';
import { CaseError, type CasePath } from '../case/case-error';
import { explain } from '../case/explain';
import { scenarioOf } from './defaults';
import { allRules, findRule } from '../case/rules';
import { isRecord, type SchemaNode } from '../case/schema-node';
import { respelt } from '../case/spellings';
import { checkWorkload } from './workload';

const FORMAT_VERSION = 1;

/** The build writes it, with schema/precompile.ts. */
function precompiled(): { validate: ValidateFunction<Case>; schema: SchemaNode } {
  return require(path.join(packageRoot, 'dist', 'case-validator.js'));
}

/** This comes first, since a newer file's other mistakes may be none. */
function checkVersion(data: unknown): void {
  const version = isRecord(data) ? data.formatVersion : undefined;
  if (typeof version !== 'number' || version <= FORMAT_VERSION) return;
  const cause = `The case has format version ${version}, and this release reads version ${FORMAT_VERSION}.`;
  throw new CaseError(['formatVersion'], `${cause} Update localread.`);
}

function checkRules({ rules }: Case): void {
  const place = rules.findIndex((id) => !findRule(id));
  if (place < 0) return;
  const ids = allRules().map(({ id }) => id);
  const hint = suggestion(rules[place].toUpperCase(), ids);
  throw new CaseError(['rules', place], `There is no rule "${rules[place]}" in cases/rules.json. ${hint}`);
}

/** The data with short spellings, if it fits the schema. `place` turns the path of a mistake into its path in the file. */
function fitted(given: unknown, place: (path: CasePath) => CasePath = (path) => path): Case {
  const { validate, schema } = precompiled();
  const data = respelt(given, schema);
  if (validate(data)) return data;
  const mistake = explain(validate.errors ?? [], data);
  throw new CaseError(place(mistake.path), mistake.message);
}

/** The schema cannot say that the new values for a step must suit that step. */
function fitStepEdits({ invalid, ...twin }: Case): void {
  invalid?.steps?.forEach(({ set, step }, at) => {
    if (!set || !twin.steps[step]) return;
    const edited = { ...twin, steps: [{ ...twin.steps[step], ...set }] };
    const [fields] = fitted(edited, (path) => ['invalid', 'steps', at, 'set', ...path.slice(2)]).steps;
    Object.assign(set, Object.fromEntries(Object.entries(fields).filter(([key]) => Object.hasOwn(set, key))));
  });
}

/**
 * Checks data against the schema, the rule catalogue, its own declarations and the limits. Throws a CaseError.
 * Returns the case with each choice in its short spelling.
 */
export function validateCase(given: unknown): Case {
  checkVersion(given);
  const data = fitted(given);
  fitStepEdits(data);
  checkRules(data);
  checkWorkload(scenarioOf(data));
  return data;
}
