import { existsSync, readFileSync } from 'node:fs';
import { readList, STRAY_BYTE } from '../../../suite/common/read-text';
import { CannotRun } from '../../../suite/common/errors';
import { writeWhole } from '../../../suite/common/files';
import { updateBaseline } from '../../../suite/runner/expectations/baseline-update';
import { readResults } from '../../../suite/runner/stored/store';

/** Gives the comments that are not UTF-8 their bytes back. An update neither removes nor reorders comments. */
function withOriginalComments(text: string, original: Buffer): Buffer {
  const lines = original.toString('latin1').split(/\r\n?|\n/);
  const comments = lines
    .map((line) => Buffer.from(line, 'latin1'))
    .filter((bytes) => bytes.includes('#') && bytes.toString().includes(STRAY_BYTE));
  const bytesOf = (line: string): Buffer =>
    (line.includes('#') && line.includes(STRAY_BYTE) && comments.shift()) || Buffer.from(line);
  return Buffer.concat(text.split(/(\n)/).map(bytesOf));
}

export function baseline(folder: string, file: string, { finding }: { finding: string }): number {
  if (!/^\S+$/.test(finding)) throw new CannotRun('--finding takes one word, such as null-location-array');
  const run = readResults(folder);
  const before = existsSync(file) ? readList(file) : undefined;
  const { text, added, changed, removed } = updateBaseline(before ?? '', file, run, finding);
  if (text.trimEnd() !== before?.trimEnd()) {
    writeWhole(file, before?.includes(STRAY_BYTE) ? withOriginalComments(text, readFileSync(file)) : text);
  }
  console.log(`${file}: ${added} added, ${changed} changed, ${removed} removed`);
  return 0;
}
