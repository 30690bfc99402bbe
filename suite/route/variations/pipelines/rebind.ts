import { keepsPasses } from '../../../catalogue/job';
import type { Call, Struct } from '../../../plan/plan';
import { handle } from '../../../plan/spelling';
import { chained, listOf } from '../../../plan/structs';
import { bindsGraphics, CommandState, isDraw } from '../command-state';
import { beside, infoIn, type PlanEditor } from '../plan-editor';

export type Command = Pick<Call, 'fn' | 'args' | 'onlyWith'>;

/** What takes the place of a pipeline. */
export interface Replacement {
  /** The commands that bind it. */
  bind: Command[];
  /** The state that its draws must set. */
  state?: Command[];
}

export function createPipeline(plan: PlanEditor, info: Struct, kind = 'pipeline'): string {
  return plan.create(kind, 'vkCreateGraphicsPipelines', { pCreateInfos: [info] });
}

export function bindingOf(pipeline: string): Command[] {
  return [{ fn: 'vkCmdBindPipeline', args: { pipelineBindPoint: 'VK_PIPELINE_BIND_POINT_GRAPHICS', pipeline } }];
}

export function placed(where: Call, commands: Command[]): Call[] {
  return commands.map(({ fn, args, onlyWith }) => ({ ...beside(where, fn, structuredClone(args)), onlyWith }));
}

/** Drops the pipelines and shader modules that nothing mentions any longer. */
export function dropUnusedPipelines(plan: PlanEditor): void {
  const keep = (fn: string, used: Set<unknown>): void => {
    plan.objects = plan.objects.filter((call) => call.fn !== fn || used.has(handle(String(call.id))));
  };
  const parts = plan
    .graphicsPipelines()
    .flatMap((pipeline) => [
      pipeline.basePipelineHandle,
      ...listOf<string>(chained(pipeline, 'VkPipelineLibraryCreateInfoKHR')?.pLibraries),
    ]);
  keep('vkCreateGraphicsPipelines', new Set([...parts, ...plan.commands.map(({ args }) => args.pipeline)]));
  const stages = [
    ...plan.graphicsPipelines().flatMap(({ pStages }) => listOf(pStages)),
    ...plan.callsOf('vkCreateComputePipelines').map((call) => infoIn(call).stage as Struct),
  ];
  keep('vkCreateShaderModule', new Set(stages.map(({ module }) => module)));
}

/** Replaces each graphics pipeline for which `replace` gives something. It gets a copy of the create info. */
export function replacePipelines(plan: PlanEditor, replace: (info: Struct) => Replacement | undefined): void {
  const replacements = new Map<unknown, Replacement | undefined>();
  const [before, after] = [new CommandState(), new CommandState()];
  const replacementAt = (call: Call): Replacement | undefined =>
    replacements.get(before.last(call, 'vkCmdBindPipeline')?.args.pipeline);
  plan.replaceCommands((call) => {
    if (isDraw(call)) return [...after.changes(placed(call, replacementAt(call)?.state ?? [])), call];
    const earlier = replacementAt(call);
    before.see(call);
    if (!bindsGraphics(call, 'Pipeline')) return void after.see(call);
    const { pipeline } = call.args;
    if (!replacements.has(pipeline)) replacements.set(pipeline, replace(structuredClone(plan.infoOf(pipeline))));
    const { bind = [call], state = [] } = replacementAt(call) ?? {};
    // A pipeline overwrites the state that it does not leave dynamic.
    for (const { fn } of earlier?.state ?? []) if (!state.some((kept) => kept.fn === fn)) after.forget(call, fn);
    return after.changes(placed(call, bind));
  });
  dropUnusedPipelines(plan);
}

/** Whether a pipeline is for a pass that uses local read. The other passes keep plain pipelines, to be compared with. */
export function isPipelineUnderTest({ route }: PlanEditor, { renderPass }: Struct): boolean {
  return keepsPasses(route) && !renderPass;
}
