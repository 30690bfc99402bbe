// The causes of a run, as a terminal shows them.
import type { Cause } from '../causes/causes';
import type { CaseResult, RunResults } from '../runner/results';
import { causeLine, causesHeading } from './cause-lines';
import { describeResult } from './failure';
import { oneLine } from './text';

/** What a terminal gets of the causes. Even beside a line for each of so many, the first have room to be shown in full. */
export interface Room {
  lines: number;
  causes: number;
}

/** With the first and last lines of a run, that makes about a hundred. */
export const USUAL_ROOM: Room = { lines: 76, causes: 40 };
export const ALL_ROOM: Room = { lines: Infinity, causes: Infinity };
const MOST_NAMED = 3;

function inFull(cause: Cause, smallest: CaseResult, outFolder: string, mostShown?: number): string[] {
  const { cases, rule, otherRules, shrink, repro } = cause;
  const others = cases.filter((name) => name !== smallest.name);
  const unnamed = others.splice(MOST_NAMED).length;
  const more = [
    shrink && `shrink it: ${shrink}`,
    repro && `reproduce it: ${repro}`,
    others.length > 0 && `also: ${others.join(', ')}${unnamed ? ` and ${unnamed} more` : ''}`,
  ];
  const notes = [
    ...(otherRules ? [`the rule may instead be ${otherRules.join(' or ')}`] : []),
    ...(smallest.notes ?? []),
  ];
  return [
    ...describeResult({ ...smallest, rules: rule ? [rule] : [], notes }, outFolder, mostShown).split('\n'),
    ...more.flatMap((line) => (line ? [`  ${oneLine(line)}`] : [])),
    '',
  ];
}

/** A line for each cause. The first are shown in full, for as long as there is room. */
export function describeCauses({ causes = [], cases }: RunResults, outFolder: string, most: Room): string[] {
  if (causes.length === 0) return [];
  const failures = new Map(cases.flatMap((result) => (result.expected ? [] : [[result.name, result]])));
  const listed = causes.slice(0, most.causes);
  const lines = [`${causesHeading(causes)}.`, ''];
  let room = most.lines - listed.length;
  for (const [place, cause] of listed.entries()) {
    const smallest = failures.get(cause.smallest);
    const full = smallest && room >= 0 ? inFull(cause, smallest, outFolder, causes.length > 1 ? 1 : undefined) : [];
    room -= full.length;
    const line = causeLine(cause, place);
    lines.push(...(room >= 0 ? [line, ...full] : [`${line} (${cause.smallest})`]));
  }
  const unlisted = causes.length > listed.length ? `, and ${causes.length - listed.length} more` : '';
  if (room < 0 || unlisted) lines.push(`--verbose and the report have these causes in full${unlisted}.`);
  return lines.at(-1) ? lines : lines.slice(0, -1);
}
