import { availableParallelism } from 'node:os';
import { jobsOf } from '../../../suite/catalogue/job';
import { describeChecks } from '../../../suite/plan/checks';
import { prepareStack } from '../../../suite/stack/stack';
import { Progress } from '../../../suite/report/progress';
import { oneLine, plural } from '../../../suite/report/text';
import { Expectations } from '../../../suite/runner/expectations/expectations';
import { Pool, type PoolOptions } from '../../../suite/runner/pool/pool';
import type { CaseResult } from '../../../suite/runner/results';
import { type FinishedRun, runSuite } from '../../../suite/runner/run';
import { Campaign, caseIndexOf } from '../../fuzz/campaign';
import { capabilitiesOf } from '../../fuzz/device';
import { knownFindingsOf } from '../../fuzz/findings/known';
import { CaseFilter } from '../../fuzz/case-filter';
import { CaseGenerator } from '../../fuzz/generate/generator';
import { type Group, Triage } from '../../fuzz/triage';
import { announceStart, claimFolder, exitStatusOf, publish } from '../conclude';
import { interruptOptions } from '../interrupt';
import { writeMinimal } from '../minimal-case';
import { stackArguments, type StackOptions, withWrapperDefaults } from '../options';

interface Options extends StackOptions {
  seed: number;
  count: number;
  out: string;
  jobs?: number;
  timeout?: number;
  maxShrinks: number;
  steer: boolean;
}

interface Session {
  options: Options;
  poolOptions: PoolOptions;
  caseFilter: CaseFilter;
  campaign: Campaign;
}

/** One process makes the cases, and it cannot feed more workers than this. */
const MOST_USEFUL_JOBS = 4;

function search({ options, poolOptions, campaign }: Session): Promise<FinishedRun> {
  const progress = new Progress(options.count, process.stderr);
  return runSuite({
    ...poolOptions,
    selection: campaign,
    expectations: new Expectations(),
    outFolder: options.out,
    stackArguments: stackArguments(options),
    workers: options.jobs ?? Math.min(availableParallelism(), MOST_USEFUL_JOBS),
    onStart(header) {
      announceStart(header, options.out);
      console.error(`Running ${plural(options.count, 'random case')} of seed ${options.seed}`);
    },
    onResult(result, replaced) {
      // A failure or a warning has a command to run it again, which needs its file.
      if (result.command) campaign.save(result.name);
      if (!replaced) progress.advance(result.expected);
    },
    onEnd: () => progress.clear(),
  });
}

/** Writes the group's minimal case, and says how it fails. */
function announce({ options, poolOptions, campaign }: Session, { symptom, members: [name], minimal }: Group): string {
  if (!minimal) return oneLine(`${name} (${symptom}) did not fail that way again: ${campaign.fileOf({ name })}`);
  return writeMinimal(minimal, poolOptions.stack, options).text;
}

async function shrinkFailures(session: Session, failures: CaseResult[]): Promise<void> {
  const { options, poolOptions, caseFilter, campaign } = session;
  console.error(`Shrinking and grouping ${plural(failures.length, 'failure')}`);
  const pool = await Pool.start(poolOptions);
  const triage = new Triage(
    caseFilter,
    async (testCase) => (await pool.run(jobsOf(testCase)[0])).verdict,
    options.maxShrinks,
  );
  try {
    for (const failure of failures.toSorted((a, b) => caseIndexOf(a.name) - caseIndexOf(b.name))) {
      const group = await triage.add(campaign.save(failure.name).case, failure);
      if (group) console.log(`\n${announce(session, group)}`);
    }
  } finally {
    await pool.abort();
  }
  console.log(`\n${plural(failures.length, 'failure')} in ${plural(triage.groups.length, 'group')}:`);
  for (const { members, symptom } of triage.groups)
    console.log(oneLine(`${members.length} like ${members[0]}, ${symptom}`));
  if (triage.unsorted.length > 0) console.log(`${triage.unsorted.length} in no group. Raise --max-shrinks.`);
  const partial = describeChecks(poolOptions.stack.checks);
  if (partial) console.log(`Partial checks: ${partial}.`);
}

export async function fuzz(typed: Options): Promise<number> {
  const options = withWrapperDefaults(typed);
  const { seed, count, steer } = options;
  const stack = await prepareStack(options);
  claimFolder(options.out);
  const interrupts = interruptOptions(stack);
  const caseFilter = new CaseFilter(capabilitiesOf(stack), steer ? knownFindingsOf(stack.driver) : []);
  const selection = [`fuzz --seed ${seed} --count ${count}`, ...(steer ? [] : ['--no-steer'])];
  const campaign = new Campaign(new CaseGenerator(seed, caseFilter), count, options.out, selection);
  const poolOptions = { stack, timeoutSeconds: options.timeout, ...interrupts };
  const session = { options, poolOptions, caseFilter, campaign };

  const { results, error } = await search(session);
  publish(results, options.out);
  if (error) throw error;
  const failures = results.cases.filter(({ expected }) => !expected);
  if (failures.length > 0) await shrinkFailures(session, failures);
  return exitStatusOf(results);
}
