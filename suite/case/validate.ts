import path from 'node:path';
import type { ValidateFunction } from 'ajv';
import { packageRoot } from '../common/paths';
import { suggestion } from '../common/suggest';
import type { Case } from './case';
import { CaseError } from './case-error';
import { explain } from './explain';
import { resolveCase } from './resolve';
import { allRules, findRule } from './rules';
import { isRecord, type SchemaNode } from './schema-node';
import { respelt } from './spellings';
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

/**
 * Checks data against the schema, the rule catalogue, its own declarations and the limits. Throws a CaseError.
 * Returns the case with each choice in its short spelling.
 */
export function validateCase(given: unknown): Case {
  checkVersion(given);
  const { validate, schema } = precompiled();
  const data = respelt(given, schema);
  if (!validate(data)) throw explain(validate.errors ?? [], data);
  checkRules(data);
  checkWorkload(resolveCase(data));
  return data;
}
