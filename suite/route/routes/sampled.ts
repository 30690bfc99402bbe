// A route with no local reads at all: a pass for each draw, which samples what earlier passes stored.
import { CaseError, stepError } from '../../case/case-error';
import type { Layout } from '../../case/layouts';
import type { Load, Pass, Resource, Target } from '../../scenario/scenario';
import {
  beginRendering,
  formatsOf,
  layoutsBesideTargets,
  layoutsOfTargets,
  recordClear,
  type PassSetup,
} from '../attachments';
import { synchronise } from '../barriers';
import { recordDraw } from '../draw/commands';
import { prepareDraw } from '../draw/setup';
import { optimalLayout } from '../builder/images';
import type { Input } from '../wiring';
import type { PlanBuilder } from '../builder/plan-builder';
import { emptyStage, stagesOf, writtenIn, type Stage } from './stages';

function layoutOfInput({ image }: Pick<Input, 'image'>): Layout {
  return image.format.isColor ? 'shader_read_only_optimal' : 'depth_stencil_read_only_optimal';
}

function recordStage(builder: PlanBuilder, pass: Pass, stage: Stage, loads: boolean): void {
  const { wiring, clear } = stage;
  const inputs = wiring?.inputs ?? [];
  const restaged = (target: Target | undefined): Target | undefined => {
    if (!target) return undefined;
    const isRead = inputs.some(({ image }) => image === target.image);
    if (isRead && wiring && writtenIn(stage).includes(target)) {
      throw stepError(
        wiring.draw,
        `A draw cannot sample "${target.image.name}" while it writes it. Drop "sampled" from \`routes\`.`,
      );
    }
    const resolve =
      stage.resolves && target.resolve ? { ...target.resolve, layout: optimalLayout(target.image) } : undefined;
    const layout = isRead ? layoutOfInput(target) : optimalLayout(target.image);
    // Every stage stores, so what the pass leaves alone must be loaded.
    const loadFor = (load: Load): Load => (loads && load !== 'none' ? load : 'load');
    const [load, stencilLoad] = [target.load, target.stencilLoad ?? target.load].map(loadFor);
    return { ...target, layout, load, stencilLoad, store: isRead ? 'none' : 'store', stencilStore: undefined, resolve };
  };
  const setup: PassSetup = {
    color: stage.color.map(restaged),
    depthStencil: restaged(stage.depthStencil),
    area: pass.area,
    viewMask: 0,
  };
  synchronise(builder, [
    ...layoutsOfTargets([...setup.color, setup.depthStencil].filter((target) => target !== undefined)),
    ...(wiring ? layoutsBesideTargets(wiring.draw) : []),
    ...inputs.map((input): [Resource, Layout] => [input.image, layoutOfInput(input)]),
  ]);
  beginRendering(builder, setup);
  if (clear) recordClear(builder, setup, clear, 0);
  if (wiring) {
    const link = { rendering: { type: 'VkPipelineRenderingCreateInfo', ...formatsOf(setup) } };
    const unordered = { ...wiring, draw: { ...wiring.draw, ordered: undefined } };
    recordDraw(
      builder,
      prepareDraw(builder, { pass, wiring: unordered, colors: stage.color, link, layoutOfInput, isSampled: true }),
    );
  }
  builder.recorder.command('vkCmdEndRendering');
}

export function recordSampledPass(builder: PlanBuilder, pass: Pass): void {
  if (builder.scenario.layers > 1 || pass.viewMask !== 0) {
    throw new CaseError(['routes'], 'The sampled route draws to one layer, without multiview. Drop it from `routes`.');
  }
  if (pass.targets.some(({ image }) => image.singleSampled)) {
    throw stepError(pass, 'The samples would not outlast a draw. Drop "sampled" from `routes`.', 'samples');
  }
  recordStage(builder, pass, emptyStage(pass.targets), true);
  for (const stage of stagesOf(pass)) {
    builder.recorder.tag = `step ${(stage.wiring?.draw ?? stage.clear ?? pass).at}`;
    recordStage(builder, pass, stage, false);
  }
}
