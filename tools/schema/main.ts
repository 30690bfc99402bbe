// `npm run schema`: rewrites cases/case.schema.json.
import { format, resolveConfig } from 'prettier';
import { writeWhole } from '../../suite/common/files';
import { editorSchema, editorSchemaFile } from './editor-schema';

async function main(): Promise<void> {
  const options = { ...(await resolveConfig(editorSchemaFile)), parser: 'json' };
  writeWhole(editorSchemaFile, await format(JSON.stringify(editorSchema()), options));
}

void main();
