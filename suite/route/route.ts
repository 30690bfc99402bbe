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
import { wiringDigestOf } from './shaders/wiring-digest';
import { recordReadback } from './transfer/readback';
import { recordUploads } from './transfer/upload';
import { withVariations } from './variations/variations';
import { PlanBuilder } from './builder/plan-builder';

const PASS_RECORDERS: Record<RouteName, (builder: PlanBuilder, pass: Pass) => void> = {
  dynamic: (builder, pass) => (pass.asSubpasses ? recordSubpasses : recordDynamicPass)(builder, pass),
  subpass: recordSubpasses,
  sampled: recordSampledPass,
  tile_image: recordTileImagePass,
};

function recordStep(builder: PlanBuilder, route: RouteName, step: OuterStep): void {
  builder.recorder.tag = `step ${step.at}`;
  if (step.op === 'begin') PASS_RECORDERS[route](builder, step);
  else if (step.op === 'record' && keepsPasses(route)) switchRecording(builder, step);
  // The other routes order and lay out their passes by themselves.
  else if (route !== 'dynamic') return;
  else if (step.op === 'barrier') recordBarrier(builder, step);
  else if (step.op === 'transition') recordTransition(builder, step);
}

/** Turns a legal scenario into Vulkan calls. Throws a CaseError if the job's route cannot express it. */
export function draftPlan(job: Job, scenario: Scenario, compile: Compile): Draft {
  if (job.route === 'sampled' && scenario.attachments.some(({ transient }) => transient)) {
    throw new CaseError(['routes'], 'A transient image cannot be sampled. Drop "sampled" from `routes`.');
  }
  if (job.route === 'tile_image') checkTileImageRoute(scenario);
  const builder = new PlanBuilder(scenario, compile, job.source, wiringDigestOf(scenario, job.route));
  const { recorder, images } = builder;
  recordUploads(builder);
  for (const step of scenario.steps) recordStep(builder, job.route, step);
  recorder.endSecondary();
  recorder.tag = 'readback';
  const readouts = job.omitsReadback ? [] : recordReadback(builder);
  recorder.submit();

  const allImages = [...scenario.attachments, ...scenario.storage.filter(({ kind }) => kind === 'image')];
  const objects = [
    ...allImages.map((image) => images.creation(image)),
    ...builder.buffers,
    ...builder.descriptors.poolCreation(),
    ...builder.objects.calls,
  ];
  const calls = withVariations(builder, job.route, { objects, commands: recorder.calls });
  addNeedsOfPlan(builder.needs, { calls, blobs: builder.blobs });
  return {
    calls,
    readbacks: [...new Set(readouts.map(({ buffer }) => buffer))],
    passThrough: [],
    blobs: builder.blobs,
    sources: builder.sources,
    remarks: builder.remarks,
    ownDraws: builder.ownDraws,
    needs: builder.needs,
    wantsCore: job.route === 'dynamic' && scenario.build.entryPoints === 'core',
    readouts,
  };
}
