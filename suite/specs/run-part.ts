import path from 'node:path';
import { TIERS, type Tier } from '../catalogue/tiers';
import { CannotRun } from '../common/errors';
import { packageRoot } from '../common/paths';
import { checksLeftOut, describeChecks } from '../plan/checks';
import { prepareStack } from '../stack/stack';
import { describeResult } from '../report/failure';
import { newBuildNotices } from '../report/notices';
import { plural } from '../report/text';
import { writeReports, writeUnfinishedReport } from '../report/write';
import { shippedBaseline } from '../runner/baseline';
import { Expectations } from '../runner/expectations';
import { type CaseResult, isKnownFailure, type RunHeader, type Shard } from '../runner/results';
import { runSuite } from '../runner/run';
import { type Selection, select } from '../runner/selection';

export interface Part {
  driver: string;
  shard: Shard;
  /** Jest's `-t`. */
  testNamePattern?: string;
  workers: number;
}

/** A case that `-t` leaves out has a name alone. */
export interface SpecCase {
  name: string;
  result?: CaseResult;
  explanation?: string;
  /** The errors that an invalid case declares beside its `vuids`, as they depend on the device. */
  optionalErrors?: string[];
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
  const stack = await prepareStack({
    ...named,
    layer: isOn('LOCALREAD_NO_LAYER') ? false : named.layer,
    pixels: !isOn('LOCALREAD_NO_PIXELS'),
  });
  const partial = describeChecks(stack.checks);
  const outFolder = path.join(packageRoot, 'results/jest', `${driver.replace(/[^\w-]+/g, '_')}-${shard.index}`);
  const expectations = new Expectations({ baseline: shippedBaseline(stack.driver) });
  const stackArguments = [
    ...Object.entries(named).flatMap(([name, value]) => [`--${name}`, value]),
    ...checksLeftOut(stack.checks).map((check) => `--no-${check}`),
  ];
  const onStart = (header: RunHeader): void => writeUnfinishedReport(header, outFolder);
  const { results, error } = await runSuite({
    stack,
    selection,
    expectations,
    outFolder,
    stackArguments,
    workers,
    onStart,
  });
  const report = writeReports(results, outFolder);
  if (error) throw error;

  // Jest's totals have no column for these.
  const known = results.cases.filter(isKnownFailure).length;
  if (known > 0) console.error(`${driver}: ${plural(known, 'known failure')}, see ${report}`);
  for (const notice of [...newBuildNotices(results), ...(partial ? [partial] : [])])
    console.error(`${driver}: ${notice}`);
  const entries = new Map(Array.from(selection, (entry) => [entry.name, entry]));
  return results.cases.map((result) => ({
    name: partial ? `${result.name}, ${partial}` : result.name,
    result,
    explanation: describeResult(result, outFolder),
    optionalErrors: result.vuids.length > 0 ? entries.get(result.name)?.make().case.invalid?.onSomeDevices : undefined,
  }));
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
