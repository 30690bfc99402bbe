// One question to a child process that has the driver loaded, and that a broken driver is free to take down.
import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, openSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { messageOf } from '../common/errors';
import { describeExit } from '../common/exit';
import { withScratchFolder, writeWhole } from '../common/files';
import { packageRoot } from '../common/paths';
import { shellWord, windowsWords } from '../common/shell';
import type { DriverAccess } from './drivers';

type Launch = Pick<DriverAccess, 'env' | 'launcher' | 'wrapper'>;

export type Answer<Value> = { value: Value } | { problem: string };

export interface Question<Request> {
  /** From dist/. It calls `answerParent`. */
  script: string;
  request: Request;
  timeoutSeconds?: number;
}

const LAST_LINE_LENGTH = 400;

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

/** macOS takes these from a system program such as its shell, so the shell has to set them again. */
function restoreLinkerVariables(env: NodeJS.ProcessEnv): string[] {
  const variables = Object.entries(env).filter(([name]) => /^DYLD_\w+$/.test(name));
  return variables.map(([name, value = '']) => `export ${name}=${shellWord(value)}`);
}

/** The command line of a Node script that loads the driver. */
export function driverCommand(access: Launch, args: string[], platform: NodeJS.Platform = process.platform): string[] {
  const { launcher, wrapper } = access;
  const command = [...launcher, process.execPath, ...args];
  if (platform === 'win32') return [...windowsWords(wrapper ?? ''), ...command];
  // A core dump takes far longer than a restart.
  const start = wrapper ? [`exec ${wrapper} "$@"`] : ['ulimit -c 0', 'exec "$@"'];
  const script = [...restoreLinkerVariables(driverEnvironment(access)), ...start].join('; ');
  return ['/bin/sh', '-c', script, 'localread', ...command];
}

/**
 * The question and the answer are files, because drivers print, and a debugger needs the terminal. `start` runs Node with
 * these arguments, and returns how it ended, which is the problem if there is no answer.
 */
export function askScript<Request, Value>(
  script: string,
  request: Request,
  start: (args: string[], scratchFolder: string) => string,
): Answer<Value> {
  return withScratchFolder((folder) => {
    const [requestFile, answerFile] = ['request.json', 'answer.json'].map((name) => path.join(folder, name));
    writeWhole(requestFile, JSON.stringify(request));
    const problem = start([path.join(packageRoot, 'dist', script), requestFile, answerFile], folder);
    return existsSync(answerFile) ? JSON.parse(readFileSync(answerFile, 'utf8')) : { problem };
  });
}

export function askChild<Request, Value>(
  access: Launch,
  { script, request, timeoutSeconds }: Question<Request>,
): Answer<Value> {
  return askScript(script, request, (nodeArguments, folder) => {
    const [program, ...args] = driverCommand(access, nodeArguments);
    const logFile = path.join(folder, 'stderr');
    const log = openSync(logFile, 'w');
    const { error, signal, status } = spawnSync(program, args, {
      env: driverEnvironment(access),
      stdio: access.wrapper ? 'inherit' : ['ignore', 'ignore', log],
      timeout: timeoutSeconds && !access.wrapper ? timeoutSeconds * 1000 : undefined,
      killSignal: 'SIGKILL',
    });
    closeSync(log);
    const suspect = access.wrapper ? 'the wrapper failed, or the driver crashed' : 'the driver crashed or hung';
    const ending = error?.message ?? `its process ${describeExit(status, signal)}`;
    const lastLine = readFileSync(logFile, 'utf8').trim().split('\n').at(-1)?.slice(-LAST_LINE_LENGTH);
    return `${suspect} (${ending})${lastLine ? `; its last output: ${lastLine}` : ''}`;
  });
}

/** The whole life of the child. What `respond` throws becomes the problem. */
export async function answerParent<Request, Value>(
  respond: (request: Request) => Value | Promise<Value>,
): Promise<never> {
  const [requestFile, answerFile] = process.argv.slice(2);
  let answer: Answer<Value>;
  try {
    answer = { value: await respond(JSON.parse(readFileSync(requestFile, 'utf8'))) };
  } catch (error) {
    answer = { problem: messageOf(error) };
  }
  writeWhole(answerFile, JSON.stringify(answer));
  process.exit(0);
}
