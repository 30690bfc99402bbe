import { existsSync, readFileSync } from 'node:fs';
import type { Job } from '../case/job';
import { checkedShapes, hasOwnGlsl, type Scenario } from '../case/scenario';
import { messageOf } from '../common/errors';
import { shellWord } from '../common/shell';
import type { Plane } from '../formats/plane';
import { renderExpected } from '../model/model';
import { decodeGolden } from './png';
import { goldenNameOf, siblingGolden, type GoldenStore } from './store';
import { withTolerance } from './tolerance';

export type Expected = { planes: Plane[] } | { problem: string };

/** Neighbouring cases often share a golden. */
let last: { key: string; png: Buffer; planes: Plane[] } | undefined;

function readGolden(file: string, job: Job, scenario: Scenario): Expected {
  const remedy = `Run \`localread golden --update ${shellWord(job.file ?? job.name)}\`.`;
  if (!existsSync(file)) return { problem: `the golden ${file} is missing. ${remedy}` };
  try {
    const png = readFileSync(file);
    const shapes = checkedShapes(scenario);
    const { tolerance } = job.case;
    const key = JSON.stringify([tolerance, shapes.map(({ format, ...shape }) => [format.name, shape])]);
    if (last?.key !== key || !last.png.equals(png)) {
      last = { key, png, planes: decodeGolden(png, shapes).map((plane) => withTolerance(plane, tolerance)) };
    }
    return { planes: last.planes };
  } catch (error) {
    return { problem: `the golden ${file} cannot be used: ${messageOf(error)}. ${remedy}` };
  }
}

/** What a correct driver reads back. A case file outside the suite needs no golden if the model can draw it. */
export function expectedOf(job: Job, scenario: Scenario, store: GoldenStore): Expected {
  const sibling = siblingGolden(job);
  const isModelled = job.case.golden === 'model' || (sibling && !existsSync(sibling) && !hasOwnGlsl(scenario));
  if (isModelled) return { planes: renderExpected(scenario) };
  return readGolden(sibling ?? store.fileOf(goldenNameOf(job.case)), job, scenario);
}
