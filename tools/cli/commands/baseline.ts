import { existsSync } from 'node:fs';
import { readText } from '../../../suite/common/read-text';
import { CannotRun } from '../../../suite/common/errors';
import { writeWhole } from '../../../suite/common/files';
import { updateBaseline } from '../../../suite/runner/baseline-update';
import { readResults } from '../../../suite/runner/store';

export function baseline(folder: string, file: string, { finding }: { finding: string }): number {
  if (!/^\S+$/.test(finding)) throw new CannotRun('--finding takes one word, such as null-location-array');
  const { cases } = readResults(folder);
  const isNew = !existsSync(file);
  const { text, added, changed, removed } = updateBaseline(isNew ? '' : readText(file), file, cases, finding);
  if (isNew || added + changed + removed > 0) writeWhole(file, text);
  console.log(`${file}: ${added} added, ${changed} changed, ${removed} removed`);
  return 0;
}
