import type { Case } from '../../../suite/case/case';
import { validateCase } from '../../../suite/scenario/validate';
import { plain } from '../data';
import type { CaseFilter } from '../case-filter';
import { labelled } from '../labels';
import { unlessRefused } from '../../../suite/case/case-error';
import { withoutKindsOfField, withPlainerFields } from './fields';
import { withFarFewerSteps, withFewerPixels, withFewerShapes } from './size';
import { withFewerTargets, withIdentityMaps, withoutSteps, withoutStorage, withoutViewFormats } from './structure';

/** The boldest come first. Each yields only cases that are simpler than the one it is given. */
const SIMPLIFIERS = [
  withFewerPixels,
  withFarFewerSteps,
  withFewerShapes,
  withoutSteps,
  withoutKindsOfField,
  withFewerTargets,
  withIdentityMaps,
  withoutViewFormats,
  withPlainerFields,
  withoutStorage,
];

/** Simplifies a case until no single change leaves it valid and still failing, or until the runs are used up. */
export async function shrink(
  original: Case,
  caseFilter: CaseFilter,
  stillFails: (candidate: Case) => Promise<boolean>,
  mostRuns: number,
): Promise<Case> {
  const tried = new Set([JSON.stringify(original)]);
  let smallest = original;
  let runs = 0;

  const adopts = async (proposal: Case): Promise<boolean> => {
    const text = JSON.stringify(proposal);
    if (tried.has(text) || runs >= mostRuns) return false;
    tried.add(text);
    // Parsing drops the fields that a simplifier left undefined.
    const parsed: Case = JSON.parse(text);
    if (!unlessRefused(() => validateCase(parsed)) || !caseFilter.admits(parsed)) return false;
    runs++;
    const candidate = plain(labelled(parsed));
    if (!(await stillFails(candidate))) return false;
    smallest = candidate;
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
  return smallest;
}
