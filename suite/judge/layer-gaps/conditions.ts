// The usages that the layer misjudges. Each is asked only of a case that the model has found valid.
import { unlessRefused } from '../../case/case-error';
import { entryFor } from '../../common/entry-for';
import { Hazards } from '../../model/legality/hazards';
import { type Source } from '../../model/maps';
import type { CaseView, DrawView } from '../../model/view';
import { pipelineMaps } from '../../route/routes/map-structs';
import { segmentsOf } from '../../route/routes/segments';
import { afterStep, type Commanded } from '../../route/wiring';
import { hasSeveralViews, type Pass, type PassStep } from '../../scenario/scenario';

/** The layer takes each output to reach the attachment whose index is its location. */
function colorsAtLocations({ draw, pass }: DrawView): Source[] {
  return draw.writes.flatMap(({ location }) => {
    const target = pass.color[location];
    return target ? [{ image: target.image, format: target.image.format.aspects[0] }] : [];
  });
}

/** Gives the model's hazard tracker a step as the layer sees it. The tracker throws at a hazard. */
function trackAsLayerDoes(hazards: Hazards, step: PassStep, { draws }: CaseView): Hazards {
  if (step.op === 'barrier') hazards.barrier(step);
  if (step.op === 'clear') hazards.clear(step);
  const view = draws.find(({ draw }) => draw === step);
  if (!view) return hazards;
  const written = [...colorsAtLocations(view), ...view.written.filter(({ image }) => !image.format.isColor)];
  hazards.draw({ ...view.draw, ordered: undefined }, { ...view, written });
  return hazards;
}

/** From the first step at which the layer sees a hazard to the end of the pass, as it stays wrong until then. */
export function stepsWithFalseHazard({ body }: Pass, view: CaseView): PassStep[] {
  const hazards = new Hazards();
  const first = body.findIndex((step) => !unlessRefused(() => trackAsLayerDoes(hazards, step, view)));
  return first < 0 ? [] : body.slice(first);
}

export function viewLocalBarriers(pass: Pass): PassStep[] {
  return hasSeveralViews(pass) ? pass.body.filter((step) => step.op === 'barrier' && step.command === 1) : [];
}

export function readsWithoutInputMap(pass: Pass): boolean {
  let commanded: Commanded = {};
  return pass.body.some((step) => {
    commanded = afterStep(commanded, step);
    const readsByIndex = step.op === 'draw' && step.reads.some(({ index }) => index !== undefined);
    return readsByIndex && !pipelineMaps(pass, commanded, step).inputs;
  });
}

export function seemsToWriteUndefinedFormat(view: DrawView): boolean {
  const { undefinedFormats, mask } = view.draw;
  if (!undefinedFormats) return false;
  return colorsAtLocations(view).some(
    ({ image: { name } }) => undefinedFormats.includes(name) && entryFor(mask, name) !== '',
  );
}

export function continuesInSecondary(pass: Pass): boolean {
  return segmentsOf(pass).some(({ hasSecondaries }) => hasSecondaries);
}

export function suspendsAfterSecondaries(pass: Pass): boolean {
  return segmentsOf(pass)
    .slice(0, -1)
    .some(({ hasSecondaries }) => hasSecondaries);
}

export function hasSecondaryAfterSplit({ body }: Pass, { steps }: CaseView): boolean {
  const split = body.find((step) => step.op === 'record' && step.into === 'next_primary');
  const later = split ? [...body, ...steps].filter(({ at }) => at > split.at) : [];
  return later.some((step) => step.op === 'record' && step.into === 'secondary');
}

export function usesSecondaries({ steps, passes }: CaseView): boolean {
  return [...steps, ...passes.flatMap(({ body }) => body)].some(
    (step) => step.op === 'record' && step.into === 'secondary',
  );
}

export function hasUnusualDepthLayout({ steps }: CaseView): boolean {
  return steps.some((step) => {
    const moved = step.op === 'transition' && !step.image.format.isColor ? step.to : undefined;
    const layout = step.op === 'begin' ? step.depthStencil?.layout : moved;
    return !!layout && /^(attachment|read_only|depth_read_only_stencil|depth_attachment_stencil)_/.test(layout);
  });
}
