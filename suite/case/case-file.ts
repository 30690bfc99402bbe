import type { ParseError } from 'jsonc-parser';
import { CannotRun } from '../common/errors';
import type { Case } from './case';
import { CaseError, type CasePath } from './case-error';
import type { Job } from './job';
import { readText } from './text';
import { validateCase } from './validate';

function jsonc(): typeof import('jsonc-parser') {
  return require('jsonc-parser') as typeof import('jsonc-parser');
}

function positionAt(file: string, text: string, offset: number): string {
  const lines = text.slice(0, offset).split('\n');
  return `${file}:${lines.length}:${lines[lines.length - 1].length + 1}`;
}

/** `file:line:column` of a field, or of the nearest enclosing one that the file has. */
function positionOf(file: string, path: CasePath): string {
  const text = readText(file);
  const root = jsonc().parseTree(text, [], { allowTrailingComma: true });
  for (let length = path.length; root && length > 0; length--) {
    const node = jsonc().findNodeAtLocation(root, path.slice(0, length));
    if (node) return positionAt(file, text, node.offset);
  }
  return positionAt(file, text, root?.offset ?? 0);
}

/** Runs work on a case, and adds the place to any mistake that it finds there. */
export function locatingMistakes<Result>({ name, source }: Pick<Job, 'name' | 'source'>, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof CaseError)) throw error;
    throw new CannotRun(
      `${source ? positionOf(source, error.path) : `${name}, at ${error.path.join('.')}`}: ${error.message}`,
    );
  }
}

/** The file's data, not yet checked against the schema. */
export function parseCaseFile(file: string): unknown {
  const text = readText(file);
  const errors: ParseError[] = [];
  const data: unknown = jsonc().parse(text, errors, { allowTrailingComma: true });
  if (errors.length > 0)
    throw new CannotRun(`${positionAt(file, text, errors[0].offset)}: ${jsonc().printParseErrorCode(errors[0].error)}`);
  return data;
}

export function loadCaseFile(file: string): Case {
  return locatingMistakes({ name: file, source: file }, () => validateCase(parseCaseFile(file)));
}
