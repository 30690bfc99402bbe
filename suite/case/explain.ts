// Turns ajv's errors into one mistake, in a contributor's words.
import type { ErrorObject } from 'ajv';
import { suggestion } from '../common/suggest';
import { formatMeantBy } from '../formats/other-names';
import { CaseError, type CasePath } from './case-error';
import { formsOf, isRecord, opOf, type SchemaNode } from './schema-node';
import { shortSpelling } from './spellings';

const LONGEST_QUOTE = 60;

const TYPES: Record<string, string> = {
  integer: 'a whole number',
  number: 'a number',
  string: 'text in double quotes',
  boolean: 'true or false',
  array: 'a list in [ ]',
  object: 'an object in { }',
  null: 'null',
};

function shown(value: unknown): string {
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  if (typeof value !== 'string') return String(value);
  return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
}

function subjectOf(path: CasePath): string {
  const last = path.at(-1);
  if (last === undefined) return 'the case';
  return typeof last === 'number' ? `an entry of ${subjectOf(path.slice(0, -1))}` : `\`${last}\``;
}

function nearest(given: string, options: string[]): string {
  const start = given.slice(0, LONGEST_QUOTE);
  const format = formatMeantBy(start);
  return suggestion(format && options.includes(format) ? format : String(shortSpelling(start)), options);
}

function describeForm({ enum: options, type = '', minimum, maximum }: SchemaNode): string {
  if (options) return `${options.slice(0, 6).map(shown).join(' or ')}${options.length > 6 ? ' or the like' : ''}`;
  return maximum === undefined ? TYPES[type] : `${TYPES[type]} from ${minimum} to ${maximum}`;
}

function hintFor(value: unknown, forms: SchemaNode[]): string {
  const takes = (type: string): boolean => forms.some((form) => form.type === type || typeof form.enum?.[0] === type);
  const hasUnused = forms.some((form) => form.enum?.includes('unused') || form.description?.includes('"unused"'));
  if (hasUnused && (value === null || value === -1 || value === 0xffffffff))
    return 'For an empty slot, write "unused".';
  if (value === null) return 'Give a value, or leave the field out.';
  if (typeof value === 'string') {
    const isQuotedNumber = /^-?[\d.]+$/.test(value) && (takes('integer') || takes('number'));
    const isQuotedWord = /^(true|false)$/.test(value) ? takes('boolean') : value === 'null' && takes('null');
    if (isQuotedNumber || isQuotedWord) return 'Remove the quotes.';
    const options = forms.flatMap((form) => form.enum ?? []);
    if (options.length > 0) return nearest(value, options.map(String));
  }
  return takes('array') && typeof value !== 'object' ? 'Put it in [ ].' : 'Change the value.';
}

function wrongValue(path: CasePath, value: unknown, schema: SchemaNode): CaseError {
  const forms = formsOf(schema);
  const cause =
    typeof value === 'string' && typeof schema.enum?.[0] === 'string'
      ? `${shown(value)} is not a choice for ${subjectOf(path)}.`
      : `Found ${shown(value)}, but ${subjectOf(path)} must be ${forms.map(describeForm).join(', or ')}.`;
  return new CaseError(path, `${cause} ${hintFor(value, forms)}`);
}

/** A misspelt field shows as a missing one too, and then the spelling is the better thing to report. */
function wrongField(path: CasePath, value: object, schema: SchemaNode, missing: string): CaseError {
  const fields = Object.assign({}, schema.properties, ...(schema.oneOf ?? []).map((step) => step.properties));
  const stray = Object.keys(value).find((key) => !Object.hasOwn(fields, key));
  const owner = schema.properties?.op ? `a "${opOf(schema)}" step` : subjectOf(path);
  if (stray === undefined) {
    const hint = schema.oneOf ? `Use one of: ${schema.oneOf.map(opOf).join(', ')}.` : fields[missing].description;
    return new CaseError(path, `The field \`${missing}\` is missing from ${owner}. Add it. ${hint}`);
  }
  const unused = Object.keys(fields).filter((key) => !Object.hasOwn(value, key));
  const hint = unused.length > 0 ? suggestion(stray.slice(0, LONGEST_QUOTE), unused) : 'Remove it.';
  return new CaseError([...path, stray], `${shown(stray)} is not a field of ${owner}. ${hint}`);
}

function wrongText(path: CasePath, text: string, { pattern = '', description }: SchemaNode): CaseError {
  const tidied = text.toLowerCase().replace(/[^a-z0-9_.]+/g, '_');
  const rule = pattern.includes('\\.')
    ? 'two or more parts of a-z, 0-9 and _, joined by dots, such as "remap.my_case"'
    : pattern.includes('[a-z]')
      ? 'a-z, then at most 39 of a-z, 0-9 and _'
      : `the form ${pattern}. ${description?.replace(/\.$/, '')}`;
  const guess = new RegExp(pattern).test(tidied) ? ` Did you mean ${shown(tidied)}?` : '';
  return new CaseError(path, `${shown(text)} is not well formed. Use ${rule}.${guess}`);
}

function mistakeOf(path: CasePath, { keyword, params, data, parentSchema, propertyName }: ErrorObject): CaseError {
  const schema = parentSchema as SchemaNode;
  const subject = subjectOf(path);
  switch (keyword) {
    case 'required':
    case 'additionalProperties':
      return wrongField(path, data as object, schema, params.missingProperty);
    case 'discriminator':
      return wrongValue([...path, params.tag], params.tagValue, { enum: schema.oneOf?.map(opOf) });
    case 'pattern':
      return wrongText(propertyName === undefined ? path : [...path, propertyName], data as string, schema);
    case 'minLength':
      return new CaseError(path, `The text of ${subject} is empty. Fill it in. ${schema.description}`);
    case 'minItems':
      return new CaseError(path, `Too few entries in ${subject}. Give at least ${params.limit}. ${schema.description}`);
    case 'maxItems':
    case 'maxProperties':
    case 'maxLength':
      return new CaseError(path, `The length of ${subject} is over the limit of ${params.limit}. Shorten it.`);
    case 'uniqueItems':
      return new CaseError([...path, Math.max(params.i, params.j)], `This is in ${subject} twice. Remove one.`);
    default:
      return wrongValue(path, data, schema);
  }
}

function pathOf(pointer: string, root: unknown): CasePath {
  let value = root;
  return pointer
    .split('/')
    .slice(1)
    .map((escaped) => {
      const key = escaped.replaceAll('~1', '/').replaceAll('~0', '~');
      const part = isRecord(value) ? key : Number(key);
      value = (value as Record<string, unknown>)[key];
      return part;
    });
}

/** These say only that the value is of another kind, which is all that the unmeant branches of a union say. */
const ABOUT_THE_WHOLE = ['type', 'enum', 'const', 'minimum', 'maximum', 'anyOf'];

/** In a union, the branch that the author meant is the one that got furthest. */
export function explain(errors: ErrorObject[], data: unknown): CaseError {
  const [{ instancePath }] = errors.toSorted((first, second) => second.instancePath.length - first.instancePath.length);
  const deepest = errors.filter((error) => error.instancePath === instancePath);
  const error = deepest.find(({ keyword }) => !ABOUT_THE_WHOLE.includes(keyword)) ?? deepest[deepest.length - 1];
  return mistakeOf(pathOf(instancePath, data), error);
}
