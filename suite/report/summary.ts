import { ruleText } from '../case/rules';
import {
  type CaseResult,
  familyOf,
  isFailure,
  isKnownFailure,
  type RunHeader,
  type RunResults,
} from '../runner/results';
import { countOf, groupBy } from './groups';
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

function conclusion({ cases, seconds, stopped }: RunResults): string[] {
  const unexpected = countOf(cases, ({ expected }) => !expected);
  const improved = countOf(cases, ({ expected, status }) => !expected && !isFailure(status));
  const known = countOf(cases, isKnownFailure);
  const verdict = unexpected > 0 ? plural(unexpected, 'unexpected result') : 'no unexpected result';
  return [
    ...(stopped ? [`Stopped early: ${oneLine(stopped)}`] : []),
    ...(improved ? [`${plural(improved, 'case')} did better than the baseline: "localread baseline" updates it.`] : []),
    `${plural(cases.length, 'case')} in ${duration(seconds)}: ${verdict}, ${plural(known, 'known failure')}.`,
  ];
}

export function describeDevice({ device, layer }: Pick<RunHeader, 'device' | 'layer'>): string {
  const driver = `${device.driverName} ${device.driverInfo}`.trim();
  return oneLine(`Device: ${device.name}; driver ${driver}; Vulkan ${device.apiVersion}; layer ${layer.version}`);
}

/** Counts by family and by broken rule. Known failures and skips never count as passes. */
export function summarize(results: RunResults): string {
  const { cases } = results;
  const inColumn = (column: Column): CaseResult[] => cases.filter((result) => columnOf(result) === column);
  const reasonOf = ({ reason, status }: CaseResult): string => reason ?? status;
  const sections = [
    familyTable(cases),
    ruleTable(cases),
    reasons('Known failures', inColumn('known'), knownCause),
    reasons('Warnings', inColumn('warn'), reasonOf),
    reasons('Skipped', inColumn('skip'), reasonOf),
    conclusion(results),
  ];
  return sections.flatMap((lines) => (lines.length > 0 ? [lines.join('\n')] : [])).join('\n\n');
}
