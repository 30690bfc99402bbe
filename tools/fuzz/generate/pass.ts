// One pass: the draws of a repertoire, with everything around them chosen afresh.
import type { Rectangle, Slot, SlotMap, Step, StepOf } from '../../../suite/case/case';
import { ACCESSES, STAGES } from '../../../suite/case/masks';
import { range } from '../data';
import { attachedIn, sizeOf, type Framing } from './cast';
import type { Dice } from './dice';
import { meshIn } from './geometry';
import { defaultMapping, isIdentity, randomInputs, randomSlots, reordered, type Mapping } from './maps';
import type { Script } from './script';
import { randomBarrier, randomBegin, randomClear, rectangleIn } from './steps';
import type { Repertoire, Shape } from './theme';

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
function colorsUsedBy({ locations, inputs, draw: { reads = [], writes = [] } }: Shape): number {
  const written = writes.map((write) => locations.indexOf(typeof write === 'number' ? write : write.location));
  const read = reads.map((input) => inputs.map.indexOf(typeof input === 'number' ? input : (input.index ?? -1)));
  return Math.max(-1, ...written, ...read) + 1;
}

class PassWriter {
  private readonly framing: Framing;
  private readonly shapes: Shape[];
  /** `only` keeps every command in secondaries, which needs no maintenance7 but rules out remapping. */
  private readonly secondaries: 'only' | 'some' | undefined;
  private area: Rectangle;
  private inForce: Mapping;

  constructor(
    private readonly dice: Dice,
    private readonly script: Script,
    { framing, shapes, orders }: Repertoire,
  ) {
    this.secondaries = dice.option(22, script.gate.offers('maintenance7') ? ['only', 'some', 'some'] : ['only']);
    const order = this.secondaries === 'only' ? orders[0] : dice.pick(orders);
    this.framing = { ...framing, color: order.map((place) => framing.color[place]) };
    this.shapes = shapes.map((shape) => ({ ...shape, ...reordered(shape, order) }));
    this.area = [0, 0, ...sizeOf(script.testCase)];
    this.inForce = defaultMapping(framing);
  }

  write(): void {
    const { dice, script } = this;
    if (!this.begin()) return;
    if (this.secondaries === 'only') script.add(SECONDARY);
    for (let left = dice.pick([1, 2, 2, 2, 3, 3, 4, 6]); left > 0; left--) {
      if (dice.chance(18)) this.addAfterAnyBarrier([], randomClear(dice, this.framing, this.area));
      this.draw(dice.pick(this.shapes));
      if (dice.chance(10)) script.add(this.barrier());
      if (dice.chance(12)) this.setStrayMap();
      if (dice.chance(8)) this.suspend();
    }
    if (dice.chance(2)) this.flood();
    script.endPass();
  }

  private begin(): boolean {
    const { dice, script } = this;
    const begin = randomBegin(dice, script, this.framing);
    this.area = begin.area ?? this.area;
    if (!dice.chance(15)) return script.add(begin);
    const manual = { ...begin, manualSync: true };
    const transitions = attachedIn(this.framing).map((image): Step => {
      const to = begin.layouts?.[image] ?? script.testCase.attachments[image].layout ?? 'rendering_local_read';
      return { op: 'transition', image, to, command: dice.option(40, [1]) };
    });
    const preludes = [[this.barrier()], [WIDEST_BARRIER], transitions];
    return preludes.some((prelude) => script.add(...prelude, manual)) || script.add(begin);
  }

  private barrier(): Step {
    return randomBarrier(this.dice, this.script.testCase, attachedIn(this.framing));
  }

  private spelt(map: Slot[]): SlotMap {
    return isIdentity(map) && this.dice.chance(30) ? null : map;
  }

  /** Prefers no barrier, then a random one, so that many cases have just enough synchronisation. */
  private addAfterAnyBarrier(prelude: Step[], step: Step): boolean {
    const { dice, script } = this;
    const attempt = (barrier: Step[]): boolean => {
      const steps = dice.shuffled([...prelude, ...barrier]);
      const last = dice.option(this.secondaries ? 55 : 0, [SECONDARY]);
      if (last) steps.splice(dice.pick([steps.length, steps.length, 0]), 0, last);
      else if (this.secondaries === 'some' && dice.chance(30)) steps.push({ op: 'record', into: 'primary' });
      return script.add(...steps, step);
    };
    return (dice.chance(75) && attempt([])) || attempt([this.barrier()]) || attempt([{ op: 'barrier' }]);
  }

