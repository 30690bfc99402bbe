import type { Case } from '../../../suite/case/case';
import { locatingMistakes } from '../../../suite/catalogue/case-file';
import { jobsOf, type Job } from '../../../suite/catalogue/job';
import { CannotRun } from '../../../suite/common/errors';
import type { Verdict } from '../../../suite/judge/verdict';
import { legalScenario } from '../../../suite/model/model';
import { viewOf } from '../../../suite/model/view';
import { describeChecks } from '../../../suite/plan/checks';
import { describeDevice } from '../../../suite/report/summary';
import { oneLine, plural, printable } from '../../../suite/report/text';
import { Pool } from '../../../suite/runner/pool';
import { isFailure } from '../../../suite/runner/results';
import { hasOwnGlsl } from '../../../suite/scenario/scenario';
import { prepareStack } from '../../../suite/stack/stack';
import { capabilitiesOf } from '../../fuzz/device';
import { knownFindingsOf } from '../../fuzz/findings/known';
import { CaseFilter } from '../../fuzz/case-filter';
import { minimalOf, symptomOf } from '../../fuzz/shrink/minimal';
import { chooseJob } from '../choose-job';
import { interruptOptions } from '../interrupt';
import { writeMinimal } from '../minimal-case';
import { type StackOptions, withWrapperDefaults } from '../options';

interface Options extends StackOptions {
  out: string;
  route?: string;
  timeout?: number;
}

/** Only the model can say what a smaller case should draw, and whether it is still valid. */
function obstacleTo(job: Job): string | undefined {
  const { invalid, query, extraCalls } = job.case;
  if (invalid) return 'it is invalid on purpose, and tests the layer';
  if (query) return 'it checks what the device reports, not what it draws';
  if (extraCalls) return 'the model does not know what its extra calls do';
  if (hasOwnGlsl(locatingMistakes(job, () => legalScenario(job.case))))
    return 'the model does not know what its own shaders draw';
  return undefined;
}

function sizeOf({ steps, attachments }: Case): string {
  return `${plural(steps.length, 'step')} and ${plural(Object.keys(attachments).length, 'attachment')}`;
}

export async function shrink(selector: string, typed: Options): Promise<number> {
  const options = withWrapperDefaults(typed);
  const job = chooseJob(selector, options.route, 'shrink takes');
  const obstacle = obstacleTo(job);
  if (obstacle) throw new CannotRun(`${job.name} cannot be shrunk: ${obstacle}. \`localread repro\` may still serve.`);
  // Parsing drops the fields that a sweep left undefined.
  const testCase: Case = JSON.parse(
    JSON.stringify({ ...job.case, $schema: undefined, routes: [job.route], golden: 'model' }),
  );

  const stack = await prepareStack(options);
  // A smaller case that meets another known bug would fail alike, and explain nothing.
  const view = viewOf(testCase);
  const otherFindings = knownFindingsOf(stack.driver).filter(({ isTriggeredBy }) => !isTriggeredBy(view));
  const caseFilter = new CaseFilter(capabilitiesOf(stack), otherFindings);
  const pool = await Pool.start({ stack, timeoutSeconds: options.timeout, ...interruptOptions(stack) });
  try {
    console.log(describeDevice({ ...stack, device: pool.device, layer: pool.layer, target: stack.target?.name }));
    const run = async (candidate: Case): Promise<Verdict> => (await pool.run(jobsOf(candidate)[0])).verdict;
    const verdict = await run(testCase);
    const symptom = oneLine(symptomOf(verdict));
    if (!isFailure(verdict.status))
      throw new CannotRun(`${job.name} does not fail (${symptom}), so there is nothing to shrink`);
    console.error(`Shrinking ${job.name} (${symptom})`);
    const minimal = await minimalOf({ testCase, verdict }, caseFilter, run);
    const { file, text } = writeMinimal(minimal, stack, options);
    console.log(text);
    console.log(printable(`Wrote ${file}: ${sizeOf(minimal.testCase)}, from ${sizeOf(testCase)}.`));
    if (describeChecks(stack.checks)) console.log(`Partial checks: ${describeChecks(stack.checks)}.`);
    return 0;
  } finally {
    await pool.abort();
  }
}
