// A case is of use only on a device that runs it, passes it, and would be blamed for a wrong texel in it.
import { findRule } from '../../suite/case/rules';
import type { Job } from '../../suite/catalogue/job';
import { allowanceOf, reasonToSkip } from '../../suite/judge/grounds';
import { fitToDevice } from '../../suite/route/device/fit';
import { Baseline, shippedBaseline } from '../../suite/runner/expectations/baseline';
import { isFailure } from '../../suite/runner/results';
import { prepareStack } from '../../suite/stack/stack';
import type { Prepared } from '../../suite/worker/prepare';
import { capabilitiesOf } from '../fuzz/device';

export interface Device {
  name: string;
  /** How much its coverage counts. */
  share: number;
  runs(job: Job, prepared: Prepared): boolean;
  isTestedBy(job: Job, prepared: Prepared): boolean;
}

const restsOnOpenRule = (job: Job): boolean => job.case.rules.some((id) => findRule(id)?.grade === 'C');

/** The device as it is, and as it would be without its known bugs. */
async function bundled(name: string, share: number, shareWithoutBugs = 0): Promise<Device[]> {
  const device = capabilitiesOf(await prepareStack({ driver: name }));
  const file = shippedBaseline(name);
  const baseline = file ? Baseline.read(file) : new Baseline();
  const runs: Device['runs'] = (job, prepared) =>
    'plan' in fitToDevice(prepared.draft, device) && !reasonToSkip(job, prepared, device);
  const judges: Device['isTestedBy'] = (job, prepared) => !restsOnOpenRule(job) && runs(job, prepared);
  const asItIs: Device = {
    name,
    share,
    runs,
    isTestedBy: (job, prepared) =>
      !isFailure(baseline.find(job.name)?.status ?? 'pass') &&
      judges(job, prepared) &&
      allowanceOf(job, prepared.scenario, device.identity).rules.length === 0,
  };
  const mended = { name: `${name} with no bug`, share: shareWithoutBugs, runs, isTestedBy: judges };
  return shareWithoutBugs > 0 ? [asItIs, mended] : [asItIs];
}

/** Lavapipe stands for a driver with most optional features, and SwiftShader for one with few. Neither draws here. */
export async function bundledAndIdealDevices(): Promise<Device[]> {
  return [
    ...(await bundled('lavapipe', 0.55, 0.35)),
    ...(await bundled('swiftshader', 0.05)),
    {
      name: 'a device with every feature and no bug',
      share: 0.05,
      runs: () => true,
      isTestedBy: (job) => !restsOnOpenRule(job),
    },
  ];
}
