// Asks a device what no reading of a case's own shaders can tell: whether an input shows, and whether a draw races.
import path from 'node:path';
import type { Case } from '../../case/case';
import { stepError } from '../../case/case-error';
import { locate } from '../../catalogue/case-file';
import type { Job } from '../../catalogue/job';
import { packageRoot } from '../../common/paths';
import type { Executor } from '../../executor/executor';
import type { Plane } from '../../formats/plane';
import { comparePlanes } from '../../judge/compare';
import { passesOf, drawsOf } from '../../scenario/scenario';
import { prepare, type Prepared } from '../prepare';
import { ifPossible, readyDrawing } from './drawing';

/** Each costs the driver a pipeline. */
const MOST_PROBES = 32;
/** Between one and two fragments of shaders/count.frag, in 8 bits. */
const OVER_ONE_FRAGMENT = 96;

/** Gets the picture of the case itself. Gives a warning, or throws CannotRun. */
export type Probe = (planes: Plane[]) => Promise<string | undefined>;

/** The draw's triangles alone, counted at each sample. */
function countingCase(job: Job, { scenario }: Prepared, at: number): Case {
  const step = job.case.steps[at];
  const pass = passesOf(scenario).find((candidate) => drawsOf(candidate).some((draw) => draw.at === at));
  if (step.op !== 'draw' || !step.glsl) throw new Error(`step ${at} has no shaders of its own`);
  const { name, description, rules, size, layers } = job.case;
  const glsl = {
    ...step.glsl,
    fragment: path.join(packageRoot, 'shaders', 'count.frag'),
    entryPoint: undefined,
    textures: undefined,
  };
  const { scissor, flipViewport, sampleMask } = step;
  return {
    ...{ name, description, rules, size, layers },
    attachments: { count: { format: 'r8g8b8a8_unorm', samples: pass?.samples as 1 } },
    steps: [
      { op: 'begin', color: ['count'], area: pass?.area, clearValues: { count: [0, 0, 0, 0] } },
      { op: 'draw', writes: [0], blend: { count: 'add' }, scissor, flipViewport, sampleMask, glsl },
      { op: 'end' },
    ],
  };
}

/** `job` is on a route without local read, so that a bug in that cannot hide an input. */
export async function readyProbes(executor: Executor, job: Job, prepared: Prepared): Promise<Probe[]> {
  const probes: Probe[] = [];
  const add = async (
    make: () => Prepared,
    judge: (probed: Plane[], planes: Plane[]) => string | undefined,
  ): Promise<void> => {
    const probed = probes.length < MOST_PROBES ? ifPossible(make) : undefined;
    const ready = probed && (await readyDrawing(executor, probed));
    if (!ready || 'unmet' in ready) return;
    probes.push(async (planes) => {
      const drawing = await ready.draw();
      return drawing.planes.length > 0 && planes.length > 0 ? judge(drawing.planes, planes) : undefined;
    });
  };
  for (const { at, mayRace, inputs } of prepared.draft.ownDraws) {
    const refuseOverlap = ([{ codes }]: Plane[]): undefined => {
      if (codes.every((code) => code < OVER_ONE_FRAGMENT)) return;
      const cause = 'The triangles of this draw overlap, and it reads what it writes, so its picture is undefined.';
      throw locate(job, stepError({ at }, `${cause} Use one draw each with barriers, or \`ordered\`.`));
    };
    if (mayRace)
      await add(() => prepare({ ...job, case: countingCase(job, prepared, at), probe: { at: 1 } }), refuseOverlap);
    for (const { id, name } of inputs) {
      const warning = `the picture does not depend on the input "${name}" of step ${at}, so the case proves nothing about it`;
      await add(
        () => prepare({ ...job, probe: { at, blank: id } }),
        (probed, planes) => (comparePlanes(planes, probed).length === 0 ? warning : undefined),
      );
    }
  }
  return probes;
}

/** Runs them all, even after one has thrown, since their plans are under way. */
export async function warningsOf(probes: Probe[], planes: Plane[]): Promise<string[]> {
  const [warnings, errors]: [string[], unknown[]] = [[], []];
  for (const probe of probes) {
    const warning = await probe(planes).catch((error: unknown) => void errors.push(error));
    if (warning) warnings.push(warning);
  }
  if (errors.length > 0) throw errors[0];
  return warnings;
}
