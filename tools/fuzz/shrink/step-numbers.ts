// A mistake and extra calls name steps by their place, which changes as other steps go.
import { jsonCopy } from '../../../suite/common/json';
import type { Case, Step } from '../../../suite/index';

type Numbered = Step & { number?: number };

/** Each step remembers its place, if anything may refer to it. */
export function withStepNumbers(testCase: Case): Case {
  if (!testCase.invalid && !testCase.extraCalls) return testCase;
  return { ...testCase, steps: testCase.steps.map((step, number) => ({ ...step, number })) };
}

/** A copy without the numbers, whose references lead to the steps' new places. Nothing if one of those steps is gone. */
export function withoutStepNumbers(numbered: Case): Case | undefined {
  const testCase = jsonCopy(numbered);
  const { invalid, extraCalls = [] } = testCase;
  const steps: Numbered[] = testCase.steps;
  const { steps: stepEdits = [], calls = [], culprit } = invalid ?? {};
  const placeOf = (old: number): number => steps.findIndex(({ number }) => number === old);
  for (const reference of [
    ...stepEdits,
    ...calls,
    ...calls.map(({ moveBefore }) => moveBefore),
    culprit,
    ...extraCalls,
  ]) {
    if (reference?.step !== undefined && (reference.step = placeOf(reference.step)) < 0) return undefined;
  }
  for (const edit of stepEdits) {
    if (edit.moveBefore !== undefined && (edit.moveBefore = placeOf(edit.moveBefore)) < 0) return undefined;
  }
  for (const step of steps) delete step.number;
  return testCase;
}
