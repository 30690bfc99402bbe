// The classic route: a render pass object, with the same shaders as local read.
import type { Layout } from '../../case/layouts';
import { hasLoad } from '../../scenario/aspect-uses';
import { drawsOf, type Pass, type Resource } from '../../scenario/scenario';
import { rect2D } from '../../plan/spelling';
import { clearValueOf, layerCountOf, layoutsBesideTargets, recordClear } from '../attachments';
import { synchronise } from '../barriers';
import { recordDraw } from '../draw/commands';
import { prepareDraw } from '../draw/setup';
import type { PlanBuilder } from '../builder/plan-builder';
import { imagesOf, layoutIn, renderPassFor, usedIn } from './render-pass';
import { emptyStage, stagesOf, writtenIn, type Stage } from './stages';

/** An attachment is loaded by the first subpass that uses it, and can be cleared only by one that writes it. */
function withOpeningStage(pass: Pass, stages: Stage[]): Stage[] {
  const unopened = pass.targets.filter((target) => {
    const first = stages.find((stage) => usedIn(stage).includes(target.image));
    const isRead = first?.wiring?.inputs.some(({ image }) => image === target.image);
    return !first || (hasLoad(target, 'clear') && (isRead || !writtenIn(first).includes(target)));
  });
  return unopened.length > 0 || stages.length === 0 ? [emptyStage(unopened), ...stages] : stages;
}

export function recordSubpasses(builder: PlanBuilder, pass: Pass): void {
  const { recorder, scenario } = builder;
  const stages = withOpeningStage(pass, stagesOf(pass));
  const images = imagesOf(pass);
  const renderPass = renderPassFor(builder, pass, stages);
  const { width, height } = scenario;
  const pAttachments = images.map((image) => builder.images.viewOf(image));
  const framebuffer = builder.objects.own('framebuffer', 'vkCreateFramebuffer', {
    pCreateInfo: { renderPass, pAttachments, width, height, layers: layerCountOf(builder, pass) },
  });
  const pClearValues = pass.targets.map(({ image, clearValue }) => clearValueOf(image, clearValue));

  recorder.endSecondary();
  synchronise(builder, [
    ...drawsOf(pass).flatMap(layoutsBesideTargets),
    ...images.map((image): [Resource, Layout] => [image, layoutIn(builder, image)]),
  ]);
  recorder.command('vkCmdBeginRenderPass2', {
    pRenderPassBegin: { renderPass, framebuffer, renderArea: rect2D(pass.area), pClearValues },
    pSubpassBeginInfo: {},
  });
  stages.forEach((stage, subpass) => {
    const { wiring, clear, color: colors } = stage;
    recorder.tag = `step ${(wiring?.draw ?? clear ?? pass).at}`;
    if (subpass > 0) recorder.command('vkCmdNextSubpass2', { pSubpassBeginInfo: {}, pSubpassEndInfo: {} });
    // With multiview, no state outlives a subpass.
    recorder.forgetState();
    if (clear) recordClear(builder, pass, clear, 0);
    if (!wiring) return;
    const link = { renderPass, subpass };
    recordDraw(
      builder,
      prepareDraw(builder, {
        pass,
        wiring,
        colors,
        link,
        layoutOfInput: ({ image }) => layoutIn(builder, image, stage),
      }),
    );
  });
  recorder.command('vkCmdEndRenderPass2', { pSubpassEndInfo: {} });
  recorder.forgetState();
}
