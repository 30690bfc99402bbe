import path from 'node:path';
import { withWrapperDefaults } from '../../../suite/stack/arguments';
import { prepareStack, type StackChoice } from '../../../suite/stack/stack';
import { describeDevice } from '../../../suite/report/summary';
import { printable } from '../../../suite/report/text';
import { describeOutcome, OBSERVED_FOLDER } from '../../repro/bug-report';
import { writeBundle } from '../../repro/write';
import { chooseJob } from '../choose-job';
import { printPartialChecks } from '../conclude';
import { interruptOptions } from '../interrupt';

interface Options extends StackChoice {
  out: string;
  route?: string;
  timeout?: number;
}

export async function repro(selector: string, options: Options): Promise<number> {
  const { out, route, timeout, ...choice } = withWrapperDefaults(options);
  const job = chooseJob(selector, route, 'a bundle holds');
  const stack = await prepareStack(choice);
  const observation = await writeBundle(job, out, { stack, timeoutSeconds: timeout, ...interruptOptions(stack) });
  console.log(describeDevice({ ...observation.stack, device: observation.device, target: stack.target?.name }));
  console.log(describeOutcome(observation, path.join(out, OBSERVED_FOLDER)));
  if (observation.verdict.status === 'pass') console.log('This driver does not show a bug in the case.');
  console.log(printable(`Wrote the bundle. ${path.join(out, 'README.md')} has the report, and says how to replay it.`));
  printPartialChecks(stack.checks);
  return 0;
}
