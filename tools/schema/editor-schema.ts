// cases/case.schema.json: the case schema in the form that editors understand.
import path from 'node:path';
import { isRecord } from '../../suite/case/schema-node';
import { caseSchema } from '../../suite/case/schema/case';
import { casesFolder } from '../../suite/catalogue/sources';

export const editorSchemaFile: string = path.join(casesFolder, 'case.schema.json');

/** Only the loader knows which of these name a choice. */
const VULKAN_SPELLING = { type: 'string', pattern: '^[A-Z][A-Z0-9_]*$' };

/** Editors offer the short spellings, and let Vulkan's pass. `discriminator` is ajv's own keyword. */
function forEditors(node: unknown): unknown {
  if (Array.isArray(node)) return node.map(forEditors);
  if (!isRecord(node)) return node;
  const { enum: options, discriminator, ...rest } = node;
  const converted = Object.fromEntries(Object.entries(rest).map(([key, value]) => [key, forEditors(value)]));
  return options ? { ...converted, anyOf: [{ enum: options }, VULKAN_SPELLING] } : converted;
}

export function editorSchema(): object {
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    $comment: 'Written by `npm run schema` from suite/case/schema/.',
    // Visual Studio Code reads these two.
    allowComments: true,
    allowTrailingCommas: true,
    ...(forEditors(caseSchema) as object),
  };
}
