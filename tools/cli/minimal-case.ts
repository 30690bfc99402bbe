import path from 'node:path';
import { jobsOf } from '../../suite/catalogue/job';
import type { Case } from '../../suite/index';
import { viewOf } from '../../suite/model/view';
import { describeResult } from '../../suite/report/failure';
import { caseResult } from '../../suite/runner/case-result';
import { stackArguments } from '../../suite/stack/arguments';
import type { Stack } from '../../suite/stack/stack';
import type { StackChoice } from '../../suite/stack/stack';
import { knownFindingsOf } from '../fuzz/findings/known';
import { type Failure, minimalName } from '../fuzz/shrink/minimal';
import { writeCaseFile } from '../fuzz/write-case';

/** Writes a shrunk case into the output folder. Gives its file, and an account of how it fails. */
export function writeMinimal(
  { testCase: shrunk, verdict }: Failure,
  stack: Stack,
  options: StackChoice & { out: string },
  mostShown?: number,
): { file: string; text: string } {
  const name = minimalName(shrunk.name);
  // The old description tells of much that has gone.
  const testCase: Case = { ...shrunk, name, description: `Shrunk from ${name.slice(0, name.lastIndexOf('.'))}.` };
  const file = path.join(options.out, `${testCase.name}.json`);
  writeCaseFile(file, testCase);
  const view = viewOf(testCase);
  const finding = knownFindingsOf(stack.driver).find(({ isTriggeredBy }) => isTriggeredBy(view));
  const outcome = { job: jobsOf(testCase, { file })[0], verdict, seconds: 0 };
  const result = caseResult(outcome, { stackArguments: stackArguments(options), outFolder: options.out });
  const text = describeResult(result, options.out, mostShown);
  return { file, text: finding ? `${text}\n  it resembles the known finding ${finding.id}` : text };
}
