import { existsSync, readFileSync } from 'node:fs';
import type { Job } from '../catalogue/job';
import { checkedShapes, hasOwnGlsl, type Scenario } from '../scenario/scenario';
import { messageOf } from '../common/errors';
import { shellWord } from '../common/shell';
import { shapeKey, type Plane } from '../formats/plane';
import { renderExpected } from '../model/model';
import { decodeGolden } from './png';
import { goldenNameOf, originOf, siblingGolden, type GoldenStore } from './store';
import { withTolerance } from './tolerance';

export type Expected = { planes: Plane[] } | { problem: string };

/** One line on a golden that is at fault, with the remedy. */
export function goldenProblem(file: string, job: Job, trouble: string): string {
  return `the golden ${file} ${trouble}. Run \`localread golden --update ${shellWord(job.file ?? job.name)}\`.`;
}

function readGolden(file: string, job: Job, scenario: Scenario, store: GoldenStore): Expected {
  const shapes = checkedShapes(scenario);
  const { tolerance } = job.case;
  const decode = (): Plane[] =>
    decodeGolden(readFileSync(file), shapes).map((plane) => withTolerance(plane, tolerance));
  try {
    return { planes: store.recallPlanes([file, JSON.stringify(tolerance), ...shapes.map(shapeKey)].join(), decode) };
  } catch (error) {
    return {
      problem: goldenProblem(file, job, existsSync(file) ? `cannot be used: ${messageOf(error)}` : 'is missing'),
    };
  }
}

/** Whether the case has its own shaders, and has never had a golden. The record of one that was lost remains. */
export function goesWithoutGolden(job: Job, scenario: Scenario, store: GoldenStore): boolean {
  if (!hasOwnGlsl(scenario)) return false;
  return !existsSync(siblingGolden(job) ?? store.fileOf(goldenNameOf(job.case))) && !originOf(job, store);
}

/** The file that a job answers to. A case file outside the suite needs none if the model can draw it. */
export function goldenFileOf(job: Job, scenario: Scenario, store: GoldenStore): string | undefined {
  const sibling = siblingGolden(job);
  const isModelled = job.case.golden === 'model' || (sibling && !existsSync(sibling) && !hasOwnGlsl(scenario));
  return isModelled ? undefined : (sibling ?? store.fileOf(goldenNameOf(job.case)));
}

/** What the golden, or else the model, says that a correct driver reads back. */
export function expectedOf(job: Job, scenario: Scenario, store: GoldenStore): Expected {
  const file = goldenFileOf(job, scenario, store);
  return file ? readGolden(file, job, scenario, store) : { planes: renderExpected(scenario) };
}
