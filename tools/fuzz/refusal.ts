import { CaseError } from '../../suite/case/case-error';

/** What `attempt` gives, or undefined if the schema, the model or a route refuses the case. */
export function unlessRefused<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof CaseError) return undefined;
    throw error;
  }
}
