import { jobsOf } from '../../../suite/catalogue/job';
import { symptomOf } from '../../../suite/causes/symptom';
import { CannotRun } from '../../../suite/common/errors';
import type { Case } from '../../../suite/index';
import type { Verdict } from '../../../suite/judge/verdict';
import { describeDevice } from '../../../suite/report/summary';
import { oneLine, plural, printable } from '../../../suite/report/text';
import { Pool } from '../../../suite/runner/pool/pool';
import { isFailure } from '../../../suite/runner/results';
import { withWrapperDefaults } from '../../../suite/stack/arguments';
import { prepareStack, type Stack, type StackChoice } from '../../../suite/stack/stack';
import { knownFindingsOf } from '../../fuzz/findings/known';
import { shrinkAny } from '../../fuzz/shrink/any-case';
import { chooseJob } from '../choose-job';
import { printPartialChecks } from '../conclude';
import { interruptOptions } from '../interrupt';
import { writeMinimal } from '../minimal-case';

interface Options extends StackChoice {
  out: string;
  route?: string;
  timeout?: number;
}

function sizeOf({ steps, attachments }: Case): string {
  return `${plural(steps.length, 'step')} and ${plural(Object.keys(attachments).length, 'attachment')}`;
}

/** Runs a smaller case. One that the suite refuses is skipped, but a pool that has stopped ends the search. */
function runnerOn(pool: Pool): (candidate: Case) => Promise<Verdict> {
  return async (candidate) => {
    try {
      return (await pool.run(jobsOf(candidate)[0])).verdict;
    } catch (error) {
      if (pool.hasStopped || !(error instanceof CannotRun)) throw error;
      return { status: 'skip', reason: error.message };
    }
  };
}

export async function shrink(selector: string, typed: Options): Promise<number> {
  const options = withWrapperDefaults(typed);
  const job = chooseJob(selector, options.route, 'shrink takes');
  const stack = await prepareStack(options);
  const interrupts = interruptOptions(stack);
  const start = (on: Stack): Promise<Pool> => Pool.start({ stack: on, timeoutSeconds: options.timeout, ...interrupts });
  const pool = await start(stack);
  let underOwnLayer: Pool | undefined;
  try {
    console.log(describeDevice({ ...stack, device: pool.device, layer: pool.layer, target: stack.target?.name }));
    const { verdict } = await pool.run(job);
    const symptom = oneLine(symptomOf(verdict));
    if (!isFailure(verdict.status))
      throw new CannotRun(`${job.name} does not fail (${symptom}), so there is nothing to shrink`);
    console.error(`Shrinking ${job.name} (${symptom})`);
    if (job.case.invalid && options.layer && !stack.target)
      underOwnLayer = await start(await prepareStack({ ...options, layer: undefined }));
    const { minimal, limit } = await shrinkAny(job, verdict, {
      run: runnerOn(pool),
      runUnderOwnLayer: underOwnLayer && runnerOn(underOwnLayer),
      hasLayer: stack.checks.layer,
      findings: knownFindingsOf(stack.driver),
    });
    if (minimal) {
      const { file, text } = writeMinimal(minimal, stack, options);
      console.log(text);
      console.log(printable(`Wrote ${file}: ${sizeOf(minimal.testCase)}, from ${sizeOf(job.case)}.`));
    }
    if (limit) console.log(`The case stays as it is: ${limit}.`);
    printPartialChecks(stack.checks);
    return 0;
  } finally {
    await Promise.all([pool.abort(), underOwnLayer?.abort()]);
  }
}
