import { hasOwnShaders } from '../../../suite/catalogue/job';
import { jsonCopy } from '../../../suite/common/json';
import type { Case } from '../../../suite/index';
import { validateCase } from '../../../suite/scenario/validate';
import type { CaseFilter } from '../case-filter';
import { labelled } from '../labels';
import { unlessRefused } from '../../../suite/case/case-error';
import { withoutKindsOfField, withPlainerBuild, withPlainerFields } from './fields';
import { withFarFewerSteps, withFewerPixels, withFewerShapes } from './size';
import { withoutStepNumbers, withStepNumbers } from './step-numbers';
import { withFewerTargets, withIdentityMaps, withoutSteps, withoutStorage, withoutViewFormats } from './structure';

/** The boldest come first. Each yields only cases that are simpler than the one it is given. */
const SIMPLIFIERS = [
  withFewerPixels,
  withFarFewerSteps,
  withFewerShapes,
  withPlainerBuild,
  withoutKindsOfField,
  withoutSteps,
  withFewerTargets,
  withIdentityMaps,
  withoutViewFormats,
  withPlainerFields,
  withoutStorage,
];

/** The model judges the case or, while it has shaders of its own, another route does. */
export function withoutGolden(testCase: Case): Case {
  return hasOwnShaders(testCase)
    ? { ...testCase, golden: undefined }
    : { ...testCase, golden: 'model', tolerance: undefined };
}

/** Simplifies a case until no single change leaves it valid and still failing, or until the runs are used up. */
export async function shrink(
  original: Case,
  caseFilter: Pick<CaseFilter, 'admits'>,
  stillFails: (candidate: Case) => Promise<boolean>,
  mostRuns: number,
): Promise<Case> {
  const tried = new Set([JSON.stringify(original)]);
  let smallest = withStepNumbers(original);
  let result = original;
  let runs = 0;

  const adopts = async (proposal: Case): Promise<boolean> => {
    const parsed = runs < mostRuns ? withoutStepNumbers(withoutGolden(proposal)) : undefined;
    const text = JSON.stringify(parsed);
    if (!parsed || tried.has(text)) return false;
    tried.add(text);
    if (!unlessRefused(() => validateCase(parsed)) || !caseFilter.admits(parsed)) return false;
    runs++;
    // The steps do not show what a mistake or a case's own shaders test.
    const candidate = parsed.invalid || parsed.query || hasOwnShaders(parsed) ? parsed : jsonCopy(labelled(parsed));
    if (!(await stillFails(candidate))) return false;
    [smallest, result] = [jsonCopy(withoutGolden(proposal)), candidate];
    return true;
  };

  for (let before: Case | undefined; before !== smallest;) {
    before = smallest;
    for (const simplify of SIMPLIFIERS) {
      let proposals = [...simplify(smallest)];
      // After a success, go on from the same place: the proposals before it have just been refused in another form.
      for (let next = 0; next < proposals.length;) {
        if (await adopts(proposals[next])) proposals = [...simplify(smallest)];
        else next++;
      }
    }
  }
  return result;
}
