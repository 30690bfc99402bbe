import { countOf } from '../common/groups';
import { describeChecks } from '../plan/checks';
import {
  type CaseResult,
  isFailure,
  isKnownFailure,
  judgesLayer,
  type RunHeader,
  type RunResults,
  describeDriver,
} from '../runner/results';
import { describeCauses, ALL_ROOM, type Room, USUAL_ROOM } from './causes';
import { describeChanges } from './changes';
import { newBuildNotices, untestedNotices } from './notices';
import { allTables, briefCounts } from './tables';
import { duration, oneLine, plural } from './text';

export interface SummaryOptions {
  /** Where the pictures are. */
  outFolder?: string;
  /** A run to compare with. */
  earlier?: RunResults;
  verbose?: boolean;
  /** For the causes, unless `verbose`. */
  room?: Room;
}

const MOST_SURPRISES = 3;

function baselineNotices(cases: CaseResult[], showsAll = false): string[] {
  const surprises = cases.filter(({ expected, status }) => !expected && !isFailure(status));
  const skipped = countOf(surprises, ({ status }) => status === 'skip');
  const improved = surprises.length - skipped;
  return [
    ...surprises
      .slice(0, showsAll ? undefined : MOST_SURPRISES)
      .map(({ status, name }) => `UNEXPECTED ${status.toUpperCase()} ${name}`),
    ...(improved ? [`${plural(improved, 'case')} did better than the baseline: "localread baseline" updates it.`] : []),
    ...(skipped
      ? [`Skipped, and so not shown to be fixed: ${plural(skipped, 'case')} that the baseline expects to fail.`]
      : []),
  ];
}

function unexpectedIn(cases: CaseResult[]): string {
  const unexpected = countOf(cases, ({ expected }) => !expected);
  return unexpected > 0 ? plural(unexpected, 'unexpected result') : 'no unexpected result';
}

function conclusion(results: RunResults, ofDriver: CaseResult[], ofLayer: CaseResult[]): string[] {
  const { cases, seconds, stopped, checks } = results;
  const share = (members: CaseResult[]): string => `${plural(members.length, 'case')}, ${unexpectedIn(members)}`;
  const known = plural(countOf(cases, isKnownFailure), 'known failure');
  const caveats = [stopped && 'the run is unfinished', describeChecks(checks)].flatMap((words) =>
    words ? [`; ${words}`] : [],
  );
  return [
    ...(ofLayer.length > 0 ? [`The driver: ${share(ofDriver)}. The validation layer: ${share(ofLayer)}.`] : []),
    ...untestedNotices(results),
    `${plural(cases.length, 'case')} in ${duration(seconds)}: ${unexpectedIn(cases)}, ${known}${caveats.join('')}.`,
  ];
}

export function describeDevice({
  device,
  target,
  layer,
  checks,
}: Pick<RunHeader, 'device' | 'target' | 'layer' | 'checks'>): string {
  const facts = [
    device.name,
    `driver ${describeDriver(device)}`,
    `Vulkan ${device.apiVersion}`,
    checks.layer && `layer ${layer.version}`,
    target && `target ${target}`,
  ];
  return oneLine(`Device: ${[...facts, describeChecks(checks)].filter(Boolean).join('; ')}`);
}

/** The causes first, and the verdict last. Unless `verbose`, it stays under a hundred lines. */
export function summarize(results: RunResults, options: SummaryOptions = {}): string {
  const { outFolder = '.', earlier, verbose, room = USUAL_ROOM } = options;
  const { cases } = results;
  const [ofDriver, ofLayer] = [cases.filter((result) => !judgesLayer(result)), cases.filter(judgesLayer)];
  const sections = [
    newBuildNotices(results),
    describeCauses(results, outFolder, verbose ? ALL_ROOM : room),
    ...(verbose ? allTables(results) : []),
    [
      ...(earlier ? describeChanges(results, earlier, verbose) : []),
      ...baselineNotices(cases, verbose),
      ...(verbose ? [] : briefCounts(cases)),
      ...conclusion(results, ofDriver, ofLayer),
    ],
  ];
  return sections.flatMap((lines) => (lines.length > 0 ? [lines.join('\n')] : [])).join('\n\n');
}
