// What the package's functions take. Each option means what the flag of its name means on the command line.
import type { Case } from '../case/case';
import type { Sweep } from '../catalogue/sweep';
import type { Tier } from '../catalogue/tiers';
import type { CaseResult, RunHeader, RunResults, Shard } from '../runner/results';
import type { StackChoice } from '../stack/choice';

/** The path of a case file, a name or a pattern of the suite's own cases, a case, or a sweep of cases. */
export type CaseSource = string | Case | Sweep;

export interface SelectionOptions {
  /** With neither this nor `caselist`, the suite's whole tier is chosen. */
  cases?: readonly CaseSource[];
  /** Files with a name or a pattern on each line. */
  caselist?: readonly string[];
  /** The tier in which names and patterns are looked for. It leaves out none of your own cases. */
  tier?: Tier;
  shard?: Shard;
}

/** The options of a run that are plain data. */
export interface RunSettings extends SelectionOptions, StackChoice {
  /** The folder for results, reports and pictures. */
  out?: string;
  /** The file of known failures. Default: the one shipped for a bundled driver. `false` expects no failure. */
  baseline?: string | false;
  /** Files of regular expressions, for cases not to run. */
  skips?: readonly string[];
  /** Files of regular expressions, for cases whose result may vary. */
  flakes?: readonly string[];
  /** Worker processes. Default: one for each core. */
  jobs?: number;
  /** The time limit of a case, in seconds. Default: 30. */
  timeout?: number;
}

export interface RunOptions extends RunSettings {
  /** Stop after this many unexpected results. */
  maxFails?: number;
  /** Keep the results in `out`, and run the other cases. */
  resume?: boolean;
  /** The folder of an earlier run, for the report to compare with. */
  compare?: string;
  /** An AbortSignal. It is spelt so for projects that have the types of neither Node nor the DOM. */
  signal?: typeof globalThis extends { AbortSignal: { prototype: infer Signal } } ? Signal : never;
  /** Called when the cases are chosen and set-up is done. Until then `signal` has no effect. */
  onSetUp?(): void;
  /** Called before the first case. `total` includes the results that `resume` has `kept`. */
  onStart?(header: RunHeader, counts: { total: number; kept: number }): void;
  /** Called for each result, and again with the one that it replaces if a worker's teardown is charged to the case. */
  onResult?(result: CaseResult, replaced?: CaseResult): void;
  /** Called after the last case, even of a run that is cut short and so rejects. `earlier` is the run of `compare`. */
  onEnd?(results: RunResults, earlier?: RunResults): void;
  /** Called next, with the path of the HTML report. */
  onReport?(file: string, results: RunResults): void;
  /** Receives what the driver and the layer print. */
  onOutput?(text: string): void;
  /** Told when the link to a target is lost, and when it is back. By default that goes to standard error. */
  onNotice?(text: string): void;
  /** Called when Ctrl-C has ended a `wrapper` that shares the terminal. */
  onInterrupt?(): void;
}
