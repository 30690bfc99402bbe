import type { Cause } from '../causes/causes';
import type { Status, Verdict } from '../judge/verdict';
import type { DrawMaps } from '../model/draw-maps';
import { describeChecks, SKIP_WITHOUT_LAYER, type Checks } from '../plan/checks';
import type { DeviceIdentity } from '../plan/device';

/** Of results.json. */
export const FORMAT_VERSION = 1;

export const STATUSES: readonly Status[] = ['pass', 'fail', 'crash', 'timeout', 'warn', 'skip'];

export interface CaseResult extends Verdict {
  name: string;
  /** Whether the result is acceptable, given the baseline and the flakes. */
  expected: boolean;
  rules: string[];
  /** The VUIDs that the case means to trigger. */
  vuids: string[];
  seconds: number;
  /** The status that the baseline predicts, and the finding under which it is listed. */
  baseline?: Status;
  finding?: string;
  /** The result differs from the baseline, and the flakes file excuses that. */
  flake?: true;
  /** These three are present unless the case passed or was skipped. `command` runs the case alone. */
  description?: string;
  command?: string;
  maps?: DrawMaps[];
}

/** Shard `index` of `count`, from 1. */
export interface Shard {
  index: number;
  count: number;
}

/** A build that the run used, and on which its baseline was never checked. */
export interface NewBuild {
  part: 'driver' | 'layer';
  build: string;
  checkedOn: string[];
}

/** What a run was, apart from its results. Runs that differ here cannot be merged or resumed as one. */
export interface RunHeader {
  formatVersion: typeof FORMAT_VERSION;
  device: DeviceIdentity;
  driver: string;
  /** The Debian package and version of a bundled driver. */
  driverPackage?: string;
  /** The value of `--target`. */
  target?: string;
  layer: { path: string; version: string };
  /** The run had `--trust-properties`. */
  trustProperties?: boolean;
  /** The environment variables that decided which other layers were loaded. */
  otherLayers?: Record<string, string>;
  checks: Checks;
  newBuilds?: NewBuild[];
  /** The tier and the patterns or files that chose the cases. */
  selection: string[];
  shard?: Shard;
  /** The number and a digest of the selected names, over all shards. */
  catalogue?: { size: number; digest: string };
}

/** The contents of results.json. */
export interface RunResults extends RunHeader {
  /** Wall-clock time; after a merge, the sum over the shards. */
  seconds: number;
  /** Why the run ended before its last case. */
  stopped?: string;
  /** Every unexpected failure is in exactly one. Release 0.1.0 wrote none, and a killed run has none. */
  causes?: Cause[];
  /** Sorted by name. */
  cases: CaseResult[];
}

/** The reason of a case that a skips file kept from running. */
export const SKIP_LISTED = 'listed in the skips file';

export function isStatus(value: unknown): value is Status {
  return STATUSES.some((status) => status === value);
}

export function isFailure(status: Status): boolean {
  return status === 'fail' || status === 'crash' || status === 'timeout';
}

export function isUnexpectedFailure({ status, expected }: CaseResult): boolean {
  return !expected && isFailure(status);
}

/** A failure that the baseline or the flakes expect. */
export function isKnownFailure({ status, expected }: CaseResult): boolean {
  return expected && isFailure(status);
}

/** The user kept the case from running, so the result says nothing of the baseline. */
export function wasLeftOut({ reason }: CaseResult): boolean {
  return reason === SKIP_LISTED || reason === SKIP_WITHOUT_LAYER;
}

/** Whether the result is about what the validation layer reports, and so no verdict on the driver. */
export function judgesLayer({ judges, vuids, status }: CaseResult): boolean {
  if (status === 'crash' || status === 'timeout') return false;
  return judges ? judges === 'layer' : vuids?.length > 0;
}

export function describeDriver({ driverName, driverInfo }: DeviceIdentity): string {
  return `${driverName} ${driverInfo}`.trim();
}

export function buildsOf({ driverPackage, device, layer }: RunHeader): Record<NewBuild['part'], string> {
  return { driver: driverPackage ?? describeDriver(device), layer: layer.version };
}

/** The FAMILY of `localread.FAMILY.….ROUTE`. */
export function familyOf({ name }: Pick<CaseResult, 'name'>): string {
  return name.split('.', 2)[1] ?? name;
}

/** The ROUTE of such a name. */
export function routeOf({ name }: Pick<CaseResult, 'name'>): string {
  return name.slice(name.lastIndexOf('.') + 1);
}

export function sortedByName(cases: Iterable<CaseResult>): CaseResult[] {
  return [...cases].sort((a, b) => (a.name < b.name ? -1 : Number(a.name > b.name)));
}

/** Says how two runs differ in what they tested, if they do. Paths may differ, as they do between machines. */
export function differenceBetween(a: RunHeader, b: RunHeader): string | undefined {
  const aspects: Record<string, (run: RunHeader) => string> = {
    checks: ({ checks }) => describeChecks(checks) ?? 'every check',
    device: ({ device }) => device.name,
    driver: ({ device }) => `${device.driverName} ${device.driverInfo} (${device.driverVersion})`,
    layer: ({ layer }) => layer.version,
    '--trust-properties': ({ trustProperties }) => (trustProperties ? 'given' : 'not given'),
    cases: ({ catalogue }) => `${catalogue?.size} with digest ${catalogue?.digest.slice(0, 12)}`,
    'number of shards': ({ shard }) => String(shard?.count ?? 1),
  };
  for (const [aspect, describe] of Object.entries(aspects)) {
    if (describe(a) !== describe(b)) return `${aspect}: ${describe(a)} against ${describe(b)}`;
  }
  return undefined;
}
