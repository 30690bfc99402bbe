// No model can tell whether the golden of a case with its own shaders is current, so its origin records their digest.
import { hash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import type { Job } from '../catalogue/job';
import { ownFilesOf } from '../catalogue/own-files';
import { C_COMMENTS, readText } from '../common/read-text';
import { isModule } from '../shader/module-file';
import { goldenNameOf, originOf, siblingGolden, type GoldenStore } from './store';

/** The fields that never change the picture. */
const LABELS = [
  '$schema',
  'formatVersion',
  'name',
  'description',
  'rules',
  'routes',
  'build',
  'golden',
  'tolerance',
  'warnings',
  'layerGaps',
];

/** What the compiler makes use of, so that neither a comment nor the way that the file was saved counts. */
function codeOf(file: string): string {
  const bytes = readFileSync(file);
  if (isModule(bytes) || bytes.toString('latin1', 1, 4) === 'PNG' || /\.(spv|png)$/i.test(file))
    return bytes.toString('base64');
  const code = readText(file, undefined, C_COMMENTS).replace(C_COMMENTS, (match, comment) => (comment ? ' ' : match));
  return code
    .replace(/[ \t]+/g, ' ')
    .replace(/\s*\n\s*/g, '\n')
    .trim();
}

/** A digest of what decides the picture: the case, its shaders, what they include, and its textures. */
export function digestOfInputs(job: Job): string {
  const { case: testCase } = job;
  const codes = ownFilesOf(job).map(codeOf);
  const fields = Object.entries(testCase).filter(([field]) => !LABELS.includes(field));
  return hash('sha256', JSON.stringify([fields, codes]));
}

/** Whether the case and its shaders are as they were when its golden was made, if that is on record. */
export function hasSameInputs(job: Job, store: GoldenStore): boolean | undefined {
  const { inputs } = originOf(job, store) ?? {};
  // Several of the suite's cases may share a golden.
  const isOurs = inputs && (siblingGolden(job) || inputs.case === job.case.name);
  return isOurs ? inputs.digest === digestOfInputs(job) : undefined;
}

export function hasGoldenWithoutDigest(job: Job, store: GoldenStore): boolean {
  return existsSync(siblingGolden(job) ?? store.fileOf(goldenNameOf(job.case))) && !originOf(job, store)?.inputs;
}
