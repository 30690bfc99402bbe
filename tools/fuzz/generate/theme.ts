// Compiling is most of what a case costs a driver, so neighbouring cases share their formats and their draws.
import type { Build, Case, StepOf } from '../../../suite/case/case';
import { firstPassing, plain, range } from '../data';
import type { Gate } from '../gate';
import { randomCast, randomFraming, type Cast, type Framing } from './cast';
import type { Dice } from './dice';
import { randomDraw } from './draws';
import { defaultMapping, isIdentity, randomInputs, randomSlots, type Mapping } from './maps';
import { withVariations } from './variations';

/** A draw, with the maps under which it means something. */
export interface Shape extends Mapping {
  draw: StepOf<'draw'>;
}

export interface Repertoire {
  framing: Framing;
  shapes: Shape[];
  /** The orders in which a pass may list the colour attachments. Each gives every shape other maps. */
  orders: number[][];
}

export interface Theme {
  cast: Cast;
  repertoires: Repertoire[];
  /** The ways to build a pipeline. */
  builds: Build[];
  /** For each of those, the same with variations, which a case takes if it can. */
  varied: Build[];
}

const ATTEMPTS_FOR_SHAPE = 12;
const ATTEMPTS_FOR_BUILD = 4;

/** A case with no name of its own and no steps yet. */
export function blankCase(cast: Cast): Case {
  return { name: 'fuzz.blank', description: 'A random case.', rules: [], golden: 'model', ...cast, steps: [] };
}

/** A case that has only this draw, to ask the gate about it. */
function alone(cast: Cast, framing: Framing, { locations, inputs, draw }: Shape): Case {
  const steps: Case['steps'] = [{ op: 'begin', ...framing }];
  if (!isIdentity(locations)) steps.push({ op: 'locations', map: locations });
  steps.push({ op: 'inputs', ...inputs }, draw, { op: 'end' });
  return { ...blankCase(cast), steps };
}

function hasEffect({ writes, depth, stencil, storageWrites }: Shape['draw']): boolean {
  return !!(writes ?? depth ?? stencil ?? storageWrites);
}

function randomRepertoire(dice: Dice, gate: Gate, cast: Cast, share: number, size: number): Repertoire {
  const framing = randomFraming(dice, cast, share);
  const shapes: Shape[] = [];
  for (let place = 0; place < size; place++) {
    const propose = (): Shape => {
      // Shapes that share a map let a case set it once and rely on it.
      const earlier = (): Mapping | undefined => (place === 0 ? defaultMapping(framing) : dice.option(40, shapes));
      const mapping = {
        locations: earlier()?.locations ?? randomSlots(dice, framing),
        inputs: earlier()?.inputs ?? randomInputs(dice, framing),
      };
      return plain({ ...mapping, draw: randomDraw(dice, cast, framing, mapping) });
    };
    const isUseful = (shape: Shape): boolean => hasEffect(shape.draw) && gate.admits(alone(cast, framing, shape));
    const shape = firstPassing(ATTEMPTS_FOR_SHAPE, propose, isUseful);
    if (shape) shapes.push(shape);
  }
  const places = range(framing.color.length);
  return { framing, shapes, orders: [places, dice.shuffled(places), dice.shuffled(places)] };
}

function randomBuild(dice: Dice): Build {
  return {
    pipelines: dice.option(60, ['libraries', 'optimized_libraries', 'shader_objects']),
    entryPoints: dice.option(15, ['core']),
    dynamicBlend: dice.flag(30),
    localReadLayoutInSubpasses: dice.flag(40),
  };
}

/** It has no repertoire if the gate refused every draw. */
export function randomTheme(dice: Dice, gate: Gate): Theme {
  const cast = randomCast(dice, gate);
  const repertoires = [randomRepertoire(dice, gate, cast, 100, 4)];
  if (dice.chance(50)) repertoires.push(randomRepertoire(dice, gate, cast, 60, 2));
  const usable = repertoires.filter(({ shapes }) => shapes.length > 0);
  const suitsSomeDraw = (build: Build): boolean =>
    usable.some(({ framing, shapes }) => shapes.some((shape) => gate.runs({ ...alone(cast, framing, shape), build })));
  const builds = range(2).map(
    () => firstPassing(ATTEMPTS_FOR_BUILD, () => plain(randomBuild(dice)), suitsSomeDraw) ?? {},
  );
  const varied = [{}, ...builds].map((build) => withVariations(dice, build, dice.pick([0, 2, 4, 8]), suitsSomeDraw));
  return { cast, builds: [{}, ...builds], varied, repertoires: usable };
}
