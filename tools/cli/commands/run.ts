import { describeResult, run as runCases, type RunOptions } from '../../../suite/index';
import { Progress } from '../../../suite/report/progress';
import { describeDevice, summarize } from '../../../suite/report/summary';
import { plural } from '../../../suite/report/text';
import { isUnexpectedFailure } from '../../../suite/runner/results';
import { interruptsAfterSetUp } from '../interrupt';
import { linkNoticePrinter } from '../link-notices';
import { casesNamed } from '../options';

interface Options extends RunOptions {
  out: string;
  verbose?: boolean;
}

/** Results go to standard output, and progress to standard error. */
function printers({ out, verbose, wrapper }: Options): RunOptions {
  let isAlone = false;
  let progress: Progress | undefined;
  return {
    onStart(header, { total, kept }) {
      console.log(describeDevice(header));
      console.error(`Running ${plural(total - kept, 'case')}${kept ? `, after ${kept} kept` : ''}`);
      isAlone = total === 1;
      if (!wrapper) progress = new Progress(total - kept, process.stderr);
    },
    onResult(result, replaced) {
      // Whoever names a single case wants to see its result. An unexpected failure is shown with its cause.
      if (verbose || (isAlone && !isUnexpectedFailure(result))) {
        progress?.clear();
        console.log(describeResult(result, out));
      }
      if (!replaced) progress?.advance(result.expected);
    },
    onEnd(results, earlier) {
      progress?.clear();
      console.log(`\n${summarize(results, { outFolder: out, earlier, verbose })}`);
    },
    onReport(file, { stopped }) {
      console.log(`Report: ${file}`);
      if (stopped) console.log('Add --resume to run the rest.');
    },
    onNotice: linkNoticePrinter(verbose, () => progress?.clear()),
    onOutput(text) {
      if (!verbose) return;
      progress?.clear();
      process.stderr.write(text);
    },
  };
}

export async function run(selectors: string[], options: Options): Promise<number> {
  const { verbose: _verbose, ...settings } = options;
  const hooks = { ...interruptsAfterSetUp(options), ...printers(options) };
  const { cases } = await runCases({ ...settings, ...casesNamed(selectors), ...hooks });
  return cases.every(({ expected }) => expected) ? 0 : 1;
}
