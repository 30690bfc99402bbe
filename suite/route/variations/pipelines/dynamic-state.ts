import { keepsPasses } from '../../../catalogue/job';
import type { Struct } from '../../../plan/plan';
import { drawsOf, passesOf } from '../../../scenario/scenario';
import { CommandState } from '../command-state';
import { replaceDraws } from '../draws';
import type { PlanEditor } from '../plan-editor';
import { variation } from '../variation';
import {
  bindingOf,
  createPipeline,
  dropUnusedPipelines,
  isPipelineUnderTest,
  placed,
  replacePipelines,
  type Command,
} from './rebind';
import { dynamicStatesOf, isDefault, STATE_COMMANDS, type StateCommand } from './state-commands';

const COUNTED = ['vkCmdSetViewport', 'vkCmdSetScissor'];

/** Makes the viewports and scissors of the passes under test go through the commands that also set their count. */
export function setCountsToo(plan: PlanEditor): void {
  const passes = keepsPasses(plan.route) ? passesOf(plan.scenario).filter(({ asSubpasses }) => !asSubpasses) : [];
  const tags = new Set(passes.flatMap(drawsOf).map(({ at }) => `step ${at}`));
  for (const call of plan.commands) if (COUNTED.includes(call.fn) && tags.has(call.tag ?? '')) call.fn += 'WithCount';
}

function makeDynamic(plan: PlanEditor, commands: StateCommand[], alter?: (pipeline: Struct) => void): void {
  replacePipelines(plan, (pipeline) => {
    if (!isPipelineUnderTest(plan, pipeline)) return undefined;
    const state: Command[] = [];
    const pDynamicStates = dynamicStatesOf(pipeline);
    for (const command of commands) {
      const args = !pDynamicStates.includes(command.state) && command.take(pipeline);
      if (!args) continue;
      state.push({ fn: command.fn, args });
      pDynamicStates.push(command.state);
    }
    pipeline.pDynamicState = { pDynamicStates };
    alter?.(pipeline);
    return { bind: bindingOf(createPipeline(plan, pipeline)), state };
  });
}

/** Whether some pipeline gives a state a value that takes the state's own feature. */
function isInUse(plan: PlanEditor, command: StateCommand): boolean {
  return plan.graphicsPipelines().some((info) => {
    const pipeline = structuredClone(info);
    const args = command.take(pipeline);
    return args && !isDefault(command, args, pipeline);
  });
}

export const dynamicBlend = variation('dynamicBlend', (plan) => {
  if (plan.build.pipelines === 'shader_objects') return;
  const ofBlending = STATE_COMMANDS.filter(({ group }) => group === 'blend');
  // Write enables have an extension of their own, which a case that disables nothing can do without.
  makeDynamic(
    plan,
    ofBlending.filter((command) => !command.comesWith || isInUse(plan, command)),
  );
});

/** Gives each draw a pipeline that holds its viewport, its scissor and its stencil reference. */
function makeStatic(plan: PlanEditor): void {
  const taken = [...COUNTED, 'vkCmdSetStencilReference'];
  const dropped = new Set<unknown>();
  const bound = new CommandState();
  replaceDraws(plan, ({ call, pipeline: shared, state }) => {
    if (!isPipelineUnderTest(plan, shared)) return undefined;
    const [viewports, scissors, stencil] = taken.map((fn) => state.last(call, fn));
    const pipeline = structuredClone(shared);
    Object.assign(pipeline.pViewportState as Struct, {
      pViewports: viewports?.args.pViewports,
      pScissors: scissors?.args.pScissors,
    });
    const { front, back } = pipeline.pDepthStencilState as Record<string, Struct | undefined>;
    for (const face of [front, back]) if (face) face.reference = stencil?.args.reference;
    const others = dynamicStatesOf(pipeline).filter((name) => !/_(VIEWPORT|SCISSOR|STENCIL_REFERENCE)$/.test(name));
    pipeline.pDynamicState = others.length > 0 ? { pDynamicStates: others } : undefined;
    const bind = state.last(call, 'vkCmdBindPipeline');
    if (!dropped.has(bind)) bound.forget(call, 'vkCmdBindPipeline');
    for (const earlier of [viewports, scissors, stencil, bind]) dropped.add(earlier);
    return [...bound.changes(placed(call, bindingOf(createPipeline(plan, pipeline)))), call];
  });
  plan.commands = plan.commands.filter((call) => !dropped.has(call));
  dropUnusedPipelines(plan);
}

export const staticState = variation('dynamicState', (plan, choice) => {
  if (plan.build.pipelines === 'shader_objects')
    plan.refuse('With shader objects all state is dynamic. Remove the field.');
  if (choice === 'none') makeStatic(plan);
});

export const dynamicState = variation('dynamicState', (plan, choice) => {
  if (choice === 'none') return;
  const groups = choice === 'all' ? ['core', 'vertex_input', 'multisample', 'rasterization'] : ['core', choice];
  setCountsToo(plan);
  makeDynamic(
    plan,
    STATE_COMMANDS.filter(({ group }) => groups.includes(group)),
    (pipeline) => {
      const pDynamicStates = dynamicStatesOf(pipeline).map((name) =>
        name.replace(/_(VIEWPORT|SCISSOR)$/, '$&_WITH_COUNT'),
      );
      pipeline.pDynamicState = { pDynamicStates };
      Object.assign(pipeline.pViewportState as Struct, { viewportCount: 0, scissorCount: 0 });
    },
  );
});
