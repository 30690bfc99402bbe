// Verifies and rewrites the goldens of selected cases, for `localread golden`.
import { existsSync, readdirSync } from 'node:fs';
import { locatingMistakes } from '../../suite/catalogue/case-file';
import { selectCases } from '../../suite/catalogue/catalogue';
import type { Job } from '../../suite/catalogue/job';
import { hasOwnGlsl, type Scenario } from '../../suite/scenario/scenario';
import { CannotRun } from '../../suite/common/errors';
import { writeWhole } from '../../suite/common/files';
import { expectedOf } from '../../suite/golden/expected';
import { isSamePicture, sheetOf, type Picture } from '../../suite/golden/sheet';
import { familyOf, goldenNameOf, siblingGolden, type GoldenStore } from '../../suite/golden/store';
import { orphansOf, storedPicture, storeFamily, storePicture, type Golden } from '../../suite/golden/update';
import { legalScenario, renderExpected } from '../../suite/model/model';
import { agreedGolden } from './agreed';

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

/** The model's picture, which a case with its own GLSL does not have. */
function modelled(job: Job): { scenario: Scenario; picture?: Picture } {
  return locatingMistakes(job, () => {
    const scenario = legalScenario(job.case);
    return { scenario, picture: hasOwnGlsl(scenario) ? undefined : sheetOf(renderExpected(scenario)) };
  });
}

function familiesIn({ folder }: GoldenStore): string[] {
  const entries = existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : [];
  return entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
}

function problemWith(job: Job, store: GoldenStore): string | undefined {
  const { scenario, picture } = modelled(job);
  const expected = expectedOf(job, scenario, store);
  if ('problem' in expected) return expected.problem;
  if (picture) {
    return isSamePicture(sheetOf(expected.planes), picture) ? undefined : 'the golden differs from the model.';
  }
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

async function makeGolden(job: Job): Promise<Golden> {
  const { scenario, picture } = modelled(job);
  return picture ? { picture } : agreedGolden(job, scenario);
}

function storeSibling(file: string, { picture, origin }: Golden): string[] {
  if (!storePicture(file, picture)) return [];
  if (origin) {
    writeWhole(file.replace(/png$/, 'origin.txt'), `${JSON.stringify({ formatVersion: 1, ...origin }, null, 2)}\n`);
  }
  return [`wrote ${file}`];
}

function storedGolden(store: GoldenStore, name: string): Golden | undefined {
  const picture = storedPicture(store.fileOf(name));
  return picture && { picture, origin: store.index(familyOf(name)).origins[name] };
}

/** Rewrites the selected goldens, and returns a line for each file that changed. */
export async function updateGoldens(selectors: string[], store: GoldenStore): Promise<string[]> {
  const changes: string[] = [];
  const made = new Map<string, Golden>();
  for (const [key, job] of jobsByGolden(selectors)) {
    if (siblingGolden(job)) changes.push(...storeSibling(key, await makeGolden(job)));
    else made.set(key, await makeGolden(job));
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
