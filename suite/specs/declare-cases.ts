import { expect, test } from '@jest/globals';
import { type CaseResult, isFailure } from '../runner/results';
import type { SpecCase } from './spec-cases';

/** Left by environment.ts. */
declare const localreadCases: string;

function expectConformance(result: CaseResult, optionalErrors: string[] = []): void {
  const { status, mismatches = [], messages = [], vuids, undeclaredWarnings = [] } = result;
  const declared = [...vuids, ...optionalErrors];
  expect(undeclaredWarnings).toEqual([]);
  // An unsettled rule, or a known gap in the layer.
  if (status === 'warn') return;
  expect(mismatches).toEqual([]);
  expect(messages.filter(({ severity, id }) => severity === 'error' && !declared.includes(id))).toEqual([]);
  expect(status).toBe('pass');
}

export function declareCase({ name, result, explanation, optionalErrors }: SpecCase): void {
  if (result?.expected === false) {
    test(name, () => {
      // The stack would point here, which says nothing of the case.
      throw Object.assign(new Error(explanation), { stack: explanation });
    });
  } else if (!result || result.status === 'skip') {
    test.skip(name, () => undefined);
  } else if (isFailure(result.status)) {
    test.failing(name, () => expectConformance(result, optionalErrors));
  } else {
    test(name, () => expectConformance(result, optionalErrors));
  }
}

/** Declares one test for each case of the calling file's part. Jest shards by file, hence the parts. */
export function declareCases(): void {
  (JSON.parse(localreadCases) as SpecCase[]).forEach(declareCase);
}
