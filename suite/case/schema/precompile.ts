import { Ajv } from 'ajv';
import standalone from 'ajv/dist/standalone';
import { caseSchema } from './case';

/** A module with `validate` and `schema`. Loading TypeBox and compiling with ajv would otherwise delay every start. */
export function validatorSource(): string {
  const ajv = new Ajv({ discriminator: true, verbose: true, messages: false, code: { source: true } });
  ajv.addSchema(caseSchema, 'case');
  return `${standalone(ajv, { validate: 'case' })}\nexports.schema = ${JSON.stringify(caseSchema)};\n`;
}
