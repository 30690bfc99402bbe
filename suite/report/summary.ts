import { ruleText } from '../case/rules';
import { describeChecks } from '../plan/checks';
import {
  type CaseResult,
  familyOf,
  isFailure,
  isKnownFailure,
  judgesLayer,
  type RunHeader,
  type RunResults,
} from '../runner/results';
import { countOf, groupBy } from './groups';
import { newBuildNotices, untestedNotices } from './notices';
import { duration, oneLine, plural, shortened } from './text';

const COLUMNS = ['pass', 'fail', 'crash', 'timeout', 'known', 'warn', 'skip'] as const;
const MOST_REASONS = 8;
const RULE_WIDTH = 90;

type Column = (typeof COLUMNS)[number];

function columnOf(result: CaseResult): Column {
  return isKnownFailure(result) ? 'known' : result.status;
}

/** The first column is aligned left, and the others right. */
function table(rows: (string | number)[][]): string[] {
  const cells = rows.map((row) => row.map(String));
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  return cells.map((row) =>
    row.map((cell, at) => (at ? cell.padStart(widths[at]) : cell.padEnd(widths[0]))).join('  '),
  );
}

function familyTable(cases: CaseResult[]): string[] {
  const groups: [string, CaseResult[]][] = [...groupBy(cases, (result) => [familyOf(result)]), ['total', cases]];
  const rows = groups.map(([family, members]) => [
    family,
    ...COLUMNS.map((column) => countOf(members, (result) => columnOf(result) === column)),
  ]);
  return table([['family', ...COLUMNS], ...rows]);
}

/** The results that judge the layer get a table of their own. */
function familyTables(ofDriver: CaseResult[], ofLayer: CaseResult[]): string[][] {
  if (ofLayer.length === 0) return [familyTable(ofDriver)];
  return [
    ofDriver.length > 0 ? ['The driver', ...familyTable(ofDriver)] : [],
    ['The validation layer: these results are no verdict on the driver', ...familyTable(ofLayer)],
  ];
}

/** A rule whose cases all fail is the likeliest cause, so it comes first. */
function ruleTable(cases: CaseResult[]): string[] {
  const rows = groupBy(cases, ({ status, rules }) => (status === 'skip' ? [] : rules))
    .map(([rule, members]) => ({
      rule,
      failed: countOf(members, ({ status }) => isFailure(status)),
      known: countOf(members, isKnownFailure),
      ran: members.length,
    }))
    .filter(({ failed }) => failed > 0)
    .sort((a, b) => b.failed / b.ran - a.failed / a.ran);
  if (rows.length === 0) return [];
  const [heading, ...lines] = table([
    ['broken rule', 'new', 'known', 'of'],
    ...rows.map(({ rule, failed, known, ran }) => [oneLine(rule), failed - known, known, ran]),
  ]);
  const texts = rows.map(({ rule }) => shortened(oneLine(ruleText(rule)), RULE_WIDTH));
  return [heading, ...lines.map((line, index) => `${line}  ${texts[index]}`)];
}

function reasons(title: string, cases: CaseResult[], reasonOf: (result: CaseResult) => string): string[] {
  const groups = groupBy(cases, (result) => [reasonOf(result)]).sort((a, b) => b[1].length - a[1].length);
  const lines = groups.map(([reason, members]) => `${String(members.length).padStart(7)}  ${oneLine(reason)}`);
  const rest = lines.splice(MOST_REASONS).length;
  return lines.length > 0 ? [title, ...lines, ...(rest ? [`         and ${rest} more in results.json`] : [])] : [];
}

function knownCause({ status, finding, flake }: CaseResult): string {
  return `${status}: ${flake ? 'a known flake' : (finding ?? 'in the baseline')}`;
}

function baselineNotices(cases: CaseResult[]): string[] {
  const surprises = cases.filter(({ expected, status }) => !expected && !isFailure(status));
  const skipped = countOf(surprises, ({ status }) => status === 'skip');
  const improved = surprises.length - skipped;
  return [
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
    ...baselineNotices(cases),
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
  const driver = `${device.driverName} ${device.driverInfo}`.trim();
  const facts = [
    device.name,
    `driver ${driver}`,
    `Vulkan ${device.apiVersion}`,
    checks.layer && `layer ${layer.version}`,
    target && `target ${target}`,
  ];
  return oneLine(`Device: ${[...facts, describeChecks(checks)].filter(Boolean).join('; ')}`);
}

/** Counts by family and by broken rule. Known failures and skips never count as passes. */
export function summarize(results: RunResults): string {
  const { cases } = results;
  const inColumn = (column: Column): CaseResult[] => cases.filter((result) => columnOf(result) === column);
  const reasonOf = ({ reason, status }: CaseResult): string => reason ?? status;
  const [ofDriver, ofLayer] = [cases.filter((result) => !judgesLayer(result)), cases.filter(judgesLayer)];
  const sections = [
    newBuildNotices(results),
    ...familyTables(ofDriver, ofLayer),
    ruleTable(ofDriver),
    reasons('Known failures', inColumn('known'), knownCause),
    reasons('Warnings', inColumn('warn'), reasonOf),
    reasons('Skipped', inColumn('skip'), reasonOf),
    conclusion(results, ofDriver, ofLayer),
  ];
  return sections.flatMap((lines) => (lines.length > 0 ? [lines.join('\n')] : [])).join('\n\n');
}
