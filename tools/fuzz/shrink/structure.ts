// Simplifications that change several places at once, so that the rest of the case keeps its meaning.
import type { Case, Slot, SlotMap, Step, StepOf } from '../../../suite/case/case';
import { range } from '../data';

type Draw = StepOf<'draw'>;
type MapOp = 'locations' | 'inputs';

const FIELD_THAT_USES = { locations: 'writes', inputs: 'reads' } as const;
const MAP_OPS = ['locations', 'inputs'] as const;

/** How many steps a pass has from its "begin" at `start`, not counting its "end". */
function passLength(steps: Step[], start: number): number {
  return steps.slice(start).findIndex(({ op }) => op === 'end');
}

/** Runs of steps, the longest first, with whole passes before all. */
export function* withoutSteps(testCase: Case): Generator<Case> {
  const { steps } = testCase;
  const without = (start: number, count: number): Case => ({ ...testCase, steps: steps.toSpliced(start, count) });
  for (const [start, { op }] of steps.entries()) {
    if (op === 'begin') yield without(start, passLength(steps, start) + 1);
  }
  for (const count of [8, 4, 3, 2, 1]) {
    for (let start = steps.length - count; start >= 0; start -= Math.ceil(count / 4)) yield without(start, count);
  }
}

/** Gives a draw's outputs or inputs new numbers, and drops those that get none. */
function renumbered(draw: Draw, op: MapOp, numberOf: (slot: number) => number | undefined): Draw {
  const field = op === 'locations' ? 'location' : 'index';
  const uses = draw[FIELD_THAT_USES[op]]?.flatMap((use): unknown[] => {
    const old = typeof use === 'number' ? use : (use as Record<string, number | undefined>)[field];
    if (old === undefined) return [use];
    const slot = numberOf(old);
    if (slot === undefined) return [];
    return [typeof use === 'number' ? slot : { ...use, [field]: slot }];
  });
  return { ...draw, [FIELD_THAT_USES[op]]: uses };
}

/** Makes one map the identity, and renumbers the draws under it to reach the same attachments. */
export function* withIdentityMaps(testCase: Case): Generator<Case> {
  const { steps } = testCase;
  for (const [at, step] of steps.entries()) {
    if ((step.op !== 'locations' && step.op !== 'inputs') || !step.map?.some((slot, place) => slot !== place)) continue;
    const { op, map } = step;
    const end = steps.findIndex((later, place) => place > at && [op, 'resume', 'end'].includes(later.op));
    const numberOf = (slot: number): number => (map.includes(slot) ? map.indexOf(slot) : slot);
    const rewrite = (other: Step, place: number): Step => {
      if (place === at) return { ...step, map: range(map.length) };
      return other.op === 'draw' && place > at && place < end ? renumbered(other, op, numberOf) : other;
    };
    yield { ...testCase, steps: steps.map(rewrite) };
  }
}

/** The step with no mention of an image, other than in the list of colour attachments. */
function forgetting(step: Step, name: string): Step {
  const entries = Object.entries(step).map(([key, value]) => {
    if (key === 'color' || typeof value !== 'object' || value === null)
      return [key, value === name ? undefined : value];
    if (Array.isArray(value)) return [key, value.filter((item) => item !== name)];
    return [key, Object.fromEntries(Object.entries(value).filter(([field]) => field !== name))];
  });
  return Object.fromEntries(entries) as Step;
}

/** Takes one entry out of a pass's colour attachments and maps. `closesGap` lowers the slots above the freed one. */
function withoutColorAt(pass: Step[], place: number, closesGap: boolean): Step[] {
  let freed: Record<MapOp, Slot> = { locations: place, inputs: place };
  const lowered = <Old extends Slot | undefined>(op: MapOp, slot: Old): Old | number =>
    closesGap && typeof slot === 'number' && slot > Number(freed[op]) ? slot - 1 : slot;
  const shortened = (op: MapOp, map: SlotMap): SlotMap => {
    freed[op] = map ? map[place] : place;
    return map && map.toSpliced(place, 1).map((slot) => lowered(op, slot));
  };
  return pass.map((step): Step => {
    if (step.op === 'resume') freed = { locations: place, inputs: place };
    if (step.op === 'begin') return { ...step, color: step.color?.toSpliced(place, 1) };
    if (step.op === 'locations') return { ...step, map: shortened(step.op, step.map) };
    if (step.op === 'inputs') {
      const map = shortened(step.op, step.map);
      return { ...step, map, depth: lowered(step.op, step.depth), stencil: lowered(step.op, step.stencil) };
    }
    if (step.op !== 'draw') return step;
    const draw = { ...step };
    if (draw.colorCount && draw.colorCount > place) draw.colorCount--;
    if (Array.isArray(draw.pipelineLocations)) draw.pipelineLocations = draw.pipelineLocations.slice(0, -1);
    return MAP_OPS.reduce(
      (result, op) => renumbered(result, op, (slot) => (slot === freed[op] ? undefined : lowered(op, slot))),
      draw,
    );
  });
}

/** Detaches one image, or one null view, from one pass. */
export function* withFewerTargets(testCase: Case): Generator<Case> {
  const { steps } = testCase;
  for (const [start, begin] of steps.entries()) {
    if (begin.op !== 'begin') continue;
    const count = passLength(steps, start);
    const passWithout = (name: string): Step[] =>
      steps
        .slice(start, start + count)
        .filter((step) => step.op !== 'clear' || step.attachment !== name)
        .map((step) => (name === 'unused' ? step : forgetting(step, name)));
    const replaced = (pass: Step[]): Case => ({ ...testCase, steps: steps.toSpliced(start, count, ...pass) });
    for (const [place, name] of [...(begin.color ?? []).entries()].reverse()) {
      for (const closesGap of [true, false]) yield replaced(withoutColorAt(passWithout(name), place, closesGap));
    }
    if (begin.depthStencil) yield replaced(passWithout(begin.depthStencil));
  }
}

/** Makes an image in the format of its views, which keeps the picture. */
export function* withoutViewFormats(testCase: Case): Generator<Case> {
  for (const [name, { viewFormat, ...spec }] of Object.entries(testCase.attachments)) {
    if (viewFormat)
      yield { ...testCase, attachments: { ...testCase.attachments, [name]: { ...spec, format: viewFormat } } };
  }
}

/** A case must compare something, so storage that no draw needs can go only if an image takes its place. */
export function* withoutStorage({ storage, ...rest }: Case): Generator<Case> {
  if (storage && Object.keys(rest.attachments).length === 0) yield { ...rest, attachments: { color0: {} } };
}
