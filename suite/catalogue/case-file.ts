import { CannotRun } from '../common/errors';
import type { Case } from '../case/case';
import { CaseError } from '../case/case-error';
import type { Job } from './job';
import type { JsonFile } from '../case/json-file';
import { validateCase } from '../scenario/validate';

function openJson(file: string): JsonFile {
  const { JsonFile } = require('../case/json-file') as typeof import('../case/json-file');
  return new JsonFile(file);
}

function placed(json: JsonFile, { path, message }: CaseError): CannotRun {
  // A message that opens by quoting the key is about the key.
  const part = message.startsWith(JSON.stringify(path.at(-1))) ? 'key' : 'value';
  return new CannotRun(`${json.positionOf(path, part)}: ${message}`);
}

/** The error to show for a mistake: with its line and column, or its path in a case that a sweep made. */
export function locate({ name, source }: Pick<Job, 'name' | 'source'>, mistake: CaseError): CannotRun {
  if (source) return placed(openJson(source), mistake);
  return new CannotRun(`${name}, at ${mistake.path.join('.')}: ${mistake.message}`);
}

/** Runs work on a case, and adds the place to any mistake that it finds there. */
export function locatingMistakes<Result>(job: Pick<Job, 'name' | 'source'>, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof CaseError ? locate(job, error) : error;
  }
}

/** Throws CannotRun, with the place, at the first mistake that shows without the model. */
export function loadCaseFile(file: string): Case {
  const json = openJson(file);
  try {
    return validateCase(json.data);
  } catch (error) {
    throw error instanceof CaseError ? placed(json, error) : error;
  }
}
