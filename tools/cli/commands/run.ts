import { optimiseOnlyHottestCode } from '../../../suite/common/optimiser';
import { prepareStack } from '../../../suite/stack/stack';
import { describeResult } from '../../../suite/report/failure';
import { Progress } from '../../../suite/report/progress';
import { plural } from '../../../suite/report/text';
import { shippedBaseline } from '../../../suite/runner/baseline';
import { Expectations } from '../../../suite/runner/expectations';
import { usualWorkers } from '../../../suite/runner/pool';
import { isUnexpectedFailure } from '../../../suite/runner/results';
import { type RunOptions, runSuite } from '../../../suite/runner/run';
import { select } from '../../../suite/runner/selection';
import { readResults } from '../../../suite/runner/store';
import { announceStart, claimFolder, exitStatusOf, publish } from '../conclude';
import { interruptOptions } from '../interrupt';
import { type SelectionOptions, stackArguments, type StackOptions, withWrapperDefaults } from '../options';

interface Options extends StackOptions, SelectionOptions {
  out: string;
  jobs?: number;
  timeout?: number;
  baseline?: string | false;
  skips?: string[];
  flakes?: string[];
  maxFails?: number;
  resume?: boolean;
  compare?: string;
  verbose?: boolean;
}

/** A bad link to a target may be lost any number of times. */
const MOST_NOTICES = 6;

/** Results go to standard output, and progress to standard error. */
function printers(
  size: number,
  options: Options,
): Pick<RunOptions, 'onStart' | 'onResult' | 'onOutput' | 'onNotice' | 'onEnd'> {
  let notices = 0;
  let progress: Progress | undefined;
  return {
    onStart(header, kept) {
      announceStart(header, options.out);
      console.error(`Running ${plural(size - kept.length, 'case')}${kept.length ? `, after ${kept.length} kept` : ''}`);
      if (!options.wrapper) progress = new Progress(size - kept.length, process.stderr);
    },
    onResult(result, replaced) {
      // Whoever names a single case wants to see its result. An unexpected failure is shown with its cause.
      if (options.verbose || (size === 1 && !isUnexpectedFailure(result))) {
        progress?.clear();
        console.log(describeResult(result, options.out));
      }
      if (!replaced) progress?.advance(result.expected);
    },
    onEnd: () => progress?.clear(),
    onNotice(text) {
      if (++notices > MOST_NOTICES && !options.verbose) return;
      progress?.clear();
      console.error(notices === MOST_NOTICES && !options.verbose ? `${text} Only --verbose shows more of this.` : text);
    },
    onOutput(text) {
      if (!options.verbose) return;
      progress?.clear();
      process.stderr.write(text);
    },
  };
}

export async function run(selectors: string[], options: Options): Promise<number> {
  optimiseOnlyHottestCode();
  const { skips, flakes, jobs, timeout } = withWrapperDefaults(options);
  const selection = select(selectors, options.tier, options.shard);
  const earlier = options.compare === undefined ? undefined : readResults(options.compare);
  const stack = await prepareStack(options);
  const baseline = options.baseline === false ? undefined : (options.baseline ?? shippedBaseline(stack.driver));
  const expectations = new Expectations({ baseline, skips, flakes });
  claimFolder(options.out);

  const { results, error } = await runSuite({
    stack,
    selection,
    expectations,
    outFolder: options.out,
    stackArguments: stackArguments(options),
    workers: jobs ?? usualWorkers(stack),
    timeoutSeconds: timeout,
    maxFails: options.maxFails,
    resume: options.resume,
    ...interruptOptions(stack),
    ...printers(selection.size, options),
  });
  publish(results, options.out, { earlier, verbose: options.verbose });
  if (results.stopped) console.log('Add --resume to run the rest.');
  if (error) throw error;
  return exitStatusOf(results);
}
