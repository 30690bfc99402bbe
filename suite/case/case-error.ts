import { CannotRun } from '../common/errors';

/** Keys and indices from the root of a case. */
export type CasePath = (string | number)[];

/** A mistake in a case, with the place of the field at fault. */
export class CaseError extends CannotRun {
  constructor(
    readonly path: CasePath,
    message: string,
  ) {
    super(message);
  }
}

export function stepError(step: { at: number }, message: string, ...field: CasePath): CaseError {
  return new CaseError(['steps', step.at, ...field], message);
}

/** What `attempt` gives, or undefined if the schema, the model or a route refuses the case. */
export function unlessRefused<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof CaseError) return undefined;
    throw error;
  }
}
