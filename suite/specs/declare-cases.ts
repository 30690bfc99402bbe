import { expect, test } from '@jest/globals';
import { type CaseResult, isFailure } from '../runner/results';
import type { SpecCase } from './spec-cases';

/** Left by environment.ts. */
declare const localreadCases: string;

const CONFORMING = { status: 'pass', mismatches: [], errors: [], undeclaredWarnings: [] };

function expectConformance(result: CaseResult, optionalErrors: string[] = []): void {
  const { status, mismatches = [], messages = [], vuids, undeclaredWarnings = [] } = result;
  const declared = [...vuids, ...optionalErrors];
  const errors = messages.filter(({ severity, id }) => severity === 'error' && !declared.includes(id));
  // An unsettled rule, or a known gap in the layer.
  if (status === 'warn') expect(undeclaredWarnings).toEqual([]);
  else expect({ status, mismatches, errors, undeclaredWarnings }).toEqual(CONFORMING);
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
