import type { RouteName } from '../case/case';
import { CaseError } from '../case/case-error';
import { keepsPasses, type Job } from '../catalogue/job';
import type { OuterStep, Pass, Scenario } from '../scenario/scenario';
import { recordBarrier, recordTransition } from './barriers';
import type { Compile, Draft } from './draft';
import { addNeedsOfPlan } from './needs/needs';
import { recordDynamicPass } from './routes/dynamic';
import { switchRecording } from './routes/recording';
import { recordSampledPass } from './routes/sampled';
import { recordSubpasses } from './routes/subpass';
import { checkTileImageRoute, recordTileImagePass } from './routes/tile-image';
import { lineageOf } from './shaders/lineage';
import { recordReadback } from './transfer/readback';
import { recordUploads } from './transfer/upload';
import { withVariations } from './variations/variations';
import { Workbench } from './workbench';

const PASS_RECORDERS: Record<RouteName, (bench: Workbench, pass: Pass) => void> = {
  dynamic: (bench, pass) => (pass.asSubpasses ? recordSubpasses : recordDynamicPass)(bench, pass),
  subpass: recordSubpasses,
  sampled: recordSampledPass,
  tile_image: recordTileImagePass,
};

function recordStep(bench: Workbench, route: RouteName, step: OuterStep): void {
  bench.recorder.tag = `step ${step.at}`;
  if (step.op === 'begin') PASS_RECORDERS[route](bench, step);
  else if (step.op === 'record' && keepsPasses(route)) switchRecording(bench, step);
  // The other routes order and lay out their passes by themselves.
  else if (route !== 'dynamic') return;
  else if (step.op === 'barrier') recordBarrier(bench, step);
  else if (step.op === 'transition') recordTransition(bench, step);
}

/** Turns a legal scenario into Vulkan calls. Throws a CaseError if the job's route cannot express it. */
export function draftPlan(job: Job, scenario: Scenario, compile: Compile): Draft {
  if (job.route === 'sampled' && scenario.attachments.some(({ transient }) => transient)) {
    throw new CaseError(['routes'], 'A transient image cannot be sampled. Drop "sampled" from `routes`.');
  }
  if (job.route === 'tile_image') checkTileImageRoute(scenario);
  const bench = new Workbench(scenario, compile, job.source, lineageOf(scenario, job.route));
  const { recorder, images } = bench;
  recordUploads(bench);
  for (const step of scenario.steps) recordStep(bench, job.route, step);
  recorder.endSecondary();
  recorder.tag = 'readback';
  const readouts = job.omitsReadback ? [] : recordReadback(bench);
  recorder.submit();

  const allImages = [...scenario.attachments, ...scenario.storage.filter(({ kind }) => kind === 'image')];
  const objects = [
    ...allImages.map((image) => images.creation(image)),
    ...bench.buffers,
    ...bench.descriptors.poolCreation(),
    ...bench.objects.calls,
  ];
  const calls = withVariations(bench, job.route, { objects, commands: recorder.calls });
  addNeedsOfPlan(bench.needs, { calls, blobs: bench.blobs });
  return {
    calls,
    readbacks: [...new Set(readouts.map(({ buffer }) => buffer))],
    passThrough: [],
    blobs: bench.blobs,
    sources: bench.sources,
    remarks: bench.remarks,
    ownDraws: bench.ownDraws,
    needs: bench.needs,
    wantsCore: job.route === 'dynamic' && scenario.build.entryPoints === 'core',
    readouts,
  };
}
