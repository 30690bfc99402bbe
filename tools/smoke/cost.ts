// Estimates the time that cases take. A measured time would change the choice from one run to the next.
import type { Unit, Work } from './work';

/** Milliseconds of processor time, with empty caches and with full ones. */
export interface Time {
  cold: number;
  warm: number;
}

export interface Cost {
  own: Time;
  /** Shaders, pipelines and the like, which a run makes once for all the cases that use them. */
  shared: Map<string, Time>;
}

/** For one of each on lavapipe, from a least-squares fit to the times of 400 cases. Only their ratios matter. */
const TIME_OF: Record<Unit, Time> = {
  case: { cold: 2, warm: 4 },
  call: { cold: 0.17, warm: 0.05 },
  object: { cold: 1.3, warm: 0.28 },
  pipeline: { cold: 1.4, warm: 0.8 },
  device: { cold: 20, warm: 20 },
  shape: { cold: 0.03, warm: 0.02 },
  texelOperation: { cold: 50e-6, warm: 26e-6 },
  comparedTexel: { cold: 100e-6, warm: 100e-6 },
  ownShaders: { cold: 60, warm: 60 },
  shaderByte: { cold: 0.0045, warm: 0.0005 },
  vertexShader: { cold: 35, warm: 4 },
  inputFormat: { cold: 24, warm: 4 },
  input: { cold: 14, warm: 0 },
  output: { cold: 11, warm: 0.3 },
  multisampleOutput: { cold: 24, warm: 0 },
  test: { cold: 10, warm: 0 },
};

function sumOf(times: Iterable<Time>): Time {
  const sum = { cold: 0, warm: 0 };
  for (const { cold, warm } of times) [sum.cold, sum.warm] = [sum.cold + cold, sum.warm + warm];
  return sum;
}

function scaled({ cold, warm }: Time, factor: number): Time {
  return { cold: factor * cold, warm: factor * warm };
}

function timeOf(amounts: Work['own']): Time {
  const entries = Object.entries(amounts) as [Unit, number][];
  return sumOf(entries.map(([unit, count]) => scaled(TIME_OF[unit], count)));
}

export function costOf({ own, shared }: Work): Cost {
  return { own: timeOf(own), shared: new Map(Array.from(shared, ([name, amounts]) => [name, timeOf(amounts)])) };
}

/** The cost of a growing set of cases. */
export class Bill {
  total: Time = { cold: 0, warm: 0 };
  /** How many of them use each shared thing. */
  private readonly users = new Map<string, number>();

  extraFor({ own, shared }: Cost): Time {
    let { cold, warm } = own;
    for (const [name, time] of shared) {
      if (this.users.has(name)) continue;
      cold += time.cold;
      warm += time.warm;
    }
    return { cold, warm };
  }

  /** Of a case that is on the bill: its own cost, and an even part of all that it shares. */
  shareOf({ own, shared }: Cost): Time {
    const parts = Array.from(shared, ([name, time]) => scaled(time, 1 / (this.users.get(name) ?? 1)));
    return sumOf([own, ...parts]);
  }

  add(cost: Cost): void {
    this.total = sumOf([this.total, this.extraFor(cost)]);
    for (const name of cost.shared.keys()) this.users.set(name, 1 + (this.users.get(name) ?? 0));
  }
}

export function totalCost(cases: { cost: Cost }[]): Time {
  const bill = new Bill();
  for (const { cost } of cases) bill.add(cost);
  return bill.total;
}
