// Verifies and rewrites the goldens of selected cases, for `localread golden`.
import { existsSync, readdirSync } from 'node:fs';
import { locatingMistakes } from '../catalogue/case-file';
import { selectCases } from '../catalogue/catalogue';
import type { Job } from '../catalogue/job';
import { checkedShapes, hasOwnGlsl, type Scenario } from '../scenario/scenario';
import { LIMITS } from '../case/limits';
import { areSamePlanes, texelCount, type Plane } from '../formats/plane';
import { CannotRun } from '../common/errors';
import { writeWhole } from '../common/files';
import { expectedOf, goesWithoutGolden, goldenFileOf } from '../golden/expected';
import { hasSameInputs } from '../golden/inputs';
import { sheetHeights, sheetOf } from '../golden/sheet';
import { familyOf, goldenNameOf, originFileOf, siblingGolden, type GoldenStore } from '../golden/store';
import { orphansOf, storedPicture, storeFamily, storePicture, type Golden } from '../golden/update';
import { legalScenario, renderExpected } from '../model/model';
import { agreedGolden } from './agreed-golden';

/** One job for each golden of the selected cases, by the golden's name or, outside the suite, its file. */
function jobsByGolden(selectors: string[]): Map<string, Job> {
  const jobs = new Map<string, Job>();
  for (const entry of selectCases(selectors, 'full')) {
    const job = entry.make();
    const key = siblingGolden(job) ?? goldenNameOf(job.case);
    if (job.case.golden !== 'model' && !job.case.invalid && !jobs.has(key)) jobs.set(key, job);
  }
  return jobs;
}

/** Hashed values do not compress, so the golden of more texels would take a hundred megabytes, and longer than the model. */
const MOST_TEXELS_WORTH_STORING = 2 ** 23;

function scenarioFor(job: Job): Scenario {
  return locatingMistakes(job, () => legalScenario(job.case));
}

function modelled(job: Job, scenario: Scenario): Plane[] {
  return locatingMistakes(job, () => renderExpected(scenario));
}

/** Whether it is a large case that is compared with the model as long as it has no golden. */
function doesWithoutGolden(job: Job, scenario: Scenario, store: GoldenStore): boolean {
  const texels = checkedShapes(scenario).reduce((sum, shape) => sum + texelCount(shape), 0);
  return texels > MOST_TEXELS_WORTH_STORING && !goldenFileOf(job, scenario, store);
}

function familiesIn({ folder }: GoldenStore): string[] {
  const entries = existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : [];
  return entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
}

function problemWith(job: Job, store: GoldenStore): string | undefined {
  const scenario = scenarioFor(job);
  const planes = hasOwnGlsl(scenario) ? undefined : modelled(job, scenario);
  if (!goldenFileOf(job, scenario, store) || goesWithoutGolden(job, scenario, store)) return undefined;
  const expected = expectedOf(job, scenario, store);
  if ('problem' in expected) return expected.problem;
  if (planes) return areSamePlanes(expected.planes, planes) ? undefined : 'the golden differs from the model.';
  if (hasSameInputs(job, store) === false) return 'the case or its shaders have changed since the golden was made.';
  if (siblingGolden(job)) return undefined;
  const name = goldenNameOf(job.case);
  const origin = store.index(familyOf(name)).origins[name];
  const isRecorded = origin && JSON.stringify(origin.tolerance) === JSON.stringify(job.case.tolerance);
  return isRecorded ? undefined : 'no two drivers have agreed on the golden with this tolerance.';
}

/** Compares the selected goldens with the model. With no selectors it also finds orphans. */
export function verifyGoldens(selectors: string[], store: GoldenStore): { count: number; problems: string[] } {
  const jobs = jobsByGolden(selectors);
  const problems = [...jobs.values()].flatMap((job) => {
    const problem = problemWith(job, store);
    return problem ? [`${job.name}: ${problem}`] : [];
  });
  if (selectors.length === 0) {
    const used = [...jobs.keys()].map((name) => store.fileOf(name));
    const orphans = familiesIn(store).flatMap((family) => orphansOf(store, family, used));
    problems.push(...orphans.map((file) => `${file}: no case uses this golden.`));
  }
  return { count: jobs.size, problems };
}

async function makeGolden(job: Job, scenario: Scenario, note: (line: string) => void): Promise<Golden> {
  if (scenario.width * sheetHeights(checkedShapes(scenario))[1] > LIMITS.goldenPixels) {
    const remedy = hasOwnGlsl(scenario) ? 'Check fewer images, or smaller ones.' : 'Give it "golden": "model".';
    throw new CannotRun(
      `the golden of ${job.name} would be over the limit of ${LIMITS.goldenPixels} pixels. ${remedy}`,
    );
  }
  return hasOwnGlsl(scenario) ? agreedGolden(job, scenario, note) : { picture: sheetOf(modelled(job, scenario)) };
}

function storeSibling(job: Job, file: string, { picture, origin }: Golden, store: GoldenStore): string[] {
  const changes = storePicture(file, picture) ? [`wrote ${file}`] : [];
  if (!origin || (changes.length === 0 && hasSameInputs(job, store))) return changes;
  writeWhole(originFileOf(file), `${JSON.stringify({ formatVersion: 1, ...origin }, null, 2)}\n`);
  return changes.length > 0 ? changes : [`wrote ${originFileOf(file)}`];
}

function storedGolden(store: GoldenStore, name: string): Golden | undefined {
  const picture = storedPicture(store.fileOf(name));
  return picture && { picture, origin: store.index(familyOf(name)).origins[name] };
}

/** Rewrites the selected goldens, and returns a line for each file that changed. */
export async function updateGoldens(
  selectors: string[],
  store: GoldenStore,
  note = (_line: string): void => {},
): Promise<string[]> {
  const changes: string[] = [];
  const made = new Map<string, Golden>();
  for (const [key, job] of jobsByGolden(selectors)) {
    const scenario = scenarioFor(job);
    if (doesWithoutGolden(job, scenario, store))
      note(`${job.name} is too large to be worth a golden, and is compared with the model.`);
    else if (siblingGolden(job)) changes.push(...storeSibling(job, key, await makeGolden(job, scenario, note), store));
    else made.set(key, await makeGolden(job, scenario, note));
  }
  if (made.size === 0) return changes;
  if (store.folder.split(/[/\\]/).includes('node_modules')) {
    throw new CannotRun("the suite's own goldens can be rewritten only in a checkout. Name your case files.");
  }

  // Files are shared within a family, so the goldens that stay as they are take part too.
  const isWholeSuite = selectors.length === 0;
  const names = [...(isWholeSuite ? made : jobsByGolden([])).keys()];
  const families = new Set([...[...made.keys()].map(familyOf), ...(isWholeSuite ? familiesIn(store) : [])]);
  for (const family of families) {
    const goldens = new Map<string, Golden>();
    for (const name of names.filter((candidate) => familyOf(candidate) === family)) {
      const golden = made.get(name) ?? storedGolden(store, name);
      if (golden) goldens.set(name, golden);
    }
    changes.push(...storeFamily(store, family, goldens));
  }
  return changes;
}
