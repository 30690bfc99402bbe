// The random cases of one run, as the runner takes them, and their files in the output folder.
import { createHash } from 'node:crypto';
import path from 'node:path';
import type { Entry } from '../../suite/catalogue/catalogue';
import { jobsOf, type Job } from '../../suite/catalogue/job';
import type { Case } from '../../suite/index';
import type { Selection } from '../../suite/runner/selection';
import type { CaseGenerator } from './generate/generator';
import { writeCaseFile } from './write-case';

export class Campaign implements Selection {
  readonly header: Selection['header'];

  /** `selection` is the arguments that chose the cases, for results.json. */
  constructor(
    private readonly generator: CaseGenerator,
    readonly size: number,
    private readonly outFolder: string,
    selection: string[],
  ) {
    const digest = createHash('sha256').update(selection.join(' ')).digest('hex');
    this.header = { selection, catalogue: { size, digest } };
  }

  *[Symbol.iterator](): Iterator<Entry> {
    for (let index = 0; index < this.size; index++) {
      const job = this.jobAt(index);
      yield { name: job.name, make: () => job };
    }
  }

  /** Writes the file that a result's command names. The case is made again, so that none is kept in memory. */
  save(jobName: string): Job {
    const job = this.jobAt(caseIndexOf(jobName));
    writeCaseFile(this.fileOf(job.case), job.case);
    return job;
  }

  fileOf({ name }: Pick<Case, 'name'>): string {
    return path.join(this.outFolder, 'unshrunk', `${name}.json`);
  }

  private jobAt(index: number): Job {
    const testCase = this.generator.caseAt(index);
    return jobsOf(testCase, { file: this.fileOf(testCase) })[0];
  }
}

/** The K of `localread.fuzz.seed_S.case_K.ROUTE`. */
export function caseIndexOf(jobName: string): number {
  return Number(/\.case_(\d+)/.exec(jobName)?.[1]);
}
