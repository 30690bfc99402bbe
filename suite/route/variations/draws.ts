import { keepsPasses } from '../../catalogue/job';
import type { Call, Struct } from '../../plan/plan';
import { drawsOf, passesOf, type Draw, type Pass } from '../../scenario/scenario';
import { CommandState, isDraw } from './command-state';
import type { PlanEditor } from './plan-editor';

/** A draw command, with what stands behind it. */
export interface DrawCall {
  call: Call;
  draw: Draw;
  pass: Pass;
  /** The create info of the pipeline that is bound. Empty with shader objects. */
  pipeline: Struct;
  state: CommandState;
}

/** Puts what `change` gives in the place of each draw command, unless that is nothing. */
export function replaceDraws(plan: PlanEditor, change: (draw: DrawCall) => Call[] | undefined): void {
  const steps = new Map(
    passesOf(plan.scenario).flatMap((pass) => drawsOf(pass).map((draw) => [`step ${draw.at}`, { draw, pass }])),
  );
  const state = new CommandState();
  plan.replaceCommands((call) => {
    const step = isDraw(call) && steps.get(call.tag ?? '');
    if (!step) return void state.see(call);
    const bound = state.last(call, 'vkCmdBindPipeline');
    return change({ call, ...step, pipeline: bound ? plan.infoOf(bound.args.pipeline) : {}, state });
  });
}

export function drawCalls(plan: PlanEditor): DrawCall[] {
  const draws: DrawCall[] = [];
  replaceDraws(plan, (draw) => void draws.push(draw));
  return draws;
}

/** The create info of each pipeline that is drawn with, and its draws. */
export function drawnPipelines(plan: PlanEditor): Map<Struct, DrawCall[]> {
  const pipelines = new Map<Struct, DrawCall[]>();
  for (const draw of drawCalls(plan)) {
    const draws = pipelines.get(draw.pipeline) ?? [];
    pipelines.set(draw.pipeline, draws);
    draws.push(draw);
  }
  return pipelines;
}

/** The create info of each pipeline all of whose draws pass a test. */
export function pipelinesWhoseDraws(plan: PlanEditor, test: (draw: DrawCall) => boolean): Struct[] {
  return [...drawnPipelines(plan)].flatMap(([pipeline, draws]) => (draws.every(test) ? [pipeline] : []));
}

/** A draw of the one triangle that covers the viewport. */
export function isFullScreen({ draw }: DrawCall): boolean {
  return !draw.mesh && !draw.glsl;
}

/** Whether a draw is part of a pass that uses local read. The other passes are there to be compared with. */
export function isUnderTest({ route }: PlanEditor, { pass }: DrawCall): boolean {
  return keepsPasses(route) && !pass.asSubpasses;
}
