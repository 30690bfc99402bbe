import { DriverEnded } from '../executor/ending';
import type { Executor } from '../executor/executor';

/**
 * The executor as one job sees it. `onEnded` is told at once if one of that job's requests ends the driver on a target.
 * That need not be the job that is awaited: a later job's requests may go ahead of an earlier one's.
 */
export function watchedForEnding(executor: Executor, onEnded: (error: DriverEnded) => void): Executor {
  const { device, lookAhead } = executor;
  // The addon runs nothing ahead, and its end is this process's own.
  if (lookAhead === 0) return executor;
  const watch = <Result>(result: Promise<Result>): Promise<Result> => {
    result.catch((error: unknown) => error instanceof DriverEnded && onEnded(error));
    return result;
  };
  return {
    device,
    lookAhead,
    consult: (use) => watch(executor.consult(use)),
    ready(plan) {
      const execution = watch(executor.ready(plan)());
      return () => execution;
    },
    residentBytes: () => executor.residentBytes(),
    close: () => executor.close(),
  };
}
