import { locatingMistakes } from '../case/case-file';
import type { Job } from '../case/job';
import type { Executor } from '../executor/executor';
import { expectedOf } from '../golden/expected';
import { GoldenStore } from '../golden/store';
import { judgeInvalid } from '../judge/invalid';
import { judge } from '../judge/judge';
import { judgeQuery } from '../judge/queries';
import type { Verdict } from '../judge/verdict';
import { fitToDevice } from '../route/fit';
import { decodeReadbacks } from '../route/transfer/decode';
import { prepare } from './prepare';

const goldens = new GoldenStore();

/** Takes one job through every stage. Throws CannotRun if the case itself is at fault. */
export function runCase(job: Job, executor: Executor, outFolder: string | undefined): Verdict {
  const { scenario, draft } = prepare(job);
  const answer = judgeQuery(job.case.query, executor.capabilities);
  if (answer?.status === 'fail') return answer;
  const fitted = fitToDevice(draft, executor.capabilities);
  if ('unmet' in fitted) return { status: 'skip', reason: `needs ${fitted.unmet.join(', ')}` };
  if (job.case.invalid) return judgeInvalid(job.case, executor.run(fitted.plan), draft.tripwire);

  const expected = locatingMistakes(job, () => expectedOf(job, scenario, goldens));
  const execution = executor.run(fitted.plan);
  const actual = execution.outcome === 'completed' ? decodeReadbacks(draft.readouts, execution.readbacks) : [];
  const verdict = judge(job, { execution, expected, actual }, outFolder);
  return verdict.status === 'pass' && answer ? { ...verdict, ...answer } : verdict;
}
