// The child process that owns the device, or the link to it. Whatever the driver does, the runner survives.
import { openExecutor, type Executor } from '../executor/executor';
import { falseProperties } from '../judge/grounds';
import { Judging } from './judging';
import type { OpenRequest, Reply, Request } from './protocol';
import { selfCheck } from './self-check';
import { replyToError, send } from './send';

let executor: Executor;
let judging: Judging;
let pulse: NodeJS.Timeout | undefined;

async function open({ stack, outFolder, proveLayer, ...options }: OpenRequest): Promise<Reply> {
  // JSON has no infinity.
  const timeoutSeconds = options.timeoutSeconds ?? Infinity;
  // The agent times the driver, and the executor the link. The runner need only know that this process is not stuck.
  if (stack.target) pulse = setInterval(() => void send({ kind: 'working', place: 0 }), 1000).unref();
  executor = await openExecutor(stack, { ...options, timeoutSeconds });
  if (proveLayer) await selfCheck(executor, stack.checks);
  executor.setTimeLimit?.(timeoutSeconds);
  judging = new Judging(executor, stack, outFolder);
  const device = { ...executor.device.identity, falseProperties: await executor.consult(falseProperties) };
  return { kind: 'opened', device, layerVersion: executor.layerVersion };
}

async function close(): Promise<Reply> {
  return { kind: 'closed', messages: await executor.close() };
}

async function answer(request: Request): Promise<void> {
  if (request.kind === 'run') return judging.judgeAll();
  const reply = request.kind === 'open' ? open(request) : close();
  await send(await reply.catch((error: unknown) => replyToError(`cannot ${request.kind} the device`, error)));
  if (request.kind !== 'close') return;
  clearInterval(pulse);
  // Node then frees all that it holds, so whatever a leak checker finds is real.
  process.disconnect();
}

let answered = Promise.resolve();
process.on('message', (request: Request) => {
  // These join the jobs under way at once, so that a target never runs dry.
  if (request.kind === 'run') judging.add(request.jobs);
  answered = answered.then(() => answer(request));
});
