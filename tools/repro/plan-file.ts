// A file of plans for the replayer: one JSON plan a line, and their blobs in a folder beside it.
import type { Job } from '../../suite/catalogue/job';
import { CannotRun } from '../../suite/common/errors';
import { askChild } from '../../suite/stack/child';
import type { Stack } from '../../suite/stack/stack';
import type { Plan } from '../../suite/plan/plan';

export interface StoredPlan extends Omit<Plan, 'blobs'> {
  name: string;
  /** By attachment, the format that it has because the device lacks its own. */
  substitutes?: Record<string, string>;
  /** From each blob's name to its path, from the folder of the file that holds the plan. */
  blobs: Record<string, string>;
}

export interface PlanFileRequest {
  jobs: Job[];
  stack: Stack;
  file: string;
}

export interface PlanFileSummary {
  written: number;
  /** The jobs that the device cannot run, with what it lacks. */
  skipped: Record<string, string[]>;
}

/** Fits each job to the stack's device, in a child process that the driver is free to take down. */
export function writePlanFile(request: PlanFileRequest): PlanFileSummary {
  const question = { script: 'tools/repro/plan-file-main.js', request };
  const answer = askChild<PlanFileRequest, PlanFileSummary>(request.stack, question);
  if ('problem' in answer) throw new CannotRun(answer.problem);
  return answer.value;
}
