import path from 'node:path';
import { isCaseFile, selectCases } from '../../../suite/catalogue/catalogue';
import type { Job } from '../../../suite/catalogue/job';
import { CannotRun } from '../../../suite/common/errors';
import { describeChecks } from '../../../suite/plan/checks';
import { resolveStack } from '../../../suite/stack/stack';
import { describeDevice } from '../../../suite/report/summary';
import { printable } from '../../../suite/report/text';
import { describeOutcome, OBSERVED_FOLDER } from '../../repro/bug-report';
import { writeBundle } from '../../repro/write';
import { interruptOptions } from '../interrupt';
import { type StackOptions, withWrapperDefaults } from '../options';

interface Options extends StackOptions {
  out: string;
  route?: string;
  timeout?: number;
}

/** A pattern must match one job. Of a case file's several routes, `dynamic` is the default. */
function chooseJob(selector: string, route: string | undefined): Job {
  const jobs: Job[] = [];
  for (const entry of selectCases([selector])) {
    if (route && !entry.name.endsWith(`.${route}`)) continue;
    if (jobs.length > 0 && !isCaseFile(selector)) {
      throw new CannotRun(`a bundle holds one case, but "${selector}" matches ${jobs[0].name}, ${entry.name}, …`);
    }
    jobs.push(entry.make());
  }
  if (jobs.length === 0) throw new CannotRun(`"${selector}" has no route "${route}".`);
  return jobs.find((job) => job.route === 'dynamic') ?? jobs[0];
}

export async function repro(selector: string, options: Options): Promise<number> {
  const { out, route, timeout, ...choice } = withWrapperDefaults(options);
  const job = chooseJob(selector, route);
  const stack = await resolveStack(choice);
  const observation = await writeBundle(job, out, { stack, timeoutSeconds: timeout, ...interruptOptions(stack) });
  console.log(describeDevice({ device: observation.device, layer: stack.layer, checks: stack.checks }));
  console.log(describeOutcome(observation, path.join(out, OBSERVED_FOLDER)));
  if (observation.verdict.status === 'pass') console.log('This driver does not show a bug in the case.');
  console.log(printable(`Wrote the bundle. ${path.join(out, 'README.md')} has the report, and says how to replay it.`));
  if (describeChecks(stack.checks)) console.log(`Partial checks: ${describeChecks(stack.checks)}.`);
  return 0;
}
