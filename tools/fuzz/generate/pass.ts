// One pass: the draws of a draw set, with everything around them chosen afresh.
import type { Rectangle, Slot, SlotMap, Step, StepOf } from '../../../suite/case/case';
import { ACCESSES, STAGES } from '../../../suite/case/masks';
import { isIdentity } from '../../../suite/model/maps';
import { range } from '../data';
import { attachedIn, sizeOf, type PassSetup } from './shared-images';
import type { Random } from './random';
import { meshIn } from './geometry';
import { defaultMapping, randomInputs, randomSlots, reordered, type Mapping } from './maps';
import type { StepList } from './step-list';
import { randomBarrier, randomBegin, randomClear, rectangleIn } from './steps';
import type { DrawSet, MappedDraw } from './group';

const SECONDARY: Step = { op: 'record', into: 'secondary' };
const WIDEST_BARRIER: Step = {
  op: 'barrier',
  srcStages: [...STAGES],
  srcAccess: ACCESSES.filter((access) => access.startsWith('memory')),
  dstStages: [...STAGES],
  dstAccess: ACCESSES.filter((access) => access.startsWith('memory')),
};

function isSame(first: unknown, second: unknown): boolean {
  return JSON.stringify(first) === JSON.stringify(second);
}

/** How many colour attachments a pipeline must declare for the draw. */
function colorsUsedBy({ locations, inputs, draw: { reads = [], writes = [] } }: MappedDraw): number {
  const written = writes.map((write) => locations.indexOf(typeof write === 'number' ? write : write.location));
  const read = reads.map((input) => inputs.map.indexOf(typeof input === 'number' ? input : (input.index ?? -1)));
  return Math.max(-1, ...written, ...read) + 1;
}

class PassWriter {
  private readonly setup: PassSetup;
  private readonly draws: MappedDraw[];
  /** `only` keeps every command in secondaries, which needs no maintenance7 but rules out remapping. */
  private readonly secondaries: 'only' | 'some' | undefined;
  private area: Rectangle;
  private inForce: Mapping;

  constructor(
    private readonly random: Random,
    private readonly stepList: StepList,
    { setup, draws, orders }: DrawSet,
  ) {
    this.secondaries = random.option(
      22,
      stepList.caseFilter.offers('maintenance7') ? ['only', 'some', 'some'] : ['only'],
    );
    const order = this.secondaries === 'only' ? orders[0] : random.pick(orders);
    this.setup = { ...setup, color: order.map((place) => setup.color[place]) };
    this.draws = draws.map((mapped) => ({ ...mapped, ...reordered(mapped, order) }));
    this.area = [0, 0, ...sizeOf(stepList.testCase)];
    this.inForce = defaultMapping(setup);
  }

  write(): void {
    const { random, stepList } = this;
    if (!this.begin()) return;
    if (this.secondaries === 'only') stepList.add(SECONDARY);
    for (let left = random.pick([1, 2, 2, 2, 3, 3, 4, 6]); left > 0; left--) {
      if (random.chance(18)) this.addAfterAnyBarrier([], randomClear(random, this.setup, this.area));
      this.draw(random.pick(this.draws));
      if (random.chance(10)) stepList.add(this.barrier());
      if (random.chance(12)) this.setStrayMap();
      if (random.chance(8)) this.suspend();
    }
    if (random.chance(2)) this.flood();
    stepList.endPass();
  }

  private begin(): boolean {
    const { random, stepList } = this;
    const begin = randomBegin(random, stepList, this.setup);
    this.area = begin.area ?? this.area;
    if (!random.chance(15)) return stepList.add(begin);
    const manual = { ...begin, manualSync: true };
    const transitions = attachedIn(this.setup).map((image): Step => {
      const to = begin.layouts?.[image] ?? stepList.testCase.attachments[image].layout ?? 'rendering_local_read';
      return { op: 'transition', image, to, command: random.option(40, [1]) };
    });
    const preludes = [[this.barrier()], [WIDEST_BARRIER], transitions];
    return preludes.some((prelude) => stepList.add(...prelude, manual)) || stepList.add(begin);
  }

  private barrier(): Step {
    return randomBarrier(this.random, this.stepList.testCase, attachedIn(this.setup));
  }

  private spelt(map: Slot[]): SlotMap {
    return isIdentity(map) && this.random.chance(30) ? null : map;
  }

