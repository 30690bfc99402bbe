// A case with its own shaders and no golden is held against what the same device draws without local read.
import { locatingMistakes } from '../../catalogue/case-file';
import type { Job } from '../../catalogue/job';
import { CannotRun } from '../../common/errors';
import type { Executor } from '../../executor/executor';
import { isInteger } from '../../formats/codes';
import { UNDEFINED, type Plane } from '../../formats/plane';
import { withTolerance } from '../../golden/tolerance';
import { allowanceOf, type Allowance } from '../../judge/grounds';
import { judge } from '../../judge/judge';
import type { Verdict } from '../../judge/verdict';
import { withRoundTrips } from '../../model/round-trips';
import { undefinedTexels } from '../../model/undefined-texels';
import type { Prepared } from '../prepare';
import { complaintOf, otherRoutes, readyDrawing, type Drawing } from './drawing';
import { readyProbes, warningsOf, type Probe } from './probes';

/** A capability or an extension of the module that is not in the table of needs. */
const UNSUPPORTED = /^VUID-\w+-pCode-0874[02]/;

interface Reference {
  route: string;
  draw(): Promise<Drawing>;
  probes: Probe[];
}

async function readyReference(job: Job, executor: Executor): Promise<Reference | undefined> {
  if (job.route === 'sampled') return undefined;
  for (const other of otherRoutes(job)) {
    const ready = other.job.route === job.route ? undefined : await readyDrawing(executor, other.prepared);
    if (!ready || 'unmet' in ready) continue;
    const probes = job.route === 'subpass' ? [] : await readyProbes(executor, other.job, other.prepared);
    return { route: other.job.route, draw: ready.draw, probes };
  }
  return undefined;
}

/** Two pipelines need not round alike, so all but integers get a step even where the case states no tolerance. */
function withSlack(plane: Plane, job: Job, unknown: Plane | undefined): Plane {
  const rounding = plane.format.channels.every(isInteger) ? undefined : { steps: 1, reason: '' };
  const { slack } = withTolerance(plane, job.case.tolerance ?? rounding);
  return { ...plane, slack: slack.map((steps, entry) => (unknown?.slack[entry] === UNDEFINED ? UNDEFINED : steps)) };
}

/** `draw` draws the job itself, and has been made ready. */
export async function readyWithoutGolden(
  job: Job,
  { scenario, draft }: Prepared,
  executor: Executor,
  draw: () => Promise<Drawing>,
  outFolder: string | undefined,
): Promise<() => Promise<Verdict>> {
  const reference = await readyReference(job, executor);
  return async () => {
    const { execution, planes: actual } = await draw();
    if (['device_lost', 'unsupported'].includes(execution.outcome)) return judge(job, { execution, actual }, outFolder);
    const other = await reference?.draw();
    const unknown = locatingMistakes(job, () => undefinedTexels(scenario));
    const planes = (other?.planes ?? []).map((plane, place) => withSlack(plane, job, unknown[place]));
    const warnings = await warningsOf(reference?.probes ?? [], planes);

    const complaint = other || job.route !== 'dynamic' ? complaintOf(other?.execution ?? execution) : undefined;
    if (complaint && UNSUPPORTED.test(complaint))
      return {
        status: 'skip',
        reason: 'needs a capability of its shaders that the suite cannot turn on',
        messages: execution.messages,
      };
    if (complaint)
      throw new CannotRun(
        `${job.file ?? job.name}: The layer objects to the case even without local read, so the driver is not judged. Correct the case or its shaders.\n${complaint}`,
      );

    const expected = planes.length > 0 ? { planes: withRoundTrips(planes, scenario, 'sampled') } : undefined;
    const allowance = (): Allowance => allowanceOf(job, scenario, executor.device.identity);
    const verdict = judge(job, { execution, expected, actual, allowance }, outFolder);
    const comparedWith = (expected && reference?.route) ?? 'nothing';
    if (!expected && job.route !== 'sampled' && job.route !== 'subpass')
      warnings.push('no other route can draw the case here, and it has no golden, so its pixels were not checked');
    const note = `the case has no golden, so it was compared with ${expected ? `the ${comparedWith} route on the same device. That is the weaker check, and either route may be the wrong one` : 'nothing'}`;
    const judged: Verdict = { ...verdict, comparedWith, notes: [...(verdict.notes ?? []), note] };
    const doubt = verdict.mismatches && draft.remarks.find(({ weight }) => weight === 'doubt')?.mistake.message;
    if (doubt) return { ...judged, status: 'warn', reason: `the routes differ, but the case may allow that. ${doubt}` };
    if (warnings.length === 0) return judged;
    return verdict.status === 'pass'
      ? { ...judged, status: 'warn', reason: warnings.join('; ') }
      : { ...judged, notes: [...(judged.notes ?? []), ...warnings] };
  };
}
