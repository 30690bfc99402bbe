// No model can tell whether the golden of a case with its own shaders is current, so its origin records their digest.
import { hash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import type { Case } from '../case/case';
import type { Job } from '../catalogue/job';
import { packageRoot } from '../common/paths';
import { C_COMMENTS, readText } from '../common/read-text';
import { originOf, siblingGolden, type GoldenStore } from './store';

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

function fileAmong(folders: string[], name: string): string[] {
  const files = folders.map((folder) => path.resolve(folder, name));
  return files.filter((file) => statSync(file, { throwIfNoEntry: false })?.isFile()).slice(0, 1);
}

/** What the compiler makes use of, so that neither a comment nor the way that the file was saved counts. */
function codeOf(file: string): string {
  if (file.endsWith('.spv')) return readFileSync(file, 'base64');
  const code = readText(file, undefined, C_COMMENTS).replace(C_COMMENTS, (match, comment) => (comment ? ' ' : match));
  return code
    .replace(/[ \t]+/g, ' ')
    .replace(/\s*\n\s*/g, '\n')
    .trim();
}

function shaderNames({ steps }: Case): string[] {
  return steps
    .flatMap((step) => Object.values((step.op === 'draw' && step.glsl) || {}))
    .filter((value) => typeof value === 'string');
}

/** A digest of what decides the picture: the case, its shaders and what they include. */
export function digestOfInputs({ case: testCase, source }: Job): string {
  const folders = [...(source ? [path.dirname(source)] : []), path.join(packageRoot, 'shaders')];
  const files = new Set(shaderNames(testCase).flatMap((name) => fileAmong(folders, name)));
  const codes: string[] = [];
  // The set grows as it is walked.
  for (const file of files) {
    const code = codeOf(file);
    codes.push(code);
    for (const [, name] of code.matchAll(/^# ?include "(.+)"/gm))
      fileAmong([path.dirname(file)], name).forEach((included) => files.add(included));
  }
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
