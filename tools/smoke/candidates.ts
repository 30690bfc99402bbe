import { selectCases } from '../../suite/catalogue/catalogue';
import type { Job } from '../../suite/catalogue/job';
import { viewOf } from '../../suite/model/view';
import { prepare } from '../../suite/worker/prepare';
import { evidenceOf } from '../coverage/coverage';
import type { Candidate, Problem } from './choose';
import { costOf, totalCost } from './cost';
import type { Device } from './devices';
import { holding } from './facts';
import { Features, isAboutLayer } from './features';
import { workOf } from './work';

export const MOST_CASES = 300;
/** Of the estimated cost of the quick tier. docs/smoke.md has the measured share. */
const SHARE_OF_COST = { cold: 0.125, warm: 0.095 };

/** Sweeps that are made for this tier. Much of their worth is in the order of their steps, which features hardly see. */
const DENSE = ['combination.walk.', 'combination.pack.', 'application.dense.', 'application.every_clear.'];

/**
 * Every dense case, route and rule. A rule must also be tried on each device that any case can try it on, and where
 * there is a choice, by a case that is about the driver.
 */
function dutiesOf(job: Job, tested: Device[]): string[] {
  const { name, rules, invalid } = job.case;
  const evidence = invalid ? undefined : evidenceOf({ ...job.case, name: job.name });
  const devices = evidence ? tested.map((device) => device.name) : [];
  const shownOn = isAboutLayer(job) ? [] : devices.map((device) => `shown on ${device}`);
  const places = holding('cited', !invalid && 'valid', evidence === 'drawn' && evidence, ...devices, ...shownOn);
  const own = DENSE.some((start) => name.startsWith(start)) ? [job.name] : [];
  return [job.route, ...own, ...rules.flatMap((rule) => places.map((place) => `${rule} ${place}`))];
}

/** Plans every case of the quick tier. Time is counted on the first device. */
export function problemFor(devices: Device[]): Problem {
  const features = new Features();
  const candidates = Array.from(selectCases([], 'quick'), (entry): Candidate => {
    const job = entry.make();
    const prepared = prepare(job);
    const view = viewOf(job.case, prepared.scenario, job.route);
    const tested = devices.filter((device) => device.isTestedBy(job, prepared));
    return {
      name: job.name,
      cost: costOf(workOf(job.case, view, prepared.draft, devices[0].runs(job, prepared))),
      duties: dutiesOf(job, tested),
      features: features.of(job, view, prepared.draft),
      devices: tested.map((device) => devices.indexOf(device)),
    };
  });
  const { cold, warm } = totalCost(candidates);
  return {
    candidates,
    worths: features.worths(),
    shares: devices.map(({ share }) => share),
    mostCases: MOST_CASES,
    mostCost: { cold: SHARE_OF_COST.cold * cold, warm: SHARE_OF_COST.warm * warm },
  };
}
