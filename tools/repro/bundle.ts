// The files of a bundle that the replayer reads. docs/reproducers.md describes them.
import { crc32 } from 'node:zlib';
import { locatingMistakes } from '../../suite/catalogue/case-file';
import { vuidsOf, type Job } from '../../suite/catalogue/job';
import type { Plane } from '../../suite/formats/plane';
import { encodePng } from '../../suite/golden/png';
import { sheetOf } from '../../suite/golden/sheet';
import { GoldenStore } from '../../suite/golden/store';
import { freshPlanes } from '../../suite/judge/stale-golden';
import { withRoundTrips } from '../../suite/model/round-trips';
import type { Draft, Readout } from '../../suite/route/draft';
import { GLSL_EXTENSIONS } from '../../suite/shader/glsl';
import { prepare, type Prepared } from '../../suite/worker/prepare';
import { boundsOf } from './bounds';
import { listingOf } from './listing';
import type { Observation } from './observe';

/** By path from the bundle's folder, with forward slashes. */
export type Files = Map<string, string | Uint8Array>;

export const MANIFEST = 'bundle.json';
const FORMAT_VERSION = 1;
const ENDINGS = { glsl: '', hlsl: '.hlsl', assembly: '.spvasm' };

function document(members: object): string {
  return `${JSON.stringify({ formatVersion: FORMAT_VERSION, ...members }, null, 2)}\n`;
}

function expectedPlanes(job: Job, { scenario, draft }: Prepared): Plane[] {
  if (draft.readouts.length === 0) return [];
  const planes = locatingMistakes(job, () => freshPlanes(job, scenario, new GoldenStore()));
  return withRoundTrips(planes, scenario, job.route);
}

function addPlan(files: Files, { plan }: Observation, { blobs, sources, needs }: Draft): void {
  const paths: Record<string, string> = {};
  for (const [name, bytes] of Object.entries(blobs)) {
    paths[name] = `blobs/${name}.${name in sources ? 'spv' : 'bin'}`;
    files.set(paths[name], bytes);
  }
  const { images, limits } = needs;
  files.set('plan.json', document({ ...plan, blobs: paths, needs: { images, limits: Object.fromEntries(limits) } }));
}

function addImage(files: Files, plane: Plane, { buffer, offset, texelBytes }: Readout): object {
  const { name, format, width, height, layers, samples } = plane;
  const { words, fields } = boundsOf(plane);
  const bounds = `expected/${name}.bounds`;
  files.set(bounds, new Uint8Array(words.buffer));
  return { name, format: format.name, width, height, layers, samples, buffer, offset, texelBytes, fields, bounds };
}

function addExpectation(files: Files, { job, verdict }: Observation, { draft }: Prepared, planes: Plane[]): void {
  const raised = (verdict.messages ?? []).filter(({ severity }) => severity === 'error').map(({ id }) => id);
  const expectation = {
    errors: vuidsOf(job),
    ignoredErrors: [...draft.passThrough, ...(draft.blockingError ? [draft.blockingError] : [])],
    reportedErrors: [...new Set(raised)],
    images: planes.map((plane, place) => addImage(files, plane, draft.readouts[place])),
  };
  files.set('expected.json', document(expectation));
}

/** What the replayer reads, with its checksums, and the same again in forms for people. */
export function bundleData(observation: Observation): Files {
  const { job, plan } = observation;
  const prepared = prepare(job, observation.stack.checks);
  const planes = expectedPlanes(job, prepared);
  const files: Files = new Map();
  addPlan(files, observation, prepared.draft);
  addExpectation(files, observation, prepared, planes);
  const checksums = Object.fromEntries([...files].map(([file, contents]) => [file, crc32(contents)]));
  files.set(MANIFEST, document({ case: job.name, checks: observation.stack.checks, checksums }));

  files.set('case.json', document({ ...job.case, $schema: undefined }));
  files.set('calls.txt', listingOf(plan));
  for (const plane of planes) files.set(`expected/${plane.name}.png`, encodePng(sheetOf([plane])));
  for (const [name, { stage, glsl, language }] of Object.entries(prepared.draft.sources))
    files.set(`glsl/${name}.${GLSL_EXTENSIONS[stage]}${ENDINGS[language ?? 'glsl']}`, glsl);
  return files;
}
