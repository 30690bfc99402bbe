// The counts of a run. Known failures and skips never count as passes.
import { ruleText } from '../case/rules';
import type { Cause } from '../causes/causes';
import { countOf, groupBy } from '../common/groups';
import { type CaseResult, familyOf, isKnownFailure, judgesLayer, type RunResults } from '../runner/results';
import { oneLine, shortened } from './text';

const COLUMNS = ['pass', 'fail', 'crash', 'timeout', 'known', 'warn', 'skip'] as const;
const BRIEF_REASONS = 3;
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

/** A case cites many rules, and most of them hold. So it counts only under the one that its cause points to. */
function ruleTable(causes: Cause[]): string[] {
  const rules = groupBy(causes, ({ rule }) => (rule ? [rule] : []));
  if (rules.length === 0) return [];
  const [heading, ...lines] = table([
    ['broken rule', 'causes', 'cases'],
    ...rules.map(([rule, members]) => [oneLine(rule), members.length, members.flatMap(({ cases }) => cases).length]),
  ]);
  return [
    heading,
    ...lines.map((line, index) => `${line}  ${shortened(oneLine(ruleText(rules[index][0])), RULE_WIDTH)}`),
  ];
}

/** The commonest reason comes first. */
function byReason(cases: CaseResult[], reasonOf: (result: CaseResult) => string): [string, CaseResult[]][] {
  return groupBy(cases, (result) => [reasonOf(result)]).sort((a, b) => b[1].length - a[1].length);
}

function reasons(title: string, cases: CaseResult[], reasonOf: (result: CaseResult) => string): string[] {
  const lines = byReason(cases, reasonOf).map(
    ([reason, { length }]) => `${String(length).padStart(7)}  ${oneLine(reason)}`,
  );
  return lines.length > 0 ? [title, ...lines] : [];
}

function knownCause({ status, finding, flake }: CaseResult): string {
  return `${status}: ${flake ? 'a known flake' : (finding ?? 'in the baseline')}`;
}

const reasonOf = ({ reason, status }: CaseResult): string => reason ?? status;

/** The totals, and the commonest reasons to skip. */
export function briefCounts(cases: CaseResult[]): string[] {
  const counts = COLUMNS.map((column) => [column, countOf(cases, (result) => columnOf(result) === column)] as const);
  const totals = counts.flatMap(([column, count]) => (count > 0 ? [`${count} ${column}`] : []));
  const skips = byReason(
    cases.filter(({ status }) => status === 'skip'),
    reasonOf,
  );
  const commonest = skips
    .slice(0, BRIEF_REASONS)
    .map(([reason, { length }]) => `${length} × ${shortened(oneLine(reason), RULE_WIDTH)}`);
  return [
    ...(totals.length > 0 ? [`Results: ${totals.join(', ')}. --verbose has them by family and by reason.`] : []),
    ...(skips.length > 0 ? [`Skipped: ${commonest.join('; ')}${skips.length > BRIEF_REASONS ? '; …' : ''}`] : []),
  ];
}

/** By family, by the rule that a cause points to, and by reason. Each is a list of lines. */
export function allTables({ cases, causes = [] }: RunResults): string[][] {
  const inColumn = (column: Column): CaseResult[] => cases.filter((result) => columnOf(result) === column);
  return [
    ...familyTables(
      cases.filter((result) => !judgesLayer(result)),
      cases.filter(judgesLayer),
    ),
    ruleTable(causes),
    reasons('Known failures', inColumn('known'), knownCause),
    reasons('Warnings', inColumn('warn'), reasonOf),
    reasons('Skipped', inColumn('skip'), reasonOf),
  ];
}
