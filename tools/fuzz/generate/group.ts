// Compiling is most of what a case costs a driver, so neighbouring cases share their formats and their draws.
import type { Build, Case, StepOf } from '../../../suite/case/case';
import { jsonCopy } from '../../../suite/common/json';
import { isIdentity } from '../../../suite/model/maps';
import { firstPassing, range } from '../data';
import type { CaseFilter } from '../case-filter';
import { randomSharedImages, randomPassSetup, type SharedImages, type PassSetup } from './shared-images';
import type { Random } from './random';
import { randomDraw } from './draws';
import { defaultMapping, randomInputs, randomSlots, type Mapping } from './maps';
import { withVariations } from './variations';

/** A draw, with the maps under which it means something. */
export interface MappedDraw extends Mapping {
  draw: StepOf<'draw'>;
}

export interface DrawSet {
  setup: PassSetup;
  draws: MappedDraw[];
  /** The orders in which a pass may list the colour attachments. Each gives every draw other maps. */
  orders: number[][];
}

export interface CaseGroup {
  images: SharedImages;
  drawSets: DrawSet[];
  /** The ways to build a pipeline. */
  builds: Build[];
  /** For each of those, the same with variations, which a case takes if it can. */
  varied: Build[];
}

const ATTEMPTS_FOR_DRAW = 12;
const ATTEMPTS_FOR_BUILD = 4;

/** A case with no name of its own and no steps yet. */
export function blankCase(images: SharedImages): Case {
  return { name: 'fuzz.blank', description: 'A random case.', rules: [], golden: 'model', ...images, steps: [] };
}

/** A case that has only this draw, to ask the filter about it. */
function alone(images: SharedImages, setup: PassSetup, { locations, inputs, draw }: MappedDraw): Case {
  const steps: Case['steps'] = [{ op: 'begin', ...setup }];
  if (!isIdentity(locations)) steps.push({ op: 'locations', map: locations });
  steps.push({ op: 'inputs', ...inputs }, draw, { op: 'end' });
  return { ...blankCase(images), steps };
}

function hasEffect({ writes, depth, stencil, storageWrites }: MappedDraw['draw']): boolean {
  return !!(writes ?? depth ?? stencil ?? storageWrites);
}

function randomDrawSet(
  random: Random,
  caseFilter: CaseFilter,
  images: SharedImages,
  share: number,
  size: number,
): DrawSet {
  const setup = randomPassSetup(random, images, share);
  const draws: MappedDraw[] = [];
  for (let place = 0; place < size; place++) {
    const propose = (): MappedDraw => {
      // Draws that share a map let a case set it once and rely on it.
      const earlier = (): Mapping | undefined => (place === 0 ? defaultMapping(setup) : random.option(40, draws));
      const mapping = {
        locations: earlier()?.locations ?? randomSlots(random, setup),
        inputs: earlier()?.inputs ?? randomInputs(random, setup),
      };
      return jsonCopy({ ...mapping, draw: randomDraw(random, images, setup, mapping) });
    };
    const isUseful = (mapped: MappedDraw): boolean =>
      hasEffect(mapped.draw) && caseFilter.admits(alone(images, setup, mapped));
    const mapped = firstPassing(ATTEMPTS_FOR_DRAW, propose, isUseful);
    if (mapped) draws.push(mapped);
  }
  const places = range(setup.color.length);
  return { setup, draws, orders: [places, random.shuffled(places), random.shuffled(places)] };
}

function randomBuild(random: Random): Build {
  return {
    pipelines: random.option(60, ['libraries', 'optimized_libraries', 'shader_objects']),
    entryPoints: random.option(15, ['core']),
    dynamicBlend: random.flag(30),
    localReadLayoutInSubpasses: random.flag(40),
  };
}

/** It has no draw set if the filter refused every draw. */
export function randomGroup(random: Random, caseFilter: CaseFilter): CaseGroup {
  const images = randomSharedImages(random, caseFilter);
  const drawSets = [randomDrawSet(random, caseFilter, images, 100, 4)];
  if (random.chance(50)) drawSets.push(randomDrawSet(random, caseFilter, images, 60, 2));
  const usable = drawSets.filter(({ draws }) => draws.length > 0);
  const suitsSomeDraw = (build: Build): boolean =>
    usable.some(({ setup, draws }) =>
      draws.some((mapped) => caseFilter.runs({ ...alone(images, setup, mapped), build })),
    );
  const builds = range(2).map(
    () => firstPassing(ATTEMPTS_FOR_BUILD, () => jsonCopy(randomBuild(random)), suitsSomeDraw) ?? {},
  );
  const varied = [{}, ...builds].map((build) =>
    withVariations(random, build, random.pick([0, 2, 4, 8]), suitsSomeDraw),
  );
  return { images, builds: [{}, ...builds], varied, drawSets: usable };
}
