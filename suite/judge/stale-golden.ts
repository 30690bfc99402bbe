// A golden that is missing, damaged or out of date is the fault of a file, so it never becomes a verdict on the driver.
import type { Job } from '../catalogue/job';
import { CannotRun } from '../common/errors';
import type { Plane } from '../formats/plane';
import { expectedOf, goldenFileOf, goldenProblem } from '../golden/expected';
import { hasSameInputs } from '../golden/inputs';
import { originOf, siblingGolden, type GoldenStore } from '../golden/store';
import { renderExpected } from '../model/model';
import { hasOwnGlsl, type Scenario } from '../scenario/scenario';
import { comparePlanes } from './compare';
import type { Verdict } from './verdict';

function storedPlanes(job: Job, scenario: Scenario, store: GoldenStore): Plane[] {
  const expected = expectedOf(job, scenario, store);
  if ('problem' in expected) throw new CannotRun(expected.problem);
  return expected.planes;
}

/** The model's planes, unless the golden lies outside their slack. */
function agreeingModel(file: string, job: Job, scenario: Scenario, store: GoldenStore): Plane[] {
  const modelled = renderExpected(scenario);
  if (comparePlanes(modelled, storedPlanes(job, scenario, store)).length === 0) return modelled;
  throw new CannotRun(goldenProblem(file, job, 'is out of date: the case now draws another picture'));
}

/** What a correct driver reads back. A case file is edited by hand, so its golden is held against the model each time. */
export function freshPlanes(job: Job, scenario: Scenario, store: GoldenStore): Plane[] {
  const file = job.source && !hasOwnGlsl(scenario) && goldenFileOf(job, scenario, store);
  return file ? agreeingModel(file, job, scenario, store) : storedPlanes(job, scenario, store);
}

/** Whether this very build of a driver drew the golden, on this route. If it now draws another, the case has changed. */
function drewGolden(driver: string, job: Job, store: GoldenStore): boolean {
  const { route, drivers } = originOf(job, store) ?? {};
  return route === job.route && Array.isArray(drivers) && drivers.includes(driver);
}

/**
 * Before texels that differ are laid at the driver's door, makes sure that the golden is that of today's case.
 * `driver` is as a golden's origin names it.
 */
export function withGoldenRechecked(
  verdict: Verdict,
  job: Job,
  scenario: Scenario,
  store: GoldenStore,
  driver: string,
): Verdict {
  // An edited shader may also have become invalid.
  const isSuspect =
    verdict.mismatches || (verdict.status === 'fail' && hasOwnGlsl(scenario) && hasSameInputs(job, store) === false);
  const file = isSuspect && goldenFileOf(job, scenario, store);
  if (!file) return verdict;
  if (!hasOwnGlsl(scenario)) {
    agreeingModel(file, job, scenario, store);
    return verdict;
  }
  const isCurrent = hasSameInputs(job, store);
  const isInDoubt = isCurrent === undefined && !!siblingGolden(job);
  if (isCurrent === false || (isInDoubt && drewGolden(driver, job, store))) {
    throw new CannotRun(
      goldenProblem(file, job, 'is out of date: the case or its shaders have changed since it was made'),
    );
  }
  if (!isInDoubt) return verdict;
  const doubt = goldenProblem(file, job, 'has no record of its shaders, and is out of date if you have edited them');
  return { ...verdict, notes: [...(verdict.notes ?? []), doubt] };
}
