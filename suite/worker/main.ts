// The child process that owns the device. Whatever the driver does to it, the runner survives.
import type { Job } from '../catalogue/job';
import { CannotRun, messageOf } from '../common/errors';
import { optimiseOnlyHottestCode } from '../common/optimiser';
import { Executor } from '../executor/executor';
import { falseProperties } from '../judge/grounds';
import type { Stack } from '../stack/stack';
import { Batcher } from './batches';
import { MemoryWatch } from './memory-watch';
import type { Reply, Request } from './protocol';
import { readyCase, type CaseRun } from './ready-case';
import { selfCheck } from './self-check';

const batcher = new Batcher();
const memory = new MemoryWatch();
let executor: Executor;
let outFolder: string | undefined;
let stack: Stack;
let worn = false;

/** An exception is the fault of a case or of the suite, so it never becomes a verdict on the driver. */
function refusal(subject: string, error: unknown): Reply {
  if (error instanceof CannotRun) return { kind: 'refused', cause: error.message };
  return { kind: 'refused', cause: `${subject}: ${(error instanceof Error && error.stack) || messageOf(error)}` };
}

function orRefusal(subject: string, serve: () => Reply): Reply {
  try {
    return serve();
  } catch (error) {
    return refusal(subject, error);
  }
}

function judge(run: CaseRun, earlierMilliseconds: number): Reply {
  const start = performance.now() - earlierMilliseconds;
  const verdict = run();
  worn = verdict.status === 'crash' || memory.hasOutgrownLimit();
  return { kind: 'judged', verdict, seconds: (performance.now() - start) / 1000, worn };
}

/** Makes a job ready, and gives the function that does the rest. */
function begin(job: Job): () => Reply {
  const start = performance.now();
  try {
    const run = readyCase(job, executor, stack, outFolder);
    const milliseconds = performance.now() - start;
    return () => orRefusal(job.name, () => judge(run, milliseconds));
  } catch (error) {
    return () => refusal(job.name, error);
  }
}

function* judgeAll(jobs: Job[]): Generator<Reply> {
  if (worn) return;
  for (const batch of batcher.cut(jobs)) {
    for (const finish of batch.map(begin)) {
      yield finish();
      if (worn) return;
    }
  }
}

function open(request: Extract<Request, { kind: 'open' }>): Reply {
  executor = new Executor(request.stack);
  outFolder = request.outFolder;
  stack = request.stack;
  if (request.proveLayer) selfCheck(executor, stack.checks);
  const { capabilities } = executor;
  return { kind: 'opened', device: { ...capabilities.identity, falseProperties: falseProperties(capabilities) } };
}

function repliesTo(request: Request): Iterable<Reply> {
  switch (request.kind) {
    case 'open':
      return [orRefusal('cannot open the device', () => open(request))];
    case 'run':
      return judgeAll(request.jobs);
    case 'close':
      return [orRefusal('cannot close the device', () => ({ kind: 'closed', messages: executor.close() }))];
  }
}

async function answer(request: Request): Promise<void> {
  for (const reply of repliesTo(request)) {
    // The reply must have left before the next case starts, or a crash would be blamed on the wrong case.
    const sendError = await new Promise((sent) => process.send?.(reply, sent));
    if (sendError) process.exit(0);
  }
  // Node then frees all that it holds, so whatever a leak checker finds is real.
  if (request.kind === 'close') process.disconnect();
}

optimiseOnlyHottestCode();
let answered = Promise.resolve();
process.on('message', (request: Request) => {
  answered = answered.then(() => answer(request));
});
