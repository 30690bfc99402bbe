import { availableParallelism } from 'node:os';
import { jobsOf } from '../../../suite/catalogue/job';
import type { CaseResult } from '../../../suite/index';
import { stackArguments, withWrapperDefaults } from '../../../suite/stack/arguments';
import { prepareStack, type StackChoice } from '../../../suite/stack/stack';
import { Progress } from '../../../suite/report/progress';
import { oneLine, plural } from '../../../suite/report/text';
import { Expectations } from '../../../suite/runner/expectations/expectations';
import { Pool, type PoolOptions } from '../../../suite/runner/pool/pool';
import { type FinishedRun, runSuite } from '../../../suite/runner/run';
import { Campaign, caseIndexOf } from '../../fuzz/campaign';
import { capabilitiesOf } from '../../fuzz/device';
import { knownFindingsOf } from '../../fuzz/findings/known';
import { CaseFilter } from '../../fuzz/case-filter';
import { CaseGenerator } from '../../fuzz/generate/generator';
import { GroupLines, ROOM_FOR_CAUSES } from '../../fuzz/group-lines';
import { type Group, Triage } from '../../fuzz/triage';
import { announceStart, claimFolder, exitStatusOf, publish, printPartialChecks } from '../conclude';
import { interruptOptions } from '../interrupt';
import { linkNoticePrinter } from '../link-notices';
import { writeMinimal } from '../minimal-case';

interface Options extends StackChoice {
  seed: number;
  count: number;
  out: string;
  jobs?: number;
  timeout?: number;
  maxShrinks: number;
  steer: boolean;
  verbose?: boolean;
}

interface Session {
  options: Options;
  poolOptions: PoolOptions;
  caseFilter: CaseFilter;
  campaign: Campaign;
  progress: Progress;
}

/** One process makes the cases, and it cannot feed more workers than this. */
const MOST_USEFUL_JOBS = 4;

function search({ options, poolOptions, campaign, progress }: Session): Promise<FinishedRun> {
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
  return writeMinimal(minimal, poolOptions.stack, options, options.verbose ? undefined : 1).text;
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
  const groupLines = new GroupLines(options.verbose);
  try {
    for (const failure of failures.toSorted((a, b) => caseIndexOf(a.name) - caseIndexOf(b.name))) {
      const group = await triage.add(campaign.save(failure.name).case, failure);
      if (group) for (const line of groupLines.inFull(announce(session, group))) console.log(line);
    }
  } finally {
    await pool.abort();
  }
  console.log(groupLines.summary(triage).join('\n'));
  printPartialChecks(poolOptions.stack.checks);
}

export async function fuzz(typed: Options): Promise<number> {
  const options = withWrapperDefaults(typed);
  const { seed, count, steer, verbose } = options;
  const stack = await prepareStack(options);
  claimFolder(options.out);
  const interrupts = interruptOptions(stack);
  const caseFilter = new CaseFilter(capabilitiesOf(stack), steer ? knownFindingsOf(stack.driver) : []);
  const selection = [`fuzz --seed ${seed} --count ${count}`, ...(steer ? [] : ['--no-steer'])];
  const campaign = new Campaign(new CaseGenerator(seed, caseFilter), count, options.out, selection);
  const progress = new Progress(count, process.stderr);
  const onNotice = linkNoticePrinter(verbose, () => progress.clear());
  const poolOptions = { stack, timeoutSeconds: options.timeout, onNotice, ...interrupts };
  const session = { options, poolOptions, caseFilter, campaign, progress };

  const { results, error } = await search(session);
  publish(results, options.out, { verbose, room: ROOM_FOR_CAUSES });
  if (error) throw error;
  const failures = results.cases.filter(({ expected }) => !expected);
  if (failures.length > 0) await shrinkFailures(session, failures);
  return exitStatusOf(results);
}
