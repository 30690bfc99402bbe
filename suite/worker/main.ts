// The child process that owns the device. Whatever the driver does to it, the runner survives.
import type { Job } from '../case/job';
import { CannotRun, messageOf } from '../common/errors';
import { Executor } from '../executor/executor';
import type { Reply, Request } from './protocol';
import { proveLayer } from './prove-layer';
import { runCase } from './run-case';

/** Drivers cache and leak without bound, so a worker that has grown this large is replaced. */
const MEMORY_LIMIT = 360 * 2 ** 20;
const CASES_BETWEEN_MEMORY_CHECKS = 128;

let executor: Executor;
let outFolder: string | undefined;
let casesRun = 0;
let worn = false;

function hasOutgrownLimit(): boolean {
  return ++casesRun % CASES_BETWEEN_MEMORY_CHECKS === 0 && process.memoryUsage.rss() > MEMORY_LIMIT;
}

function judge(job: Job): Reply {
  const start = performance.now();
  const verdict = runCase(job, executor, outFolder);
  worn = verdict.status === 'crash' || hasOutgrownLimit();
  return { kind: 'judged', verdict, seconds: (performance.now() - start) / 1000, worn };
}

function serve(request: Request): Reply {
  switch (request.kind) {
    case 'open':
      executor = new Executor(request.stack);
      outFolder = request.outFolder;
      if (request.proveLayer) proveLayer(executor);
      return { kind: 'opened', device: executor.capabilities.identity };
    case 'run':
      return judge(request.job);
    case 'close':
      return { kind: 'closed', messages: executor.close() };
  }
}

/** An exception is the fault of a case or of the suite, so it never becomes a verdict on the driver. */
function serveOrRefuse(request: Request): Reply {
  try {
    return serve(request);
  } catch (error) {
    if (error instanceof CannotRun) return { kind: 'refused', cause: error.message };
    const subject = request.kind === 'run' ? request.job.name : `cannot ${request.kind} the device`;
    return { kind: 'refused', cause: `${subject}: ${(error instanceof Error && error.stack) || messageOf(error)}` };
  }
}

async function answer(request: Request): Promise<void> {
  if (worn && request.kind === 'run') return;
  // The reply must have left before the next case starts, or a crash would be blamed on the wrong case.
  const sendError = await new Promise((sent) => process.send?.(serveOrRefuse(request), sent));
  if (sendError) process.exit(0);
  // Node then frees all that it holds, so whatever a leak checker finds is real.
  if (request.kind === 'close') process.disconnect();
}

let answered = Promise.resolve();
process.on('message', (request: Request) => {
  answered = answered.then(() => answer(request));
});
