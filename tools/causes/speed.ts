import { selectCases } from '../../suite/catalogue/catalogue';
import { type Job, vuidsOf } from '../../suite/catalogue/job';
import type { CaseResult, RunResults } from '../../suite/index';
import type { Verdict } from '../../suite/judge/verdict';
import { duration } from '../../suite/report/text';
import { withCauses } from '../../suite/runner/with-causes';
import { hashOfText } from '../../suite/scenario/hash';

/** Two wide bugs, and hangs at random. */
function imagined({ name, route, case: { steps, invalid } }: Job): Verdict {
  if (invalid) return { status: 'pass' };
  if (hashOfText(name) % 200 === 0) return { status: 'timeout' };
  if (steps.some(({ op }) => op === 'suspend')) return { status: 'crash' };
  const isWrong =
    route === 'dynamic' && steps.some((step) => step.op === 'locations' && Number(step.map?.[0]) % 2 === 1);
  return isWrong ? { status: 'fail', mismatches: [] } : { status: 'pass' };
}

/** No driver runs. The time includes making the cases again, as a run must. */
export function timeOnFullTier(): void {
  const cases = Array.from(selectCases([], 'full'), (entry): CaseResult => {
    const job = entry.make();
    const verdict = imagined(job);
    return {
      ...verdict,
      name: job.name,
      expected: verdict.status === 'pass',
      rules: job.case.rules,
      vuids: vuidsOf(job),
      seconds: 0,
    };
  });
  const start = process.cpuUsage();
  const { causes = [] } = withCauses({ cases } as RunResults, '.', selectCases([], 'full'));
  const { user, system } = process.cpuUsage(start);
  for (const { summary } of causes) console.log(summary);
  const failures = causes.flatMap((cause) => cause.cases).length;
  console.log(`${failures} failures among ${cases.length} results: ${duration((user + system) / 1e6)} of CPU time.`);
}
