// Finds the errors that the layer would raise falsely on a job, and marks them when they come.
import { isDeepStrictEqual } from 'node:util';
import type { Job } from '../../catalogue/job';
import { viewOf, type CaseView } from '../../model/view';
import type { Execution } from '../../plan/execution';
import type { Call } from '../../plan/plan';
import type { Scenario } from '../../scenario/scenario';
import { LAYER_GAPS, type LayerGap } from './table';

export interface FalseReport {
  id: string;
  reason: string;
  /** The tags of the calls at which it is false. Without them, it is false at any. */
  tags?: string[];
  /** Of a case that edits its plan: the places of the calls at which it is false, which no edit has reached. */
  places?: Set<number>;
}

const ANY_DRAW = '-vkCmdDraw-';
const DRAW_COMMAND = /^vkCmd(Draw|ExecuteGeneratedCommands)/;
/** The layer checks commands against those of other command buffers only here. */
const JOINING_CALL = /^vk(CmdExecuteCommands|QueueSubmit)/;

/** The rows of the table whose conditions a valid case meets. */
export function gapsIn(view: CaseView): FalseReport[] {
  // The rows that share a condition ask it once.
  const answers = new Map<LayerGap['where'], ReturnType<LayerGap['where']>>();
  return LAYER_GAPS.flatMap(({ id, reason, where }) => {
    const steps = answers.get(where) ?? where(view);
    answers.set(where, steps);
    if (typeof steps === 'boolean') return steps ? [{ id, reason }] : [];
    return steps.length > 0 ? [{ id, reason, tags: steps.map(({ at }) => `step ${at}`) }] : [];
  });
}

function forEachDrawCommand(report: FalseReport, calls: Call[]): FalseReport[] {
  if (!report.id.includes(ANY_DRAW)) return [report];
  const commands = calls.filter(({ fn }) => DRAW_COMMAND.test(fn)).map(({ fn }) => fn.replace(/KHR$/, ''));
  return [...new Set(commands)].map((command) => ({ ...report, id: report.id.replace(ANY_DRAW, `-${command}-`) }));
}

/** The places of the calls that are as in the unedited plan, up to the first command that is not. */
function untouchedPlaces(calls: Call[], unedited: Call[]): Set<number> {
  const places = new Set<number>();
  const isSame = (call: Call, other?: Call): boolean =>
    call.fn === other?.fn && isDeepStrictEqual(call.args, other.args);
  for (const [place, call] of calls.entries()) {
    if (isSame(call, unedited.at(places.size))) places.add(place);
    else if (call.fn.startsWith('vkCmd') && call.tag !== 'blocker') break;
  }
  return places;
}

/**
 * What the case declares, and what the table knows. The table speaks for the valid `scenario`, whose calls
 * `unedited` gives. After a mistake or an extra command the same report may be true, so it is not excused there.
 */
export function falseReportsOf(job: Job, scenario: Scenario, calls: Call[], unedited: () => Call[]): FalseReport[] {
  const { layerGaps = [], invalid, extraCalls } = job.case;
  const known = gapsIn(viewOf(job.case, scenario, job.route));
  const places = known.length > 0 && (invalid || extraCalls) ? untouchedPlaces(calls, unedited()) : undefined;
  const meant = [...(invalid?.expect ?? []), ...(invalid?.onSomeDevices ?? [])];
  return [
    ...layerGaps.flatMap((report) => forEachDrawCommand(report, calls)),
    ...known
      .flatMap((report) => forEachDrawCommand({ ...report, places }, calls))
      .filter(({ id }) => !meant.includes(id)),
  ];
}

function isFalseAt({ tags, places }: FalseReport, calls: Call[], place = -1): boolean {
  if (places && !places.has(place)) return false;
  const call: Call | undefined = calls[place];
  return !tags || (!!call && (tags.includes(call.tag ?? '') || JOINING_CALL.test(call.fn)));
}

/** Gives each false error its reason. `calls` are those that ran. */
export function markFalseReports(execution: Execution, reports: FalseReport[], calls: Call[]): Execution {
  if (reports.length === 0) return execution;
  const messages = execution.messages.map((message) => {
    const report = reports.find((known) => known.id === message.id && isFalseAt(known, calls, message.call));
    return report && message.severity === 'error' ? { ...message, falseBecause: report.reason } : message;
  });
  return { ...execution, messages };
}
