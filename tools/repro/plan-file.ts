// A file of plans for the replayer: one JSON plan a line, and their blobs in a folder beside it.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import type { Job } from '../../suite/case/job';
import { CannotRun } from '../../suite/common/errors';
import { packageRoot } from '../../suite/common/paths';
import type { Stack } from '../../suite/executor/stack';
import type { Plan } from '../../suite/plan/plan';

export interface StoredPlan extends Omit<Plan, 'blobs'> {
  name: string;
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

export type PlanFileReply = PlanFileSummary | { problem: string };

/** Fits each job to the stack's device, in a child process that the driver is free to take down. */
export function writePlanFile(request: PlanFileRequest): PlanFileSummary {
  const { launcher, env } = request.stack;
  const [program, ...args] = [
    ...launcher,
    process.execPath,
    path.join(packageRoot, 'dist/tools/repro/plan-file-main.js'),
  ];
  const { output, signal, status } = spawnSync(program, args, {
    input: JSON.stringify(request),
    env: { ...process.env, ...env },
    // It answers on a descriptor of its own, because drivers print to the standard ones.
    stdio: ['pipe', 'ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (!output?.[3]) throw new CannotRun(`the driver crashed when asked what it supports (${signal ?? status})`);
  const reply: PlanFileReply = JSON.parse(output[3]);
  if ('problem' in reply) throw new CannotRun(reply.problem);
  return reply;
}
