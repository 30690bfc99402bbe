import { existsSync, readFileSync } from 'node:fs';
import type { Job } from '../catalogue/job';
import { checkedShapes, hasOwnGlsl, type Scenario } from '../scenario/scenario';
import { messageOf } from '../common/errors';
import { shellWord } from '../common/shell';
import { shapeKey, type Plane } from '../formats/plane';
import { renderExpected } from '../model/model';
import { decodeGolden } from './png';
import { goldenNameOf, siblingGolden, type GoldenStore } from './store';
import { withTolerance } from './tolerance';

export type Expected = { planes: Plane[] } | { problem: string };

function readGolden(file: string, job: Job, scenario: Scenario, store: GoldenStore): Expected {
  const shapes = checkedShapes(scenario);
  const { tolerance } = job.case;
  const decode = (): Plane[] =>
    decodeGolden(readFileSync(file), shapes).map((plane) => withTolerance(plane, tolerance));
  try {
    return { planes: store.recallPlanes([file, JSON.stringify(tolerance), ...shapes.map(shapeKey)].join(), decode) };
  } catch (error) {
    const trouble = existsSync(file) ? `cannot be used: ${messageOf(error)}` : 'is missing';
    const remedy = `Run \`localread golden --update ${shellWord(job.file ?? job.name)}\`.`;
    return { problem: `the golden ${file} ${trouble}. ${remedy}` };
  }
}

/** What a correct driver reads back. A case file outside the suite needs no golden if the model can draw it. */
export function expectedOf(job: Job, scenario: Scenario, store: GoldenStore): Expected {
  const sibling = siblingGolden(job);
  const isModelled = job.case.golden === 'model' || (sibling && !existsSync(sibling) && !hasOwnGlsl(scenario));
  if (isModelled) return { planes: renderExpected(scenario) };
  return readGolden(sibling ?? store.fileOf(goldenNameOf(job.case)), job, scenario, store);
}
