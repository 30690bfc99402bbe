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
import type { Plan } from '../plan/plan';
import { fitToDevice } from '../route/device/fit';
import { decodeReadbacks } from '../route/transfer/decode';
import { UPLOAD } from '../route/transfer/upload';
import { hasOwnGlsl, type Scenario } from '../scenario/scenario';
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

/** Where a job is run and judged. */
interface Setting {
  executor: Executor;
  stack: Stack;
  /** For the pictures of failures. */
  outFolder: string | undefined;
}

/** Takes a job through the stages that come before the driver. Fails with CannotRun if the case itself is at fault. */
export function readyCase(job: Job, executor: Executor, stack: Stack, outFolder: string | undefined): ReadyCase {
  if (job.case.invalid && !stack.checks.layer)
    return { bytes: 0, run: Promise.resolve(() => ({ status: 'skip', reason: SKIP_WITHOUT_LAYER })) };
  const prepared = cache.prepare(job, stack.checks);
  return { bytes: prepared.bytes, run: fit(job, prepared, { executor, stack, outFolder }) };
}

/** Asks the device about the job, and readies it, skips it or gives it other formats. */
async function fit(job: Job, prepared: Prepared, setting: Setting): Promise<CaseRun> {
  const { executor, stack } = setting;
  const { answer, fitted, reason } = await executor.consult((device) => ({
    answer: judgeQuery(job.case.query, device),
    fitted: fitToDevice(prepared.draft, device),
    reason: reasonToSkip(job, prepared, device, stack.trustProperties),
  }));
  if (answer?.status === 'fail') return () => answer;
  if ('unmet' in fitted) {
    const substitutes = await executor.consult((device) => substitutesFor(job, prepared, device));
    const other = substituted(job, substitutes, stack.checks);
    if (!other) return () => ({ status: 'skip', reason: `needs ${fitted.unmet.join(', ')}` });
    const runOther = await fit(other.job, other.prepared, setting);
    return async () => noteSubstitutes(await runOther(), job, other);
  }
  if (reason) return () => ({ status: 'skip', reason });
  return readyPlan(job, prepared, fitted.plan, setting, answer);
}

/** A frame gives its upload away, and is modelled only when a driver in this process has freed its images. */
function savesMemory({ bytes, scenario }: Prepared, executor: Executor): boolean {
  // A case with shaders of its own may be drawn again.
  return bytes > MOST_BYTES_OF_A_SMALL_CASE && executor.lookAhead === 0 && !hasOwnGlsl(scenario);
}

function expectedPlanes(job: Job, scenario: Scenario): Plane[] {
  const correct = (): Plane[] =>
    job.case.golden === 'model' ? cache.render(job, scenario) : freshPlanes(job, scenario, goldens);
  return withRoundTrips(locatingMistakes(job, correct), scenario, job.route);
}

/** Hands the plan to the executor. `answer` is the verdict on the case's query, which counts if all else passes. */
function readyPlan(
  job: Job,
  prepared: Prepared,
  plan: Plan,
  { executor, stack, outFolder }: Setting,
  answer: Verdict | undefined,
): CaseRun | Promise<CaseRun> {
  const { scenario, draft, falseReports } = prepared;
  const isFrame = savesMemory(prepared, executor);
  const run = executor.ready(isFrame ? { ...plan, expendable: UPLOAD } : plan);
  const execute = async (): Promise<Execution> => markFalseReports(await run(), falseReports, plan.calls);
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

  const expect = (): Evidence['expected'] =>
    stack.checks.pixels ? { planes: expectedPlanes(job, scenario) } : undefined;
  const expectedAhead = isFrame ? undefined : expect();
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
