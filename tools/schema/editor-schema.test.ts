import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { caseSchema } from '../../suite/case/schema/case';
import { caseOf, ROTATION } from '../../suite/case/testing/cases';
import { editorSchema, editorSchemaFile } from './editor-schema';

const committed = JSON.parse(readFileSync(editorSchemaFile, 'utf8'));

test('the committed schema is current; if not, run `npm run schema`', () => {
  expect(committed).toEqual(JSON.parse(JSON.stringify(editorSchema())));
});

function* fieldsOf(node, path = '') {
  if (typeof node !== 'object' || node === null) return;
  for (const [name, field] of Object.entries(node.properties ?? {})) yield [`${path}/${name}`, field];
  for (const [key, child] of Object.entries(node)) yield* fieldsOf(child, `${path}/${key}`);
}

test('every field has a description', () => {
  const fields = [...fieldsOf(caseSchema)];
  expect(fields.length).toBeGreaterThan(100);
  expect(fields.filter(([, field]) => !field.description).map(([path]) => path)).toEqual([]);
});

test('an editor lets both spellings pass, and flags a misspelling', () => {
  const fits = new Ajv({ keywords: ['allowComments', 'allowTrailingCommas'] }).compile(committed);
  const withFormat = (format) => caseOf(ROTATION, { attachments: { a: { format } } });
  expect(['r8_unorm', 'VK_FORMAT_R8_UNORM', 'r8_unrom'].map((format) => fits(withFormat(format)))).toEqual([
    true,
    true,
    false,
  ]);
  expect(fits(caseOf([{ op: 'end', writes: [0] }]))).toBe(false);
});
