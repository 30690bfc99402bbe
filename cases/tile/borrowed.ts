// Cases of other families on the tile image route, each against the golden that it already has.
import type { Case, Slot, Step, StepOf } from '../../suite/case/case';
import type { Sweep } from '../../suite/catalogue/sweep';
import { findRule } from '../../suite/case/rules';
import { ordering } from '../barrier/ordering';
import { pingPong } from '../barrier/ping-pong';
import { aspectsAlone } from '../depth_stencil/aspects-alone';
import { feedbackWithoutFragDepth, reads } from '../depth_stencil/reads';
import { feedback } from '../feedback/feedback';
import { read as formats } from '../format/formats';
import { depthStencil, multisample } from '../multisample/multisample';
import { otherCounts } from '../multisample/sample-counts';
import { views } from '../multiview/multiview';
import { ordered } from '../ordered/ordered';
import { barriers as secondaries } from '../secondary/secondary';
import { full, quick, upTo } from '../support/sweeps';
import { suspend } from '../suspend/suspend';

/** Each with the most cases that the quick tier takes of it. */
const LENDERS: [Sweep, number][] = [
  [ordered, 7],
  [feedback, 4],
  [reads, 7],
  [feedbackWithoutFragDepth, 4],
  [aspectsAlone, 2],
  [multisample, 4],
  [depthStencil, 3],
  [otherCounts, 4],
  [formats, 8],
  [ordering, 2],
  [pingPong, 1],
  [views, 2],
  [secondaries, 2],
  [suspend, 2],
];

/** What a case may hold beside its picture. Anything else is about input attachments, or about the layer. */
const KEPT = ['name', 'description', 'rules', 'routes', 'golden', 'size', 'layers', 'attachments', 'steps'];

interface MappedDraw {
  step: StepOf<'draw'>;
  /** By attachment index. */
  locations: Slot[];
  /** The indices of the colour attachments that it reads. */
  readPlaces: number[];
}

function mappedDraws({ steps }: Case): MappedDraw[] {
  let [identity, locations, indices]: Slot[][] = [[], [], []];
  return steps.flatMap((step) => {
    if (step.op === 'begin') identity = upTo(step.color?.length ?? 0);
    if (step.op === 'begin' || step.op === 'resume') locations = indices = identity;
    if (step.op === 'locations') locations = step.map ?? identity;
    if (step.op === 'inputs') indices = step.map ?? identity;
    if (step.op !== 'draw') return [];
    const read = step.reads?.map((input) => (typeof input === 'number' ? input : !input.aspect && input.index)) ?? [];
    const readPlaces = upTo(indices.length).filter((place) => read.some((index) => index === indices[place]));
    return { step, locations, readPlaces };
  });
}

function canBorrow(testCase: Case, draws: MappedDraw[]): boolean {
  const { build = {}, ...rest } = testCase;
  const reads = draws.flatMap(({ step }) => step.reads ?? []);
  return (
    Object.entries(rest).every(([field, value]) => value === undefined || KEPT.includes(field)) &&
    Object.entries(build).every(([field, value]) => !value || field === 'pipelines') &&
    reads.length > 0 &&
    reads.every((input) => typeof input === 'number' || !input.image) &&
    testCase.steps.every((step) => step.op !== 'begin' || !(step.asSubpasses ?? step.samples)) &&
    testCase.rules.every((id) => findRule(id)?.grade !== 'C')
  );
}

/** The same picture with no location map, so that the case does not rest on TILE-3. */
function unmapped({ steps }: Case, draws: MappedDraw[]): Step[] {
  let drawn = 0;
  return steps.flatMap((step): Step[] => {
    if (step.op !== 'draw') return step.op === 'locations' ? [] : [step];
    const { locations } = draws[drawn++];
    let spare = locations.length;
    const placeOf = (location: number): number =>
      locations.includes(location) ? locations.indexOf(location) : spare++;
    const writes = step.writes?.map((write) =>
      typeof write === 'number' ? placeOf(write) : { ...write, location: placeOf(write.location) },
    );
    return [{ ...step, writes, pipelineLocations: undefined }];
  });
}

/** A clear has no place in rasterization order, so the barriers before one stay. */
function coherent(steps: Step[]): Step[] {
  const lastClear = steps.findLastIndex(({ op }) => op === 'clear');
  return steps.flatMap((step, at): Step[] => {
    if (step.op === 'draw') return [{ ...step, ordered: ['color', 'depth', 'stencil'] }];
    return step.op === 'barrier' && at > lastClear ? [] : [step];
  });
}

function* formsOf(testCase: Case, draws: MappedDraw[], withRemapped: boolean): Generator<Case> {
  const form = (name: string, rules: string[], steps: Step[], how: string): Case => ({
    ...testCase,
    name: `${name}.${testCase.name}`,
    description: `Draws ${testCase.name} with ${how}.`,
    rules,
    routes: ['tile_image'],
    golden: testCase.golden ?? testCase.name,
    steps: steps.map((step) => (step.op === 'begin' ? { ...step, manualSync: undefined } : step)),
  });
  const steps = unmapped(testCase, draws);
  yield form('coherent', ['TILE-1'], coherent(steps), 'coherent tile reads, which need no barrier');
  if (draws.every(({ step }) => !step.ordered))
    yield form('non_coherent', ['TILE-2'], steps, 'non-coherent tile reads, and their barriers');
  const moved = draws.flatMap(({ locations, readPlaces }) =>
    readPlaces.flatMap((place) => (locations[place] === place ? [] : locations[place])),
  );
  if (withRemapped && moved.length > 0 && !moved.includes('unused'))
    yield form('remapped', ['TILE-3'], testCase.steps, 'tile reads whose locations follow the location map');
}

/** The quick tier has an even spread of each lender's cases, and the full tier has the rest. */
function* borrowed(tier: Sweep['tier']): Generator<Case> {
  for (const [lender, most] of LENDERS) {
    const all = [...lender.cases()];
    const stride = Math.ceil(all.length / most);
    for (const [place, testCase] of all.entries()) {
      if ((place % stride === 0) !== (tier === 'quick')) continue;
      const draws = mappedDraws(testCase);
      if (canBorrow(testCase, draws)) yield* formsOf(testCase, draws, tier === 'full' || place % (3 * stride) === 0);
    }
  }
}

export const some = quick('tile', () => borrowed('quick'));
export const others = full('tile', () => borrowed('full'));
