import { CannotRun, checkCases } from '../../../suite/index';
import { jobsOfNamedFiles } from '../../../suite/catalogue/catalogue';
import { printable } from '../../../suite/report/text';
import { ensureNativeBuild } from '../../../suite/stack/setup/native-build';
import { CANNOT_RUN } from '../exit-status';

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
    isSound(() => checkCases({ cases: [file] }).forEach((warning) => console.error(printable(warning)))),
  );
  // Only together do the files show a name that two of them have.
  if (!isSound(() => jobsOfNamedFiles(sound))) return CANNOT_RUN;
  for (const file of sound) console.log(printable(`${file}: ok`));
  return sound.length === files.length ? 0 : CANNOT_RUN;
}
