import { type Entry, isCaseFile, selectCases, type Tier } from '../../suite/catalogue/catalogue';
import { CannotRun, messageOf } from '../../suite/common/errors';
import { describeChecks, type Checks } from '../../suite/plan/checks';
import { briefCause, describeResult } from '../../suite/report/failure';
import { caseResult } from '../../suite/runner/case-result';
import type { Outcome, Pool } from '../../suite/runner/pool/pool';
import { type DeqpResult, isUnacceptable, STATUS_CODES } from './log';

export interface BatchOptions {
  /** How many cases to hand over before their turn, which hides a target's round trip. */
  lookAhead: number;
  tier?: Tier;
  checks: Checks;
  outFolder?: string;
  stackArguments: string[];
  onStart(name: string): void;
  onResult(name: string, result: DeqpResult): void;
}

const PROBE = /^localread\.info\.(renderer|version|extensions)$/;

/** The named cases in the order given, and then the matches of patterns. A name that matches nothing has no entry. */
function findEntries(selectors: string[], tier?: Tier): Map<string, Entry | undefined> {
  const entries = new Map<string, Entry | undefined>();
  for (const selector of selectors) if (!selector.includes('*')) entries.set(selector, undefined);
  const wanted = selectors.filter(
    (selector) => /^[\w.*-]+$/.test(selector) && !isCaseFile(selector) && !PROBE.test(selector),
  );
  try {
    if (wanted.length > 0) for (const entry of selectCases(wanted, tier)) entries.set(entry.name, entry);
  } catch (error) {
    // The cases that do exist have been found by now, and still run.
    if (!(error instanceof CannotRun) || entries.size === 0) throw error;
    console.error(error.message);
  }
  return entries;
}

function answerProbe(subject: string, { device, layer }: Pool): DeqpResult {
  const version = `Vulkan ${device.apiVersion}, ${device.driverName} ${device.driverInfo}, layer ${layer.version}`;
  if (subject === 'extensions') return { code: 'NotSupported', brief: 'extensions are not listed', text: 'unknown' };
  const text = subject === 'renderer' ? device.name : version;
  return { code: 'Pass', brief: text, text };
}

function resultOf(outcome: Outcome, { device }: Pool, { stackArguments, outFolder = '.' }: BatchOptions): DeqpResult {
  const result = caseResult(outcome, { stackArguments, outFolder, device });
  return { code: STATUS_CODES[result.status], brief: briefCause(result), text: describeResult(result, outFolder) };
}

/** deqp-runner keeps no header, so each result says what was left out. */
function withChecks(result: DeqpResult, checks: Checks): DeqpResult {
  const partial = describeChecks(checks);
  return partial ? { ...result, brief: `${partial}; ${result.brief}`, text: `${result.text}; ${partial}` } : result;
}

async function runOne(name: string, entry: Entry | undefined, pool: Pool, options: BatchOptions): Promise<DeqpResult> {
  const subject = PROBE.exec(name)?.[1];
  if (subject) return answerProbe(subject, pool);
  try {
    if (!entry) throw new CannotRun('there is no such case');
    return resultOf(await pool.run(entry.make()), pool, options);
  } catch (error) {
    return { code: 'InternalError', brief: messageOf(error), text: messageOf(error) };
  }
}

/**
 * Runs one case at a time in the order given, since deqp-runner times each from its first line and compares reruns
 * by position. Closes the pool.
 */
export async function runBatch(selectors: string[], pool: Pool, options: BatchOptions): Promise<void> {
  const entries = [...findEntries(selectors, options.tier)];
  const started: Promise<DeqpResult>[] = [];
  for (const [place, [name]] of entries.entries()) {
    options.onStart(name);
    const due = entries.slice(place + started.length, place + 1 + options.lookAhead);
    started.push(...due.map(([dueName, entry]) => runOne(dueName, entry, pool, options)));
    const [result] = await Promise.all(started.splice(0, 1));
    // A status cannot be taken back, so the last case of the batch answers for any bad teardown.
    const revisions = place === entries.length - 1 ? await pool.close() : [];
    const bad = revisions.map((revision) => resultOf(revision, pool, options)).find(isUnacceptable);
    options.onResult(name, withChecks(bad ?? result, options.checks));
  }
}
