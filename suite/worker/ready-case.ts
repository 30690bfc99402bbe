import { locatingMistakes } from '../catalogue/case-file';
import type { Job } from '../catalogue/job';
import type { Executor } from '../executor/executor';
import { GoldenStore } from '../golden/store';
import { latitudeOf, reasonToSkip, type Latitude } from '../judge/grounds';
import { judgeInvalid } from '../judge/invalid';
import { judge } from '../judge/judge';
import { markFalseReports } from '../judge/layer-gaps/false-reports';
import { judgeQuery } from '../judge/queries';
import { freshPlanes, withGoldenRechecked } from '../judge/stale-golden';
import type { Verdict } from '../judge/verdict';
import { withRoundTrips } from '../model/round-trips';
import { SKIP_WITHOUT_LAYER } from '../plan/checks';
import type { Execution } from '../plan/execution';
import { fitToDevice } from '../route/fit';
import { decodeReadbacks } from '../route/transfer/decode';
import type { Stack } from '../stack/stack';
import { prepare } from './prepare';

const goldens = new GoldenStore();

/** Runs a case on the device, and judges it. */
export type CaseRun = () => Verdict;

/** Takes a job through the stages that come before the driver. Throws CannotRun if the case itself is at fault. */
export function readyCase(job: Job, executor: Executor, stack: Stack, outFolder: string | undefined): CaseRun {
  const { checks } = stack;
  if (job.case.invalid && !checks.layer) return () => ({ status: 'skip', reason: SKIP_WITHOUT_LAYER });
  const { scenario, draft, falseReports } = prepare(job, checks);
  const answer = judgeQuery(job.case.query, executor.capabilities);
  if (answer?.status === 'fail') return () => answer;
  const fitted = fitToDevice(draft, executor.capabilities);
  if ('unmet' in fitted) return () => ({ status: 'skip', reason: `needs ${fitted.unmet.join(', ')}` });
  const reason = reasonToSkip(job, scenario, executor.capabilities, stack.trustProperties);
  if (reason) return () => ({ status: 'skip', reason });
  const run = executor.ready(fitted.plan);
  const execute = (): Execution => markFalseReports(run(), falseReports, fitted.plan.calls);
  const { tripwire, readouts } = draft;
  if (job.case.invalid) return () => judgeInvalid(job.case, execute(), tripwire);

  const expected = checks.pixels
    ? {
        planes: withRoundTrips(
          locatingMistakes(job, () => freshPlanes(job, scenario, goldens)),
          scenario,
          job.route,
        ),
      }
    : undefined;
  const latitude = (): Latitude => latitudeOf(job, scenario, executor.capabilities.identity);
  return () => {
    const execution = execute();
    const actual = execution.outcome === 'completed' ? decodeReadbacks(readouts, execution.readbacks) : [];
    const verdict = withGoldenRechecked(
      judge(job, { execution, expected, actual, latitude }, outFolder),
      job,
      scenario,
      goldens,
    );
    return verdict.status === 'pass' && answer ? { ...verdict, ...answer } : verdict;
  };
}
