// The 4× cases again at the other sample counts, for which a tiler has other tile sizes and other layouts of samples.
import type { Case } from '../../suite/case/case';
import * as ordered from '../ordered/ordered';
import * as alphaToCoverage from '../remap/alpha-to-coverage';
import * as locations from '../remap/locations';
import { quick } from '../support/sweeps';
import * as suspend from '../suspend/suspend';
import * as multisample from './multisample';

const SWEEPS = [multisample, ordered, alphaToCoverage, locations, suspend].flatMap((file) => Object.values(file));

/** A case that names its count belongs to a sweep over the counts already. */
function isOnlyAtFour({ name, attachments }: Case): boolean {
  return !/samples_\d/.test(name) && Object.values(attachments).some(({ samples }) => samples === 4);
}

export const otherCounts = quick('multisample.count', function* (): Generator<Case> {
  const originals = SWEEPS.flatMap((sweep) => (sweep.tier === 'quick' ? [...sweep.cases()] : [])).filter(isOnlyAtFour);
  for (const samples of [2, 8, 16] as const) {
    for (const original of originals) {
      const attachments = Object.entries(original.attachments).map(([name, spec]) => [
        name,
        spec.samples === 4 ? { ...spec, samples } : spec,
      ]);
      yield {
        ...original,
        name: `samples_${samples}.${original.name.replace(/^multisample\./, '')}`,
        routes: ['dynamic'],
        golden: 'model',
        attachments: Object.fromEntries(attachments),
      };
    }
  }
});
