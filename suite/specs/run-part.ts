import path from 'node:path';
import { TIERS, type Tier } from '../catalogue/tiers';
import { CannotRun } from '../common/errors';
import { packageRoot } from '../common/paths';
import { runSelection } from '../library/run';
import type { Shard } from '../runner/results';
import { type Selection, select } from '../runner/selection';
import { printNotices, type SpecCase, specCasesOf } from './spec-cases';

export interface Part {
  driver: string;
  shard: Shard;
  /** Jest's `-t`. */
  testNamePattern?: string;
  workers: number;
}

function isOn(variable: string): boolean {
  return !['', '0', undefined].includes(process.env[variable]);
}

function namedTier(): Tier {
  const name = process.env.LOCALREAD_TIER || 'quick';
  const tier = TIERS.find((known) => known === name);
  if (!tier) throw new CannotRun(`LOCALREAD_TIER is "${name}". Give one of ${TIERS.join(', ')}.`);
  return tier;
}

/** What stands for `--driver`, `--target`, `--agent`, `--layer` and `--device` under Jest. */
function namedOptions(driver: string): Record<string, string> {
  const {
    LOCALREAD_TARGET: target,
    LOCALREAD_AGENT: agent,
    LOCALREAD_LAYER: layer,
    LOCALREAD_DEVICE: device,
  } = process.env;
  // A target's own environment gives it its driver, unless one is named.
  const options = { driver: target && driver === 'system' ? undefined : driver, target, agent, layer, device };
  return Object.fromEntries(Object.entries(options).flatMap(([name, value]) => (value ? [[name, value]] : [])));
}

async function runCases(selection: Selection, { driver, shard, workers }: Part): Promise<SpecCase[]> {
  const named = namedOptions(driver);
  const out = path.join(packageRoot, 'results/jest', `${driver.replace(/[^\w-]+/g, '_')}-${shard.index}`);
  const results = await runSelection(selection, {
    ...named,
    layer: isOn('LOCALREAD_NO_LAYER') ? false : named.layer,
    pixels: !isOn('LOCALREAD_NO_PIXELS'),
    out,
    jobs: workers,
    onReport: printNotices,
  });
  return specCasesOf(results, selection, out);
}

/** Runs one part of a tier, through the same runner as the command line. */
export async function runPart(part: Part): Promise<SpecCase[]> {
  const selection = select([], namedTier(), part.shard);
  const pattern = new RegExp(part.testNamePattern ?? '', 'i');
  const entries = [...selection];
  const chosen = entries.filter(({ name }) => pattern.test(name));
  const narrowed = { header: selection.header, size: chosen.length, [Symbol.iterator]: () => chosen.values() };

  const ran = chosen.length > 0 ? await runCases(narrowed, part) : [];
  if (!part.testNamePattern && ran.every(({ result }) => result?.status === 'skip')) {
    throw new CannotRun(`every case was skipped on ${part.driver}, so nothing was tested`);
  }
  return [...ran, ...entries.filter(({ name }) => !pattern.test(name)).map(({ name }) => ({ name }))];
}
