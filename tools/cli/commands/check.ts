import { CaseError } from '../../../suite/case/case-error';
import { locate, locatingMistakes } from '../../../suite/catalogue/case-file';
import { jobsOfNamedFiles } from '../../../suite/catalogue/catalogue';
import { hasOwnGlsl } from '../../../suite/scenario/scenario';
import { CannotRun } from '../../../suite/common/errors';
import { ensureNativeBuild } from '../../../suite/stack/setup/native-build';
import { renderExpected } from '../../../suite/model/model';
import { undefinedTexels } from '../../../suite/model/undefined-texels';
import { printable } from '../../../suite/report/text';
import { prepare } from '../../../suite/worker/prepare';
import { CANNOT_RUN } from '../exit-status';

/** Throws CannotRun, with the place, at the first mistake that shows without a driver. Returns the warnings. */
export function checkFile(file: string): string[] {
  const jobs = jobsOfNamedFiles([file]);
  const [{ scenario, draft }] = jobs.map((job) => prepare(job));
  // Only rendering shows a use of undefined texels.
  locatingMistakes(jobs[0], () => (hasOwnGlsl(scenario) ? undefinedTexels : renderExpected)(scenario));
  return draft.remarks.map(
    ({ mistake }) => locate(jobs[0], new CaseError(mistake.path, `warning: ${mistake.message}`)).message,
  );
}

/** Runs the work, and prints the mistake that it finds, if any. */
function isSound(work: () => unknown): boolean {
  try {
    work();
    return true;
  } catch (error) {
    if (!(error instanceof CannotRun)) throw error;
    console.error(printable(error.message));
    return false;
  }
}

export function check(files: string[]): number {
  // A failed build of the GLSL compiler must not look like a mistake in a file.
  ensureNativeBuild();
  const sound = files.filter((file) =>
    isSound(() => checkFile(file).forEach((warning) => console.error(printable(warning)))),
  );
  // Only together do the files show a name that two of them have.
  if (!isSound(() => jobsOfNamedFiles(sound))) return CANNOT_RUN;
  for (const file of sound) console.log(printable(`${file}: ok`));
  return sound.length === files.length ? 0 : CANNOT_RUN;
}
