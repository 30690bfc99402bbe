// The figures as Markdown, in the form that docs/performance.md has them.
import { code, table } from '../docs/markdown';
import type { Pair, Run } from './against';
import type { FrameRun } from './frames';
import { FULL_TIER_JOBS, type TierRun } from './full-tier';
import type { Column, Round } from './quick-tier';
import { STAGES, type Stage } from './stages';

type Row<Subject> = [label: string, cell: (subject: Subject) => string];

const inSeconds = (seconds: number): string => `${seconds.toFixed(1)} s`;
const inMegabytes = (...sizes: number[]): string => `${Math.round(Math.max(...sizes))} MB`;

function tableOf<Subject>(rows: Row<Subject>[], subjects: Subject[]): string {
  const [headings, ...body] = rows.map(([label, cell]) => [label, ...subjects.map(cell)]);
  return table(headings, body);
}

function meanOf({ rounds }: Column, figure: (round: Round) => number): number {
  return rounds.reduce((sum, round) => sum + figure(round), 0) / rounds.length;
}

function timeRow(label: string, seconds: (round: Round) => number): Row<Column> {
  return [label, (column) => inSeconds(meanOf(column, seconds))];
}

/** The range over the rounds shows how much the machine's speed wavered. */
function ratioRow(label: string, first: (round: Round) => number, second: (round: Round) => number): Row<Column> {
  const cell = (column: Column): string => {
    const ratios = column.rounds.map((round) => first(round) / second(round));
    const range = ratios.length > 1 ? ` (${Math.min(...ratios).toFixed(2)}–${Math.max(...ratios).toFixed(2)})` : '';
    return (meanOf(column, first) / meanOf(column, second)).toFixed(2) + range;
  };
  return [label, cell];
}

function shareRow(stage: Stage): Row<Column> {
  const cell = ({ stages }: Column): string => {
    const total = STAGES.reduce((sum, each) => sum + stages[each], 0);
    return `${((100 * stages[stage]) / total).toFixed(1)}%`;
  };
  return [`Time in ${stage}`, cell];
}

function peakOf({ rounds }: Column, role: 'worker' | 'runner'): string {
  const runs = rounds.flatMap(({ cli, jest }) => [...cli, ...jest]);
  return inMegabytes(...runs.map(({ peakMegabytes }) => peakMegabytes[role]));
}

export function quickTierTable(columns: Column[]): string {
  const floor = ({ floorSeconds }: Round): number => floorSeconds;
  const timeOf = (front: 'cli' | 'jest', jobs: 1 | 2) => (round: Round) => round[front][jobs - 1].seconds;
  const rows: Row<Column>[] = [
    ['Quick tier', ({ title }) => title],
    ['Plans', ({ plans }) => String(plans)],
    timeRow('Floor', floor),
    timeRow('Command line, 1 job', timeOf('cli', 1)),
    timeRow('Command line, 2 jobs', timeOf('cli', 2)),
    timeRow('Jest, 1 job', timeOf('jest', 1)),
    timeRow('Jest, 2 jobs', timeOf('jest', 2)),
    ratioRow('1 job / floor (at most 1.25)', timeOf('cli', 1), floor),
    ratioRow('1 job / 2 jobs (at least 1.7)', timeOf('cli', 1), timeOf('cli', 2)),
    ratioRow('Jest / command line, 1 job (at most 1.5)', timeOf('jest', 1), timeOf('cli', 1)),
    ratioRow('Jest / command line, 2 jobs (at most 1.5)', timeOf('jest', 2), timeOf('cli', 2)),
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
    ['Cases a second, a core', ({ cases, seconds }) => (cases / seconds / FULL_TIER_JOBS).toFixed(0)],
    ['Largest worker', ({ peakMegabytes }) => inMegabytes(peakMegabytes.worker)],
    ['Runner', ({ peakMegabytes }) => inMegabytes(peakMegabytes.runner)],
  ];
  return tableOf(rows, runs);
}

export function framesTable(runs: FrameRun[]): string {
  const rows: Row<FrameRun>[] = [
    ['One frame on lavapipe', ({ title }) => title],
    ['Texels', ({ texels }) => `${(texels / 1e6).toFixed(1)} million`],
    ['Processor time', ({ cpuSeconds }) => inSeconds(cpuSeconds)],
    ['Images', ({ imageMegabytes }) => inMegabytes(imageMegabytes)],
    ['Largest worker', ({ peakMegabytes }) => inMegabytes(peakMegabytes.worker)],
  ];
  return tableOf(rows, runs);
}

export function answersTable(answers: [string, number][]): string {
  const rows = answers.map(([command, seconds]) => [code(command), `${seconds.toFixed(2)} s`]);
  return table(['Command', 'Time'], rows);
}

export function comparisonTable(pairs: Pair[]): string {
  const cells = ({ cases, seconds }: Run): string[] => [String(cases), inSeconds(seconds)];
  const rows = pairs.map(({ title, ours, theirs, target }) => [
    title[0].toUpperCase() + title.slice(1),
    ...cells(ours),
    ...cells(theirs),
    (ours.seconds / theirs.seconds).toFixed(2),
    target.toFixed(2),
  ]);
  return table(
    ['Processor time, 1 job', 'Cases here', 'Time here', 'Cases there', 'Time there', 'Ratio', 'At most'],
    rows,
  );
}
