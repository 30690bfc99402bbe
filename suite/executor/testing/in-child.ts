import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { CannotRun } from '../../common/errors';
import { packageRoot } from '../../common/paths';
import type { Execution, LayerMessage } from '../../plan/execution';
import type { Plan } from '../../plan/plan';
import type { CapabilityData } from '../../plan/device';
import { runProgram } from '../../stack/setup/programs';
import { prepareStack, type StackChoice } from '../../stack/stack';

export interface Answer {
  capabilities: CapabilityData;
  rgba8: { features: number; supported: string[] };
  /** A string is the error that the plan threw. */
  executions: (Execution | string)[];
  teardown: LayerMessage[];
}

const CHILD = path.join(packageRoot, 'dist/suite/executor/testing/child.js');

/** Runs plans in order on one Executor, in a process with the stack's environment. */
export async function runInChild(
  choice: StackChoice,
  plans: Plan[],
  env: Record<string, string> = {},
): Promise<Answer> {
  const stack = await prepareStack(choice);
  const folder = mkdtempSync(path.join(tmpdir(), 'localread-'));
  const file = path.join(folder, 'exchange');
  try {
    writeFileSync(file, serialize({ stack, plans }));
    const [program, ...args] = [...stack.launcher, process.execPath, CHILD, file];
    runProgram(program, args, { env: { ...process.env, ...stack.env, ...env } });
    const answer: Answer | string = deserialize(readFileSync(file));
    if (typeof answer === 'string') throw new CannotRun(answer);
    return answer;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
