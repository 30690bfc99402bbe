// Counts what a run must do for a case. With empty caches, most of its time goes to compiling fragment shaders.
import type { Build, Case } from '../../suite/case/case';
import { SHADER_FORMS } from '../../suite/case/shader-forms';
import type { CaseView, DrawView } from '../../suite/model/view';
import { FEATURES } from '../../suite/plan/features';
import type { Draft } from '../../suite/route/draft';
import { hasOwnGlsl } from '../../suite/scenario/scenario';
import { workloadOf } from '../../suite/scenario/workload';

export type Unit =
  | 'case'
  | 'call'
  | 'object'
  | 'pipeline'
  | 'device'
  | 'shape'
  | 'texelOperation'
  | 'comparedTexel'
  | 'ownShaders'
  | 'shaderByte'
  | 'vertexShader'
  | 'inputFormat'
  | 'input'
  | 'output'
  | 'multisampleOutput'
  | 'test';

type Amounts = Partial<Record<Unit, number>>;

export interface Work {
  own: Amounts;
  /** What a run does once for all the cases that have the same key. */
  shared: Map<string, Amounts>;
}

const COMPILED_FIELDS = [...Object.keys(SHADER_FORMS), 'state', 'stages'] as (keyof Build)[];

/** A driver compiles a fragment shader together with much of the state. Draws with the same key share the result. */
function compiledKeyOf({ draw, pass, sources, outputs, route }: DrawView, view: CaseView, { steps }: Case): string {
  const { mesh, depth, stencil, reads } = draw;
  const notCompiled = { seed: 0, scissor: 0, instances: 0, flipViewport: 0, reads: 0, writes: 0 };
  return JSON.stringify([
    { ...steps[draw.at], ...notCompiled, mesh: !!mesh, depth: 0, stencil: 0 },
    depth && { ...depth, value: typeof depth.value },
    stencil && { ...stencil, reference: 0 },
    COMPILED_FIELDS.map((field) => view.build[field]),
    route === 'subpass' ? 'dynamic' : route,
    [view.layers > 1, pass.viewMask, pass.samples, pass.color.length, pass.depthStencil?.image.format.name],
    reads.map(({ index }, place) => `${index} ${sources[place].format.name}`).sort(),
    outputs.map(({ write, target }) => `${write.location} ${target.image.format.name}`).sort(),
  ]);
}

/** Tells apart the devices that cases share. */
function deviceKeyOf({ needs, wantsCore }: Draft): string {
  const needsMore = [...needs.features].some((name) => !FEATURES[name].isOn);
  return String([wantsCore, needsMore, ...needs.featuresOff, ...needs.emptyStructs]);
}

/** A case that the device skips is only planned. */
export function workOf(testCase: Case, view: CaseView, draft: Draft, isRun: boolean): Work {
  if (!isRun)
    return { own: { case: 1, call: draft.calls.length, ownShaders: Number(hasOwnGlsl(view)) }, shared: new Map() };
  const compared = view.attachments.reduce((sum, { check, samples }) => sum + (check ? samples : 0), 0);
  const own: Amounts = {
    case: 1,
    call: draft.calls.length,
    shape: view.draws.reduce((sum, { draw }) => sum + (draw.mesh?.shapes.length ?? 0), 0),
    texelOperation: workloadOf(view),
    comparedTexel: compared * view.width * view.height * view.layers,
    ownShaders: Number(hasOwnGlsl(view)),
  };
  const device = deviceKeyOf(draft);
  const shared = new Map<string, Amounts>([[device, { device: 1 }]]);
  for (const { fn, id, keptAs = id, shared: isShared } of draft.calls) {
    const unit = /Pipelines|CreateShaders/.test(fn) ? 'pipeline' : 'object';
    if (keptAs && isShared) shared.set(`${device} ${keptAs}`, { [unit]: 1 });
    else if (id) own[unit] = 1 + (own[unit] ?? 0);
  }
  for (const [blob, { stage, glsl }] of Object.entries(draft.sources)) {
    shared.set(blob, { shaderByte: draft.blobs[blob]?.length ?? 0 });
    if (stage !== 'fragment') shared.set(glsl, { vertexShader: 1 });
  }
  // The driver never draws an invalid case.
  for (const drawn of testCase.invalid ? [] : view.draws) {
    const { draw, pass, sources, outputs } = drawn;
    shared.set(compiledKeyOf(drawn, view, testCase), {
      input: sources.length,
      output: outputs.length,
      multisampleOutput: pass.samples > 1 ? outputs.length : 0,
      test: Number(!!draw.depth) + Number(!!draw.stencil),
    });
    for (const { format, image } of sources)
      shared.set(String([device, format.name, image.samples, view.layers > 1, view.build.viewType]), {
        inputFormat: 1,
      });
  }
  return { own, shared };
}
