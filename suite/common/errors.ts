/** The suite cannot run: bad arguments, a bad file, no driver or no working layer. The command line exits with 2. */
export class CannotRun extends Error {}

/** Errors from the addon and from Node's own modules are not `instanceof Error` under Jest. */
export function messageOf(error: unknown): string {
  return typeof error === 'object' && error !== null && 'message' in error ? String(error.message) : String(error);
}
