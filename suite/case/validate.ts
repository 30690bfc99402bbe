import type { ValidateFunction } from 'ajv';
import { suggestion } from '../common/suggest';
import type { Case } from './case';
import { CaseError } from './case-error';
import { allRules, findRule } from './rules';

let compiled: ValidateFunction<Case> | undefined;

function validator(): ValidateFunction<Case> {
  const { Ajv } = require('ajv') as typeof import('ajv');
  const { caseSchema } = require('./schema/case') as typeof import('./schema/case');
  return (compiled ??= new Ajv({ discriminator: true, verbose: true, validateSchema: false }).compile<Case>(
    caseSchema,
  ));
}

/** Checks data against the case schema and the rule catalogue. Throws a CaseError. */
export function validateCase(data: unknown): Case {
  const validate = validator();
  if (!validate(data)) {
    const [{ instancePath, message, params }] = validate.errors ?? [];
    const path = instancePath
      .split('/')
      .slice(1)
      .map((key) => (/^\d+$/.test(key) ? Number(key) : key));
    throw new CaseError(path, `${message} ${JSON.stringify(params)}`);
  }
  data.rules.forEach((id, place) => {
    if (findRule(id)) return;
    throw new CaseError(
      ['rules', place],
      `There is no rule "${id}". ${suggestion(
        id,
        allRules().map((rule) => rule.id),
      )}`,
    );
  });
  return data;
}
