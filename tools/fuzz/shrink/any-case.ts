// Shrinks a failure of any kind. The model cannot vouch for all of them, so each needs its own proof that a smaller case
// is still a fair one.
import path from 'node:path';
import { unlessRefused } from '../../../suite/case/case-error';
import { type Job, routesOf, hasOwnShaders } from '../../../suite/catalogue/job';
import { foldersFor, type OwnShaders } from '../../../suite/catalogue/own-files';
import { symptomOf } from '../../../suite/causes/symptom';
import { jsonCopy } from '../../../suite/common/json';
import type { Case, Step } from '../../../suite/index';
import type { Verdict } from '../../../suite/judge/verdict';
import { legalScenario, renderExpected } from '../../../suite/model/model';
import { viewOf } from '../../../suite/model/view';
import { isFailure } from '../../../suite/runner/results';
import { hasOwnGlsl } from '../../../suite/scenario/scenario';
import { fileAmong } from '../../../suite/shader/includes';
import type { KnownFinding } from '../findings/known';
import { type Failure, minimalName, minimalOf } from './minimal';
import { withoutGolden } from './shrink';

type Run = (testCase: Case) => Promise<Verdict>;

export interface Means {
  /** Gives `skip` for a case that the suite refuses. */
  run: Run;
  /** The same driver under the suite's own validation layer, if `run` has another. */
  runUnderOwnLayer?: Run;
  hasLayer: boolean;
  /** The driver's known bugs. */
  findings: KnownFinding[];
}

export interface Shrunk {
  /** Absent if no case that can stand alone fails the same way. */
  minimal?: Failure;
  /** What kept the case from shrinking as others do. */
  limit?: string;
}

function withFullPaths(own: OwnShaders, folders: string[]): OwnShaders {
  const full = (name: unknown): unknown => (typeof name === 'string' && fileAmong(folders, name)) || name;
  const data = Object.entries(own.data ?? {}).map(([key, value]) => [
    key,
    Array.isArray(value) ? value.map(full) : full(value),
  ]);
  return {
    ...own,
    fragment: String(full(own.fragment)),
    vertex: own.vertex && String(full(own.vertex)),
    includePaths:
      own.includePaths &&
      folders.flatMap((folder) => own.includePaths?.map((given) => path.resolve(folder, given)) ?? []),
    data: own.data && Object.fromEntries(data),
  };
}

/** The case with the job's route first, under a name that has no golden, and with paths that hold wherever its file goes. */
function standingAlone({ case: testCase, route, source }: Job): Case {
  const steps = testCase.steps.map((step): Step =>
    step.op === 'draw' && step.glsl ? { ...step, glsl: withFullPaths(step.glsl, foldersFor(source)) } : step,
  );
  // Own shaders are compared with a route that the case lists, before any other.
  const routes = hasOwnShaders(testCase) ? [...new Set([route, ...routesOf(testCase)])] : [route];
  return jsonCopy(withoutGolden({ ...testCase, $schema: undefined, name: minimalName(testCase.name), routes, steps }));
}

/** The usage is valid, and the result defined, as far as the model can tell. The worker refuses what a route cannot do. */
function isFair(candidate: Case, avoided: KnownFinding[]): boolean {
  return !!unlessRefused(() => {
    const scenario = legalScenario(candidate);
    const view = viewOf(candidate, scenario);
    if (avoided.some(({ isTriggeredBy }) => isTriggeredBy(view))) return false;
    return !!candidate.invalid || hasOwnGlsl(scenario) || renderExpected(scenario).length > 0;
  });
}

async function shrinkValid(failure: Failure, { run, hasLayer, findings }: Means): Promise<Shrunk> {
  const { testCase, verdict } = failure;
  // A smaller case that meets another known bug would fail alike, and explain nothing.
  const view = viewOf(testCase);
  const avoided = findings.filter(({ isTriggeredBy }) => !isTriggeredBy(view));
  // Only a layer that has no complaint can say that extra calls still suit the steps around them.
  const canCheckCalls = hasLayer && !verdict.reason?.includes('validation error');
  const admits = (candidate: Case): boolean => (canCheckCalls || !candidate.extraCalls) && isFair(candidate, avoided);
  const minimal = await minimalOf(failure, { admits }, run);
  const limit =
    'it needs its extra calls, and only a validation layer that finds no error can vouch for those in another case';
  return minimal.testCase.extraCalls && !canCheckCalls ? { minimal, limit } : { minimal };
}

async function shrinkInvalid(failure: Failure, means: Means): Promise<Shrunk> {
  const { invalid: _invalid, ...twin } = failure.testCase;
  const ofTwin = await means.run(twin);
  if (symptomOf(ofTwin) === symptomOf(failure.verdict)) return shrinkValid({ testCase: twin, verdict: ofTwin }, means);

  // An error that is missing would also be missing from a case that had lost its mistake.
  const isMissing = /missing validation error|the layer missed/.test(failure.verdict.reason ?? '');
  const hasMistake = async (candidate: Case): Promise<boolean> => {
    const status = (await means.runUnderOwnLayer?.(candidate))?.status;
    return status === 'pass' || status === 'warn';
  };
  if (isMissing && !(await hasMistake(failure.testCase)))
    return {
      minimal: failure,
      limit: 'no layer at hand reports its mistake, so none could say that a smaller case still makes it',
    };
  const run: Run = async (candidate) => {
    const verdict = await means.run(candidate);
    const isAlike =
      verdict.status !== 'fail' || verdict.reason === failure.verdict.reason || verdict.judges === 'driver';
    return isAlike && isFailure(verdict.status) && (!isMissing || (await hasMistake(candidate)))
      ? verdict
      : { status: 'skip' };
  };
  return { minimal: await minimalOf(failure, { admits: (candidate) => isFair(candidate, []) }, run) };
}

/** `verdict` is that of the job itself. */
export async function shrinkAny(job: Job, verdict: Verdict, means: Means): Promise<Shrunk> {
  const testCase = standingAlone(job);
  const failure = { testCase, verdict };
  if (testCase.invalid) return shrinkInvalid(failure, means);
  // Own shaders are now compared with another route on the same driver, which may be just as wrong.
  const alone = testCase.golden || !verdict.mismatches ? verdict : await means.run(testCase);
  if (symptomOf(alone) === symptomOf(verdict)) return shrinkValid({ testCase, verdict: alone }, means);
  const { minimal } = await shrinkValid(failure, means);
  if (minimal?.verdict !== verdict) return { minimal };
  return { limit: 'only its golden shows the failure, and no smaller case with these shaders has a golden' };
}
