// Gathers all that the page shows of one case.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Job } from '../../suite/catalogue/job';
import { inlineJson } from '../../suite/common/json';
import { drawMaps } from '../../suite/model/draw-maps';
import { legalScenario, renderExpected } from '../../suite/model/model';
import type { Call } from '../../suite/plan/plan';
import type { Shown, ShownStep } from '../../suite/report/html/shown';
import { describeDevice } from '../../suite/report/summary';
import { shortened } from '../../suite/report/text';
import type { Draft } from '../../suite/route/draft';
import type { PoolOptions } from '../../suite/runner/pool/pool';
import { hasOwnGlsl } from '../../suite/scenario/scenario';
import { askChild } from '../../suite/stack/child';
import { prepare } from '../../suite/worker/prepare';
import { spellCall } from '../repro/listing';
import { runAlone } from '../repro/observe';
import type { SnapshotRequest } from './snapshots-main';
import { pngUrl, snapshotsOf, type Snapshots } from './snapshots';

const MOST_STEP_TEXT = 600;

/** The shaders that are bound at each step's draw, found by following the handles of the last command that binds any. */
function shadersByStep({ calls, sources }: Draft): Map<string | undefined, string[]> {
  const objects = new Map(calls.map((call) => [`@${call.id}`, call]));
  const behind = ({ args }: Call): string[] =>
    [...JSON.stringify(args).matchAll(/"([@#])([^"]+)"/g)].flatMap(([, sign, name]) => {
      if (sign === '#') return Object.hasOwn(sources, name) ? name : [];
      const object = objects.get(`@${name}`);
      return object && /Pipelines|Shader/.test(object.fn) ? behind(object) : [];
    });
  const byStep = new Map<string | undefined, string[]>();
  let bound: Call | undefined;
  for (const call of calls) {
    if (/^vkCmdBind(Pipeline|Shaders)/.test(call.fn)) bound = call;
    if (bound && /^vkCmd(Draw|ExecuteGenerated)/.test(call.fn)) byStep.set(call.tag, [...new Set(behind(bound))]);
  }
  return byStep;
}

async function snapshotsFor(job: Job, isOwn: boolean, { stack, timeoutSeconds = 60 }: PoolOptions): Promise<Snapshots> {
  if (!isOwn) return snapshotsOf(job, (cut) => renderExpected(legalScenario(cut.case)));
  const question = {
    script: 'tools/show/snapshots-main.js',
    request: { job, stack },
    timeoutSeconds: 2 * timeoutSeconds,
  };
  const answer = askChild<SnapshotRequest, Snapshots>(stack, question);
  return 'problem' in answer ? { [job.case.steps.length - 1]: answer } : answer.value;
}

/** Fills in `shown`, which keeps what is known by then if a mistake in the case is thrown. */
export async function gather(job: Job, shown: Shown, options: PoolOptions & { outFolder: string }): Promise<void> {
  Object.assign(shown, { name: job.name, description: job.case.description });
  const { scenario, draft } = prepare(job);
  shown.warnings = draft.remarks.map(({ mistake }) => mistake.message);
  const names = Object.keys(draft.sources);
  shown.shaders = Object.values(draft.sources).map(({ stage, glsl, language = 'glsl' }) => ({
    title: `The ${stage.replace('_', ' ')} shader, in ${language === 'assembly' ? 'SPIR-V' : language.toUpperCase()}`,
    text: glsl,
  }));
  const callsWhere = (isWanted: (tag?: string) => boolean): string =>
    draft.calls.flatMap((call, place) => (isWanted(call.tag) ? spellCall(call, place) : [])).join('\n');
  shown.otherCalls = callsWhere((tag) => !tag?.startsWith('step '));

  const isOwn = hasOwnGlsl(scenario);
  const [maps, shaders, snapshots] = [
    drawMaps(job.case),
    shadersByStep(draft),
    await snapshotsFor(job, isOwn, options),
  ];
  shown.painter = isOwn ? 'the device' : 'the reference model';
  shown.steps = job.case.steps.map((step, at): ShownStep => ({
    text: shortened(inlineJson(step), MOST_STEP_TEXT),
    ...snapshots[at],
    maps: maps.find((candidate) => candidate.step === at),
    shaders: (shaders.get(`step ${at}`) ?? []).map((name) => names.indexOf(name)),
    calls: callsWhere((tag) => tag === `step ${at}`),
  }));

  const { verdict, stack, device } = await runAlone(job, options);
  Object.assign(shown, { verdict, device: describeDevice({ ...stack, device, target: stack.target?.name }) });
  for (const { files } of verdict.mismatches ?? []) {
    for (const file of files ? [files.expected, files.actual, files.diff] : [])
      shown.evidence[file] = pngUrl(readFileSync(path.join(options.outFolder, file)));
  }
}
