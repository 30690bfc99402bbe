// Scores cases against faults.
import type { Job } from '../../suite/catalogue/job';
import { plural } from '../../suite/report/text';
import { labelOf, type Fault } from './catalogue';
import { candidatesFor, searchForCatch, withoutKnownFailures, type SearchResult } from './search';
import type { DriverPools } from './driver-pools';
import { surveyFaults, withSurveyor } from './survey';

/** What a faulty driver reports too, so that every rule binds it. */
const SOUND_PROFILE = 'newest_patch';

function describeSearch(fault: Fault, { catcher, hasLayerGap, tried }: SearchResult): string {
  const survival = fault.mechanism && tried === 0 ? 'NEVER FIRED' : 'SURVIVED';
  const verdict = catcher
    ? `${hasLayerGap ? 'warn' : 'pass'}->fail  ${catcher.name}`
    : survival.padEnd(12) + fault.description;
  return `${labelOf(fault)}${verdict} (${fault.driver}, ${tried} tried)`;
}

/** Prints a line for each fault, and the total. Gives whether all were caught. */
export async function score(pools: DriverPools, faults: Fault[], jobs: Job[], mostTries?: number): Promise<boolean> {
  const searches: SearchResult[] = [];
  const report = (fault: Fault, result: SearchResult): void => {
    console.log(describeSearch(fault, result));
    searches.push(result);
  };
  for (const fault of faults.filter(({ mechanism }) => !mechanism)) {
    const { name, driver } = fault;
    const candidates = candidatesFor(fault, jobs).slice(0, mostTries);
    report(
      fault,
      await pools.under(driver, name, (faulty) =>
        searchForCatch(candidates, faulty, pools.bare(driver, SOUND_PROFILE)),
      ),
    );
  }
  const ofHardware = faults.filter(({ mechanism }) => mechanism);
  for (const driver of new Set(ofHardware.map((fault) => fault.driver))) {
    const names = ofHardware.filter((fault) => fault.driver === driver).map(({ name }) => name);
    await withSurveyor(pools, driver, async (surveyor) => {
      for await (const [name, result] of surveyFaults(names, withoutKnownFailures(driver, jobs), surveyor, mostTries))
        report(ofHardware.filter((fault) => fault.name === name)[0], result);
    });
  }
  const caught = searches.filter(({ catcher }) => catcher).length;
  const withGaps = searches.filter(({ hasLayerGap }) => hasLayerGap).length;
  const note = withGaps > 0 ? `, ${withGaps} of them by a case that warns of a gap in the validation layer` : '';
  console.log(`\n${caught} of ${plural(faults.length, 'fault')} caught${note}.`);
  return caught === faults.length;
}
