import { selectCases } from '../../suite/catalogue/catalogue';
import type { Job } from '../../suite/catalogue/job';
import { viewOf } from '../../suite/model/view';
import { prepare } from '../../suite/worker/prepare';
import { evidenceOf } from '../coverage/coverage';
import type { Candidate, Problem } from './choose';
import { costOf, totalCost } from './cost';
import type { Device } from './devices';
import { Features } from './features';

export const MOST_CASES = 300;
/** Of the quick tier's cost. At a twentieth, a fifth of the features on fast paths go uncovered; at this, a tenth. */
const SHARE_OF_COST = 0.07;

/** Every route and rule. A rule must also be tried on each device that any case can try it on. */
function dutiesOf(job: Job, tested: Device[]): string[] {
  const { rules, invalid } = job.case;
  const evidence = invalid ? undefined : evidenceOf({ ...job.case, name: job.name });
  const places = evidence ? ['cited', evidence, ...tested.map((device) => device.name)] : ['cited'];
  return [job.route, ...rules.flatMap((rule) => places.map((place) => `${rule} ${place}`))];
}

/** Plans every case of the quick tier. */
export function problemFor(devices: Device[]): Problem {
  const features = new Features();
  const candidates = Array.from(selectCases([], 'quick'), (entry): Candidate => {
    const job = entry.make();
    const prepared = prepare(job);
    const view = viewOf(job.case, prepared.scenario, job.route);
    const tested = devices.filter((device) => device.isTestedBy(job, prepared));
    return {
      name: job.name,
      cost: costOf(view, prepared.draft),
      duties: dutiesOf(job, tested),
      features: features.of(job, view, prepared.draft),
      devices: tested.map((device) => devices.indexOf(device)),
    };
  });
  return {
    candidates,
    worths: features.worths(),
    shares: devices.map(({ share }) => share),
    mostCases: MOST_CASES,
    mostCost: SHARE_OF_COST * totalCost(candidates),
  };
}
