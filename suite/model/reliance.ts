// The rules that a case rests on, worked out from its steps, whatever it cites. Only those are listed that are new, or
// that the specification does not state outright.
import { keepsPasses } from '../catalogue/job';
import { entryFor } from '../common/entry-for';
import { drawnIn, type Pass, type Resource, type Target } from '../scenario/scenario';
import { isSameAspect } from './effects';
import { inputIndicesOf, type Source, isIdentity } from './maps';
import type { CaseView, DrawView } from './view';

export const EVERY_LAYER = -1;

/** A place where a case rests on a rule. Without the rule, these layers of the resource would be anyone's guess. */
export interface Reliance {
  rule: string;
  /** The draw, or the pass for what happens at its end. */
  step: number;
  resource: Resource;
  /** A bit for each. */
  layers: number;
}

type DrawTest = (draw: DrawView, view: CaseView) => unknown;

const isDynamic = ({ route }: DrawView): boolean => keepsPasses(route);
const movesLocations = (draw: DrawView): boolean => isDynamic(draw) && !isIdentity(draw.maps.locations);

/** What a draw both reads and writes, other than in rasterization order. */
function fedBack({ draw, sources, written }: DrawView): Source[] {
  return sources.filter(
    (source) => !draw.ordered?.includes(source.format.aspect) && written.some((aspect) => isSameAspect(aspect, source)),
  );
}

/** The attachments that have a location and a write mask, but no output. The other routes leave them out of the pass. */
export function unmaskedWithoutOutput(view: DrawView): Target[] {
  const { pass, maps, draw } = view;
  return pass.color.flatMap((target, place) => {
    const location = maps.locations[place];
    if (!target || location === 'unused' || draw.writes.some((write) => write.location === location)) return [];
    return isDynamic(view) && entryFor(draw.mask, target.image.name) && !draw.disable?.includes(target.image.name)
      ? target
      : [];
  });
}

/** They can differ only on an index that is not read, as the model refuses any other. */
export function pipelineInputsDiffer({ pass, maps, draw: { pipelineInputs } }: DrawView): boolean {
  if (pipelineInputs === undefined) return false;
  const inPipeline = inputIndicesOf(pass, pipelineInputs === 'omit' ? { map: null } : pipelineInputs);
  return JSON.stringify(inPipeline) !== JSON.stringify(maps.inputs);
}

/** The rules on which all that a draw does rests. */
const OF_DRAWS: Record<string, DrawTest> = {
  'LOC-11': (view) => movesLocations(view) && Object.keys(view.draw.blend ?? {}).length > 0,
  'LOC-12': (view) => movesLocations(view) && Object.keys(view.draw.mask ?? {}).length > 0,
  'LOC-13': (view) => movesLocations(view) && view.draw.disable?.length,
  'LOC-18': (view) => view.draw.alphaToCoverage && !view.maps.locations.includes(0),
  'LOC-20': (view) =>
    isDynamic(view) && view.pass.color.length > 1 && Object.values(view.draw.blend ?? {}).includes('dual_source'),
  'IDX-5': (view) =>
    isDynamic(view) &&
    view.sources.some(({ target }) => target && view.maps.locations[view.pass.color.indexOf(target)] === 'unused'),
  'IDX-10': (view) => isDynamic(view) && view.sources.some(({ target }) => !target),
  'FB-3': (view) => fedBack(view).some(({ image }) => entryFor(view.draw.blend, image.name)),
  'STO-3': ({ draw }) => draw.storageReads.some(({ mirrored }) => mirrored),
  'LAY-9': (view, { build }) => isDynamic(view) && build.feedbackLoop && view.sources.length > 0,
  'IMG-4': ({ sources }, { build }) =>
    sources.some(({ image }) => /^(1d|cube$|cube_array)/.test(image.viewType ?? build.viewType ?? '')),
  'DS-8': (view) => view.draw.depth?.value === 'hash' && fedBack(view).some(({ image }) => !image.format.isColor),
  'DS-9': (view) => view.draw.depth?.value !== 'hash' && fedBack(view).some(({ image }) => !image.format.isColor),
  'MS-3': ({ draw, sources, route }) =>
    route !== 'sampled' && !draw.perSample && sources.some(({ image, target }) => target && image.samples > 1),
  'MS-6': (view) => isDynamic(view) && view.draw.resolves,
  'MS-7': ({ pass }) => pass.targets.some(({ image }) => image.singleSampled),
  'MV-2': ({ pass, sources }, { layers }) => layers > 1 && pass.viewMask === 0 && sources.length > 0,
  'SEC-6': (view, { build }) =>
    isDynamic(view) &&
    build.keepMapsAfterSecondaries &&
    view.pass.body.some((step) => step.op === 'record' && step.at < view.draw.at),
  'PIPE-4': (view, { build }) => isDynamic(view) && build.decoy === 'library',
  'PIPE-6': (view, { build }) => isDynamic(view) && build.pipelines !== 'shader_objects' && pipelineInputsDiffer(view),
  'TILE-3': ({ route, pass, maps, sources }) =>
    route === 'tile_image' &&
    pass.color.some(
      (color, place) => maps.locations[place] !== place && sources.some(({ target }) => color && target === color),
    ),
  'RATE-5': (view, { build }) =>
    isDynamic(view) && build.densityMap === 'subsampled' && view.sources.some(({ image }) => !image.check),
  'PIPE-7': (view) => isDynamic(view) && view.draw.undefinedFormats?.length,
};

