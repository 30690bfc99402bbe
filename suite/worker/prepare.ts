import { locatingMistakes } from '../catalogue/case-file';
import type { Job } from '../catalogue/job';
import { sumOf } from '../common/groups';
import { hasGoldenWithoutDigest } from '../golden/inputs';
import { GoldenStore } from '../golden/store';
import { drawsOf, passesOf, type Scenario } from '../scenario/scenario';
import { compileGlsl } from '../shader/glsl';
import { legalScenario } from '../model/model';
import { draftCase, type EditedDraft } from '../route/edits/draft-case';
import { draftPlan } from '../route/route';
import { falseReportsOf, type FalseReport } from '../judge/layer-gaps/false-reports';
import { permissionsOf } from '../judge/grounds';
import { viewOf } from '../model/view';
import { ALL_CHECKS, type Checks } from '../plan/checks';
import type { Call } from '../plan/plan';
import { readbackSizes } from '../plan/readbacks';

export interface Prepared {
  /** Of an invalid case: its valid twin. */
  scenario: Scenario;
  draft: EditedDraft;
  falseReports: FalseReport[];
  /** The rules without which its usage would be invalid. */
  permissions: string[];
  /** Of what the plan uploads and reads back. */
  bytes: number;
}

/** Everything about a job that needs no device. Throws CannotRun, with the place, if the case is at fault. */
export function prepare(given: Job, { pixels }: Checks = ALL_CHECKS): Prepared {
  // An edit may name a call of the readback.
  const job = pixels || given.case.invalid || given.case.extraCalls ? given : { ...given, omitsReadback: true };
  return locatingMistakes(job, () => {
    const scenario = legalScenario(job.case);
    for (const draw of job.probe ? passesOf(scenario).flatMap(drawsOf) : [])
      if (draw.at === job.probe?.at) draw.probe = job.probe;
    const draft = draftCase(job, scenario, compileGlsl);
    const mistake = draft.remarks.find(({ weight }) => weight === 'mistake')?.mistake;
    // Release 0.1.0 let these through, and the cases that it made goldens for go on running.
    if (mistake && !job.case.invalid && !hasGoldenWithoutDigest(job, new GoldenStore())) throw mistake;
    const unedited = (): Call[] => draftPlan(job, scenario, compileGlsl).calls;
    const falseReports = falseReportsOf(job, scenario, draft.calls, unedited);
    draft.passThrough = [...new Set(falseReports.map(({ id }) => id))];
    if (!pixels) [draft.readbacks, draft.readouts] = [[], []];
    const sizes = [...readbackSizes(draft).values(), ...Object.values(draft.blobs).map(({ length }) => length)];
    const permissions = permissionsOf(viewOf(job.case, scenario, job.route));
    return { scenario, draft, falseReports, permissions, bytes: sumOf(sizes) };
  });
}