  /** Prefers no barrier, then a random one, so that many cases have just enough synchronisation. */
  private addAfterAnyBarrier(prelude: Step[], step: Step): boolean {
    const { random, stepList } = this;
    const attempt = (barrier: Step[]): boolean => {
      const steps = random.shuffled([...prelude, ...barrier]);
      const last = random.option(this.secondaries ? 55 : 0, [SECONDARY]);
      if (last) steps.splice(random.pick([steps.length, steps.length, 0]), 0, last);
      else if (this.secondaries === 'some' && random.chance(30)) steps.push({ op: 'record', into: 'primary' });
      return stepList.add(...steps, step);
    };
    return (random.chance(75) && attempt([])) || attempt([this.barrier()]) || attempt([{ op: 'barrier' }]);
  }

  private draw({ locations, inputs, draw }: MappedDraw): void {
    const { random, inForce } = this;
    const repeats = (): boolean => this.secondaries !== 'only' && random.chance(12);
    const prelude: Step[] = [];
    if (!isSame(locations, inForce.locations) || repeats())
      prelude.push({ op: 'locations', map: this.spelt(locations) });
    if (!isSame(inputs, inForce.inputs) || repeats())
      prelude.push({ op: 'inputs', ...inputs, map: this.spelt(inputs.map) });
    if (this.secondaries === 'only' && prelude.length > 0) return;
    const hasDefaultInputs = isSame(inputs, defaultMapping(this.setup).inputs);
    const scissor = random.maybe(30, () => rectangleIn(random, this.area));
    const varied: StepOf<'draw'> = {
      ...draw,
      reads: draw.reads && random.shuffled(draw.reads),
      writes: draw.writes && random.shuffled(draw.writes),
      seed: random.maybe(10, () => random.between(0, 65535)),
      scissor,
      mesh: meshIn(random, draw.mesh, scissor ?? this.area),
      flipViewport: random.flag(10),
      colorCount: random.maybe(this.stepList.caseFilter.offers('dynamicRenderingUnusedAttachments') ? 8 : 0, () =>
        colorsUsedBy({ locations, inputs, draw }),
      ),
      stencil: draw.stencil && { ...draw.stencil, reference: random.option(20, [0, 1, 128, 255]) },
      pipelineLocations: random.option(isIdentity(locations) ? 30 : 0, ['omit', null, locations]),
      pipelineInputs: random.option(hasDefaultInputs ? 30 : 0, ['omit', { map: null }, inputs]),
    };
    const isPrepass = !!varied.mesh && !!varied.depth && random.chance(30);
    if (isPrepass) varied.seed ??= random.between(0, 65535);
    if (!this.addAfterAnyBarrier(prelude, varied)) return;
    this.inForce = { locations, inputs };
    if (isPrepass) this.addAfterAnyBarrier([], { ...varied, depth: { compare: 'equal', write: false } });
  }

  /** Repeats the last step many times if it is a draw, each time on a few pixels, with barriers if it needs them. */
  private flood(): void {
    const { random, stepList } = this;
    const last = stepList.testCase.steps.at(-1);
    if (last?.op !== 'draw') return;
    const [left, top, width, height] = this.area;
    const draws = range(random.pick([20, 70, 300])).map((place): Step => {
      const [x, y] = [(3 * place) % width, Math.floor((3 * place) / width) % height];
      const scissor: Rectangle = [left + x, top + y, Math.min(4, width - x), 1];
      return { ...last, seed: undefined, scissor, mesh: last.mesh && 1 };
    });
    if (!stepList.add(...draws)) stepList.add(...draws.flatMap((step): Step[] => [{ op: 'barrier' }, step]));
  }

  /** A map that no draw uses, which must leave no trace. */
  private setStrayMap(): void {
    const { random, stepList, setup } = this;
    if (this.secondaries === 'only') return;
    const [locations, inputs] = [randomSlots(random, setup), randomInputs(random, setup)];
    if (random.chance(60) && stepList.add({ op: 'locations', map: locations }))
      this.inForce = { ...this.inForce, locations };
    if (random.chance(40) && stepList.add({ op: 'inputs', ...inputs })) this.inForce = { ...this.inForce, inputs };
  }

  private suspend(): void {
    const { random, stepList } = this;
    const into = random.option(60, ['secondary', 'primary', 'next_primary']);
    if (!stepList.add({ op: 'suspend' }, ...(into ? [{ op: 'record', into } as const] : []), { op: 'resume' })) return;
    this.inForce = defaultMapping(this.setup);
    if (this.secondaries === 'only') stepList.add(SECONDARY);
  }
}

export function writePass(random: Random, stepList: StepList, drawSet: DrawSet): void {
  new PassWriter(random, stepList, drawSet).write();
}
