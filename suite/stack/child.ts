// One question to a child process that has the driver loaded, and that a broken driver is free to take down.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { messageOf } from '../common/errors';
import { packageRoot } from '../common/paths';
import type { DriverAccess } from './drivers';

export type Answer<Value> = { value: Value } | { problem: string };

export interface Question<Request> {
  /** From dist/. It calls `answerParent`. */
  script: string;
  request: Request;
  timeoutSeconds?: number;
}

/** Drivers print to the standard descriptors. */
const ANSWER_DESCRIPTOR = 3;

/** The environment of any process that loads the driver. */
export function driverEnvironment({ env }: Pick<DriverAccess, 'env'>): NodeJS.ProcessEnv {
  return {
    // lavapipe's rasterizer threads cost more than they give on images this small.
    LP_NUM_THREADS: '0',
    // Mesa's other kind of shader cache locks and searches up to 50 files for each pipeline.
    MESA_DISK_CACHE_MULTI_FILE: '1',
    ...process.env,
    // Node would take a tenth of a second to read certificates that these processes never use.
    NODE_EXTRA_CA_CERTS: undefined,
    ...env,
  };
}

export function askChild<Request, Value>(
  access: Pick<DriverAccess, 'env' | 'launcher'>,
  { script, request, timeoutSeconds }: Question<Request>,
): Answer<Value> {
  const [program, ...args] = [...access.launcher, process.execPath, path.join(packageRoot, 'dist', script)];
  const { output, error, signal, status } = spawnSync(program, args, {
    input: JSON.stringify(request),
    env: driverEnvironment(access),
    stdio: ['pipe', 'ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
    maxBuffer: Infinity,
    timeout: timeoutSeconds && timeoutSeconds * 1000,
    killSignal: 'SIGKILL',
  });
  const answer = output?.[ANSWER_DESCRIPTOR];
  if (answer) return JSON.parse(answer);
  return { problem: `the driver crashed or hung (${error?.message ?? signal ?? `exit status ${status}`})` };
}

/** The whole life of the child. What `respond` throws becomes the problem. */
export function answerParent<Request, Value>(respond: (request: Request) => Value): never {
  let answer: Answer<Value>;
  try {
    answer = { value: respond(JSON.parse(readFileSync(0, 'utf8'))) };
  } catch (error) {
    answer = { problem: messageOf(error) };
  }
  writeFileSync(ANSWER_DESCRIPTOR, JSON.stringify(answer));
  process.exit(0);
}
