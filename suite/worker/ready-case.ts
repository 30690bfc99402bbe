import { locatingMistakes } from '../catalogue/case-file';
import type { Job } from '../catalogue/job';
import type { Executor } from '../executor/executor';
import type { Plane } from '../formats/plane';
import { goesWithoutGolden } from '../golden/expected';
import { GoldenStore, nameInOrigin } from '../golden/store';
import { allowanceOf, reasonToSkip, type Allowance } from '../judge/grounds';
import { judgeInvalid } from '../judge/invalid';
import { judge, type Evidence } from '../judge/judge';
import { markFalseReports } from '../judge/layer-gaps/false-reports';
import { judgeQuery } from '../judge/queries';
import { freshPlanes, withGoldenRechecked } from '../judge/stale-golden';
import type { Verdict } from '../judge/verdict';
import { withRoundTrips } from '../model/round-trips';
import { SKIP_WITHOUT_LAYER } from '../plan/checks';
import type { Execution } from '../plan/execution';
import { fitToDevice } from '../route/device/fit';
import { decodeReadbacks } from '../route/transfer/decode';
import { UPLOAD } from '../route/transfer/upload';
import { hasOwnGlsl } from '../scenario/scenario';
import type { Stack } from '../stack/stack';
import type { Drawing } from './own/drawing';
import { digestOfThisWorker } from './code-digest';
import { JobCache } from './job-cache';
import type { Prepared } from './prepare';
import { noteSubstitutes, substituted, substitutesFor } from './substitutes';

/** Of uploads and readbacks. A case with more is a frame, whose memory counts. */
const MOST_BYTES_OF_A_SMALL_CASE = 16 * 2 ** 20;

const cache = new JobCache(digestOfThisWorker());
const goldens = new GoldenStore();

/** Runs a case on the device, and judges it. */
export type CaseRun = () => Verdict | Promise<Verdict>;

export interface ReadyCase {
  /** About how much memory it holds until it is judged. */
  bytes: number;
  run: Promise<CaseRun>;
}

/** Takes a job through the stages that come before the driver. Fails with CannotRun if the case itself is at fault. */
export function readyCase(job: Job, executor: Executor, stack: Stack, outFolder: string | undefined): ReadyCase {
  if (job.case.invalid && !stack.checks.layer)
    return { bytes: 0, run: Promise.resolve(() => ({ status: 'skip', reason: SKIP_WITHOUT_LAYER })) };
  const prepared = cache.prepare(job, stack.checks);
  return { bytes: prepared.bytes, run: fitAndSend(job, prepared, executor, stack, outFolder) };
}

async function fitAndSend(
  job: Job,
  prepared: Prepared,
  executor: Executor,
  stack: Stack,
  outFolder: string | undefined,
): Promise<CaseRun> {
  const { scenario, draft, falseReports } = prepared;
  const { answer, fitted, reason } = await executor.consult((device) => ({
    answer: judgeQuery(job.case.query, device),
    fitted: fitToDevice(draft, device),
    reason: reasonToSkip(job, scenario, device, stack.trustProperties),
  }));
  if (answer?.status === 'fail') return () => answer;
  if ('unmet' in fitted) {
    const other = substituted(
      job,
      await executor.consult((device) => substitutesFor(job, prepared, device)),
      stack.checks,
    );
    if (!other) return () => ({ status: 'skip', reason: `needs ${fitted.unmet.join(', ')}` });
    const runOther = await fitAndSend(other.job, other.prepared, executor, stack, outFolder);
    return async () => noteSubstitutes(await runOther(), job, other);
  }
  if (reason) return () => ({ status: 'skip', reason });
  // A frame gives its upload away, and is modelled only when a driver in this process has freed its images. A case with
  // shaders of its own may be drawn again.
  const savesMemory = prepared.bytes > MOST_BYTES_OF_A_SMALL_CASE && executor.lookAhead === 0 && !hasOwnGlsl(scenario);
  const run = executor.ready(savesMemory ? { ...fitted.plan, expendable: UPLOAD } : fitted.plan);
  const execute = async (): Promise<Execution> => markFalseReports(await run(), falseReports, fitted.plan.calls);
  const { blockingError, readouts } = draft;
  if (job.case.invalid) return async () => judgeInvalid(job.case, await execute(), blockingError);

  const draw = async (): Promise<Drawing> => {
    const execution = await execute();
    return {
      execution,
      planes: execution.outcome === 'completed' ? decodeReadbacks(readouts, execution.readbacks) : [],
    };
  };
  if (stack.checks.pixels && goesWithoutGolden(job, scenario, goldens)) {
    const { readyWithoutGolden } = require('./own/without-golden') as typeof import('./own/without-golden');
    return readyWithoutGolden(job, prepared, executor, draw, outFolder);
  }

  const correct = (): Plane[] =>
    job.case.golden === 'model' ? cache.render(job, scenario) : freshPlanes(job, scenario, goldens);
  const expect = (): Evidence['expected'] =>
    stack.checks.pixels ? { planes: withRoundTrips(locatingMistakes(job, correct), scenario, job.route) } : undefined;
  const expectedAhead = savesMemory ? undefined : expect();
  const allowance = (): Allowance => allowanceOf(job, scenario, executor.device.identity);
  return async () => {
    const { execution, planes: actual } = await draw();
    const expected = expectedAhead ?? expect();
    const verdict = withGoldenRechecked(
      judge(job, { execution, expected, actual, allowance }, outFolder),
      job,
      scenario,
      goldens,
      nameInOrigin(stack.driver, executor.device.identity),
    );
    return verdict.status === 'pass' && answer ? { ...verdict, ...answer } : verdict;
  };
}