function reliancesOfDraw(view: DrawView, whole: CaseView): Reliance[] {
  const on = (rule: string, resources: Resource[]): Reliance[] =>
    resources.map((resource) => ({ rule, step: view.draw.at, resource, layers: EVERY_LAYER }));
  const images = (targets: Target[]): Resource[] => targets.map(({ image }) => image);
  const inReach = [...images(drawnIn(view.pass, view.draw).targets), ...view.draw.storageWrites];
  return [
    ...on('LOC-6', images(unmaskedWithoutOutput(view))),
    ...Object.keys(OF_DRAWS).flatMap((rule) => (OF_DRAWS[rule](view, whole) ? on(rule, inReach) : [])),
  ];
}

function reliancesOfResolves(pass: Pass, { layers }: CaseView): Reliance[] {
  const outsideViews = pass.viewMask && ~pass.viewMask & (2 ** layers - 1);
  return pass.targets.flatMap(({ resolve }) =>
    resolve && outsideViews ? { rule: 'MV-3', step: pass.at, resource: resolve.image, layers: outsideViews } : [],
  );
}

export function reliancesOf(view: CaseView): Reliance[] {
  return [
    ...view.draws.flatMap((draw) => reliancesOfDraw(draw, view)),
    ...view.passes.flatMap((pass) => reliancesOfResolves(pass, view)),
  ];
}

/** By name, the layers of each resource that depend on these reliances: directly, or through later reads and tests. */
export function dependentLayers({ passes, draws }: CaseView, reliances: Reliance[]): Map<string, number> {
  const layers = new Map<string, number>();
  const of = ({ name }: Resource): number => layers.get(name) ?? 0;
  const add = (resource: Resource, more: number): unknown => layers.set(resource.name, of(resource) | more);
  const addOwn = ({ at }: { at: number }): void =>
    reliances.filter(({ step }) => step === at).forEach((reliance) => add(reliance.resource, reliance.layers));
  for (const pass of passes) {
    for (const { draw, sources, written } of draws.filter((view) => view.pass === pass)) {
      // Where a draw overlaps itself, its later fragments read what its earlier ones may have done.
      if (draw.instances > 1 || draw.mesh?.overlaps) addOwn(draw);
      const tested = pass.depthStencil && (draw.depth || draw.stencil) ? [pass.depthStencil.image] : [];
      const used = [...sources.map(({ image }) => image), ...tested, ...draw.textures, ...draw.storageReads];
      const inherited = used.reduce((sum, resource) => sum | of(resource), 0);
      for (const resource of [...written.map(({ image }) => image), ...draw.storageWrites]) add(resource, inherited);
      addOwn(draw);
    }
    for (const { image, resolve } of pass.targets) if (resolve) add(resolve.image, of(image));
    addOwn(pass);
  }
  return layers;
}
