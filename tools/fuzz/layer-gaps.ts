// Valid usage on which the validation layer reports an error. A random case either avoids it or declares it.
import { LIBRARY_COUNT_GAP, SUSPENDING_SECONDARY_GAP, VIEW_LOCAL_GAP } from '../../cases/support/layer';
import type { Case } from '../../suite/case/case';
import { entryFor } from '../../suite/common/entry-for';
import { hasSeveralViews, type Pass } from '../../suite/scenario/scenario';
import { Hazards } from '../../suite/model/legality/hazards';
import type { Source } from '../../suite/model/maps';
import { pipelineMaps } from '../../suite/route/routes/map-structs';
import { segmentsOf } from '../../suite/route/routes/segments';
import { afterStep, type Commanded } from '../../suite/route/wiring';
import { unlessRefused } from './refusal';
import type { CaseView, DrawView } from './view';

type Declaration = NonNullable<Case['layerGaps']>[number];

interface LayerGap extends Declaration {
  isIn(view: CaseView): boolean;
}

/** The layer takes each output to reach the attachment whose index is its location. */
function colorsAtLocations({ draw, pass }: DrawView): Source[] {
  return draw.writes.flatMap(({ location }) => {
    const target = pass.color[location];
    return target ? [{ image: target.image, format: target.image.format.aspects[0] }] : [];
  });
}

/** Gives the model's hazard tracker the pass as the layer sees it. The tracker throws at a hazard. */
function trackAsLayerDoes({ body }: Pass, { draws }: CaseView): Hazards {
  const hazards = new Hazards();
  for (const step of body) {
    if (step.op === 'barrier') hazards.barrier(step);
    if (step.op === 'clear') hazards.clear(step);
    const view = draws.find(({ draw }) => draw === step);
    if (!view) continue;
    const written = [...colorsAtLocations(view), ...view.written.filter(({ image }) => !image.format.isColor)];
    hazards.draw({ ...view.draw, ordered: undefined }, { ...view, written });
  }
  return hazards;
}

function hasFalseHazard(pass: Pass, view: CaseView): boolean {
  return !unlessRefused(() => trackAsLayerDoes(pass, view));
}

function readsWithoutInputMap(pass: Pass): boolean {
  let commanded: Commanded = {};
  return pass.body.some((step) => {
    commanded = afterStep(commanded, step);
    const readsByIndex = step.op === 'draw' && step.reads.some(({ index }) => index !== undefined);
    return readsByIndex && !pipelineMaps(pass, commanded, step).inputs;
  });
}

function seemsToWriteUndefinedFormat(view: DrawView): boolean {
  const { undefinedFormats, mask } = view.draw;
  return colorsAtLocations(view).some(
    ({ image: { name } }) => undefinedFormats?.includes(name) && entryFor(mask, name) !== '',
  );
}

function hasSecondaryAfterSplit({ body }: Pass, { steps }: CaseView): boolean {
  const split = body.find((step) => step.op === 'record' && step.into === 'next_primary');
  const later = split ? [...body, ...steps].filter(({ at }) => at > split.at) : [];
  return later.some((step) => step.op === 'record' && step.into === 'secondary');
}

function usesSecondaries({ steps, passes }: CaseView): boolean {
  return [...steps, ...passes.flatMap(({ body }) => body)].some(
    (step) => step.op === 'record' && step.into === 'secondary',
  );
}

function hasUnusualDepthLayout({ steps }: CaseView): boolean {
  return steps.some((step) => {
    const moved = step.op === 'transition' && !step.image.format.isColor ? step.to : undefined;
    const layout = step.op === 'begin' ? step.depthStencil?.layout : moved;
    return !!layout && /^(attachment|read_only|depth_read_only_stencil|depth_attachment_stencil)_/.test(layout);
  });
}

function inSomePass(test: (pass: Pass, view: CaseView) => boolean): LayerGap['isIn'] {
  return (view) => view.dynamicPasses.some((pass) => test(pass, view));
}

const WRONG_WRITES = 'the layer ignores the location map, write masks and rasterization order';

const LAYER_GAPS: LayerGap[] = [
  { id: 'SYNC-HAZARD-READ-AFTER-WRITE', reason: WRONG_WRITES, isIn: inSomePass(hasFalseHazard) },
  { id: 'SYNC-HAZARD-WRITE-AFTER-READ', reason: WRONG_WRITES, isIn: inSomePass(hasFalseHazard) },
  {
    ...VIEW_LOCAL_GAP,
    isIn: inSomePass(
      (pass) => hasSeveralViews(pass) && pass.body.some((step) => step.op === 'barrier' && step.command === 1),
    ),
  },
  {
    ...SUSPENDING_SECONDARY_GAP,
    isIn: inSomePass((pass) =>
      segmentsOf(pass)
        .slice(0, -1)
        .some(({ hasSecondaries }) => hasSecondaries),
    ),
  },
  {
    ...LIBRARY_COUNT_GAP,
    isIn: inSomePass((pass, { build }) => !!build.pipelines?.endsWith('libraries') && readsWithoutInputMap(pass)),
  },
  {
    id: 'VUID-vkCmdDraw-pColorAttachments-08963',
    reason: 'the layer ignores the location map',
    isIn: ({ draws }) => draws.some((view) => view.route === 'dynamic' && seemsToWriteUndefinedFormat(view)),
  },
  ...['WRITE-AFTER-READ', 'WRITE-AFTER-WRITE'].map((hazard) => ({
    id: `SYNC-HAZARD-${hazard}`,
    reason: "the layer misses a secondary's barrier once a pass has spanned two primaries",
    isIn: inSomePass(hasSecondaryAfterSplit),
  })),
  {
    id: 'UNASSIGNED-vkCmdExecuteCommands-commandBuffer-00001',
    reason: 'the layer loses track of a depth/stencil image in a generic or mixed layout when a secondary uses it',
    isIn: (view) => view.route === 'dynamic' && hasUnusualDepthLayout(view) && usesSecondaries(view),
  },
  {
    id: 'UNASSIGNED-vkCmdExecuteCommands-commandBuffer-00001',
    reason: 'the layer does not carry a layout from one secondary to the next within a command',
    isIn: (view) => view.route === 'dynamic' && !!view.build.batch && usesSecondaries(view),
  },
];

function declarationsOf(gaps: LayerGap[]): Declaration[] {
  return gaps.map(({ id, reason }) => ({ id, reason }));
}

export const EVERY_LAYER_GAP: Declaration[] = declarationsOf(LAYER_GAPS);

/** The false errors that the case may raise. */
export function layerGapsOf(view: CaseView): Declaration[] {
  return declarationsOf(LAYER_GAPS.filter(({ isIn }) => isIn(view)));
}
