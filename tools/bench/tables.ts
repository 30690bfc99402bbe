// The figures as Markdown, in the form that docs/performance.md has them.
import { FULL_TIER_JOBS, type TierRun } from './full-tier';
import type { Column } from './quick-tier';
import { STAGES, type Stage } from './stages';

type Row<Subject> = [label: string, cell: (subject: Subject) => string];

const inSeconds = (seconds: number): string => `${seconds.toFixed(1)} s`;
const ratio = (first: number, second: number): string => (first / second).toFixed(2);
const inMegabytes = (...sizes: number[]): string => `${Math.round(Math.max(...sizes))} MB`;

function markdown([head, ...body]: string[][]): string {
  const widths = head.map((_, place) => Math.max(3, ...[head, ...body].map((row) => row[place].length)));
  const rule = widths.map((width) => '-'.repeat(width));
  const line = (row: string[]): string => `| ${row.map((cell, place) => cell.padEnd(widths[place])).join(' | ')} |`;
  return [head, rule, ...body].map(line).join('\n');
}

function tableOf<Subject>(rows: Row<Subject>[], subjects: Subject[]): string {
  return markdown(rows.map(([label, cell]) => [label, ...subjects.map(cell)]));
}

function shareRow(stage: Stage): Row<Column> {
  const cell = ({ cli: [{ stages }] }: Column): string => {
    const total = STAGES.reduce((sum, each) => sum + stages[each], 0);
    return `${((100 * stages[stage]) / total).toFixed(1)}%`;
  };
  return [`Time in ${stage}`, cell];
}

function peakOf({ cli, jest }: Column, role: 'worker' | 'runner'): string {
  return inMegabytes(...[...cli, ...jest].map(({ peakMegabytes }) => peakMegabytes[role]));
}

export function quickTierTable(columns: Column[]): string {
  const rows: Row<Column>[] = [
    ['Quick tier', ({ title }) => title],
    ['Plans', ({ plans }) => String(plans)],
    ['Floor', ({ floorSeconds }) => inSeconds(floorSeconds)],
    ['Command line, 1 job', ({ cli }) => inSeconds(cli[0].seconds)],
    ['Command line, 2 jobs', ({ cli }) => inSeconds(cli[1].seconds)],
    ['Jest, 1 job', ({ jest }) => inSeconds(jest[0].seconds)],
    ['Jest, 2 jobs', ({ jest }) => inSeconds(jest[1].seconds)],
    ['1 job / floor (at most 1.25)', ({ cli, floorSeconds }) => ratio(cli[0].seconds, floorSeconds)],
    ['1 job / 2 jobs (at least 1.7)', ({ cli }) => ratio(cli[0].seconds, cli[1].seconds)],
    ['Jest / command line, 1 job (at most 1.5)', ({ cli, jest }) => ratio(jest[0].seconds, cli[0].seconds)],
    ['Jest / command line, 2 jobs (at most 1.5)', ({ cli, jest }) => ratio(jest[1].seconds, cli[1].seconds)],
    ...STAGES.map(shareRow),
    ['Largest worker', (column) => peakOf(column, 'worker')],
    ['Largest runner, Jest included', (column) => peakOf(column, 'runner')],
  ];
  return tableOf(rows, columns);
}

export function fullTierTable(runs: TierRun[]): string {
  const rows: Row<TierRun>[] = [
    ['Full tier on lavapipe', ({ title }) => title],
    ['Cases', ({ cases }) => String(cases)],
    [`Command line, ${FULL_TIER_JOBS} jobs`, ({ seconds }) => inSeconds(seconds)],
    ['Cases a second, a core (at least 180)', ({ cases, seconds }) => (cases / seconds / FULL_TIER_JOBS).toFixed(0)],
    ['Largest worker', ({ peakMegabytes }) => inMegabytes(peakMegabytes.worker)],
    ['Runner', ({ peakMegabytes }) => inMegabytes(peakMegabytes.runner)],
  ];
  return tableOf(rows, runs);
}

export function answersTable(answers: [string, number][]): string {
  const rows = answers.map(([command, seconds]) => [`\`${command}\``, `${seconds.toFixed(2)} s`]);
  return markdown([['Command', 'Time'], ...rows]);
}
