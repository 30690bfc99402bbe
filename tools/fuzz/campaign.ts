// The random cases of one run, as the runner takes them, and their files in the output folder.
import { createHash } from 'node:crypto';
import path from 'node:path';
import type { Case } from '../../suite/case/case';
import type { Entry } from '../../suite/case/catalogue';
import { jobsOf, type Job } from '../../suite/case/job';
import { writeWhole } from '../../suite/common/files';
import type { Selection } from '../../suite/runner/selection';
import type { Generator } from './generate/generator';

/** Writes one attachment and one step a line. */
export function writeCaseFile(file: string, { attachments, steps, ...head }: Case): void {
  const members = (fields: object): string[] =>
    Object.entries(fields).map(([key, value]) => `${JSON.stringify(key)}: ${JSON.stringify(value)}`);
  const block = (lines: string[]): string => `\n    ${lines.join(',\n    ')}\n  `;
  const lines = [
    ...members({ formatVersion: 1, ...head }),
    `"attachments": {${block(members(attachments))}}`,
    `"steps": [${block(steps.map((step) => JSON.stringify(step)))}]`,
  ];
  writeWhole(file, `{\n  ${lines.join(',\n  ')}\n}\n`);
}

export class Campaign implements Selection {
  readonly header: Selection['header'];

  constructor(
    private readonly generator: Generator,
    readonly size: number,
    private readonly outFolder: string,
    words: string[],
  ) {
    const digest = createHash('sha256').update(words.join(' ')).digest('hex');
    this.header = { selection: words, catalogue: { size, digest } };
  }

  *[Symbol.iterator](): Iterator<Entry> {
    for (let index = 0; index < this.size; index++) {
      const job = this.jobAt(index);
      yield { name: job.name, make: () => job };
    }
  }

  /** Writes the file that a result's command names. Cases are made again when needed, so that none is kept in memory. */
  save(jobName: string): Job {
    const job = this.jobAt(indexOf(jobName));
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

export function indexOf(jobName: string): number {
  return Number(/\.case_(\d+)/.exec(jobName)?.[1]);
}
