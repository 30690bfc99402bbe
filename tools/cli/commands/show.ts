import { randomUUID } from 'node:crypto';
import { statSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isCaseFile } from '../../../suite/catalogue/catalogue';
import type { Job } from '../../../suite/catalogue/job';
import { ownFilesOf } from '../../../suite/catalogue/own-files';
import { CannotRun } from '../../../suite/common/errors';
import { writeWhole } from '../../../suite/common/files';
import { siblingGolden } from '../../../suite/golden/store';
import { showDocument } from '../../../suite/report/html/show-document';
import type { Shown } from '../../../suite/report/html/shown';
import { printable } from '../../../suite/report/text';
import { isFailure } from '../../../suite/runner/results';
import { withWrapperDefaults } from '../../../suite/stack/arguments';
import { prepareStack, type StackChoice } from '../../../suite/stack/stack';
import { gather } from '../../show/gather';
import { chooseJob } from '../choose-job';
import { CANNOT_RUN } from '../exit-status';
import { interruptOptions } from '../interrupt';

interface Options extends StackChoice {
  out: string;
  route?: string;
  timeout?: number;
  watch?: boolean;
}

const PAGE = 'show.html';
const VERSION_SCRIPT = 'show-version.js';
/** The pictures of a mismatch, which must not replace those of a run. */
const EVIDENCE_FOLDER = 'show';
const POLL_MILLISECONDS = 250;

/** The files are found afresh each time, so that one that an editor replaces, or that was missing, is seen too, unlike with `fs.watch`. */
function stampOf(selector: string, job: Job | undefined): string {
  const files = [selector, ...(job ? [job.source, siblingGolden(job), ...ownFilesOf(job)] : [])];
  return JSON.stringify(
    files.map((file) => {
      const { mtimeMs, size } = (file && statSync(file, { throwIfNoEntry: false })) || {};
      return [file, mtimeMs, size];
    }),
  );
}

export async function show(selector: string, given: Options): Promise<number> {
  const { out, route, timeout, watch, ...choice } = withWrapperDefaults(given);
  const choose = (): Job => chooseJob(selector, route, 'a page shows');
  // A file may be put right while it is watched, but a wrong name may not.
  const named = watch && isCaseFile(selector) ? undefined : choose();
  const stack = await prepareStack(choice);
  const interruption = interruptOptions(stack);
  const options = { stack, timeoutSeconds: timeout, outFolder: path.join(out, EVIDENCE_FOLDER), ...interruption };
  for (let job = named; ;) {
    const shown: Shown = { name: selector, warnings: [], evidence: {}, steps: [], shaders: [], otherCalls: '' };
    let stamp = stampOf(selector, job);
    try {
      job = named?.source ? jobAgain(named) : (named ?? choose());
      stamp = stampOf(selector, job);
      await gather(job, shown, options);
    } catch (error) {
      if (!(error instanceof CannotRun)) throw error;
      shown.mistake = error.message;
      console.error(printable(error.message));
    }
    if (watch) shown.watch = { script: VERSION_SCRIPT, version: randomUUID() };
    writeWhole(path.join(out, PAGE), showDocument(shown));
    if (shown.watch) writeWhole(path.join(out, VERSION_SCRIPT), `window.shownVersion = '${shown.watch.version}';\n`);
    const { status = 'cannot run', reason } = shown.verdict ?? {};
    console.log(
      printable(
        `${shown.name}: ${status}${reason ? `: ${reason}` : ''}\nWrote ${path.join(out, PAGE)}${watch ? ', and watching. Ctrl-C ends this.' : ''}`,
      ),
    );
    if (!watch) return shown.verdict ? Number(isFailure(shown.verdict.status)) : CANNOT_RUN;
    while (stampOf(selector, job) === stamp) {
      if (interruption.signal.aborted) return 0;
      await sleep(POLL_MILLISECONDS);
    }
  }
}

/** A case of the suite that was chosen by its name, as its file now has it. */
function jobAgain({ source = '', route }: Job): Job {
  return chooseJob(source, route, 'a page shows');
}
