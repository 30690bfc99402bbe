import { loadCaseFile, locatingMistakes } from '../../../suite/case/case-file';
import { jobsOf } from '../../../suite/case/job';
import { hasOwnGlsl } from '../../../suite/case/scenario';
import { CannotRun } from '../../../suite/common/errors';
import { ensureAddon } from '../../../suite/executor/glsl';
import { renderExpected } from '../../../suite/model/model';
import { printable } from '../../../suite/report/text';
import { prepare } from '../../../suite/worker/prepare';

function checkFile(file: string): void {
  for (const job of jobsOf(loadCaseFile(file), { file, source: file })) {
    const { scenario } = prepare(job);
    if (!hasOwnGlsl(scenario)) locatingMistakes(job, () => renderExpected(scenario));
  }
}

export async function check(files: string[]): Promise<number> {
  await ensureAddon();
  let status = 0;
  for (const file of files) {
    try {
      checkFile(file);
      console.log(printable(`${file}: ok`));
    } catch (error) {
      if (!(error instanceof CannotRun)) throw error;
      console.error(printable(error.message));
      status = 2;
    }
  }
  return status;
}