  private draw({ locations, inputs, draw }: Shape): void {
    const { dice, inForce } = this;
    const repeats = (): boolean => this.secondaries !== 'only' && dice.chance(12);
    const prelude: Step[] = [];
    if (!isSame(locations, inForce.locations) || repeats())
      prelude.push({ op: 'locations', map: this.spelt(locations) });
    if (!isSame(inputs, inForce.inputs) || repeats())
      prelude.push({ op: 'inputs', ...inputs, map: this.spelt(inputs.map) });
    if (this.secondaries === 'only' && prelude.length > 0) return;
    const hasDefaultInputs = isSame(inputs, defaultMapping(this.framing).inputs);
    const scissor = dice.maybe(30, () => rectangleIn(dice, this.area));
    const varied: StepOf<'draw'> = {
      ...draw,
      reads: draw.reads && dice.shuffled(draw.reads),
      writes: draw.writes && dice.shuffled(draw.writes),
      seed: dice.maybe(10, () => dice.between(0, 65535)),
      scissor,
      mesh: meshIn(dice, draw.mesh, scissor ?? this.area),
      flipViewport: dice.flag(10),
      colorCount: dice.maybe(this.script.gate.offers('dynamicRenderingUnusedAttachments') ? 8 : 0, () =>
        colorsUsedBy({ locations, inputs, draw }),
      ),
      stencil: draw.stencil && { ...draw.stencil, reference: dice.option(20, [0, 1, 128, 255]) },
      pipelineLocations: dice.option(isIdentity(locations) ? 30 : 0, ['omit', null, locations]),
      pipelineInputs: dice.option(hasDefaultInputs ? 30 : 0, ['omit', { map: null }, inputs]),
    };
    const isPrepass = !!varied.mesh && !!varied.depth && dice.chance(30);
    if (isPrepass) varied.seed ??= dice.between(0, 65535);
    if (!this.addAfterAnyBarrier(prelude, varied)) return;
    this.inForce = { locations, inputs };
    if (isPrepass) this.addAfterAnyBarrier([], { ...varied, depth: { compare: 'equal', write: false } });
  }

  /** Repeats the last step many times if it is a draw, each time on a few pixels, with barriers if it needs them. */
  private flood(): void {
    const { dice, script } = this;
    const last = script.testCase.steps.at(-1);
    if (last?.op !== 'draw') return;
    const [left, top, width, height] = this.area;
    const draws = range(dice.pick([20, 70, 300])).map((place): Step => {
      const [x, y] = [(3 * place) % width, Math.floor((3 * place) / width) % height];
      const scissor: Rectangle = [left + x, top + y, Math.min(4, width - x), 1];
      return { ...last, seed: undefined, scissor, mesh: last.mesh && 1 };
    });
    if (!script.add(...draws)) script.add(...draws.flatMap((step): Step[] => [{ op: 'barrier' }, step]));
  }

  /** A map that no draw uses, which must leave no trace. */
  private setStrayMap(): void {
    const { dice, script, framing } = this;
    if (this.secondaries === 'only') return;
    const [locations, inputs] = [randomSlots(dice, framing), randomInputs(dice, framing)];
    if (dice.chance(60) && script.add({ op: 'locations', map: locations }))
      this.inForce = { ...this.inForce, locations };
    if (dice.chance(40) && script.add({ op: 'inputs', ...inputs })) this.inForce = { ...this.inForce, inputs };
  }

  private suspend(): void {
    const { dice, script } = this;
    const into = dice.option(60, ['secondary', 'primary', 'next_primary']);
    if (!script.add({ op: 'suspend' }, ...(into ? [{ op: 'record', into } as const] : []), { op: 'resume' })) return;
    this.inForce = defaultMapping(this.framing);
    if (this.secondaries === 'only') script.add(SECONDARY);
  }
}

export function writePass(dice: Dice, script: Script, repertoire: Repertoire): void {
  new PassWriter(dice, script, repertoire).write();
}
