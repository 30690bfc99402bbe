import { describeDevice } from '../../../suite/report/summary';
import { readResults } from '../../../suite/runner/stored/store';
import { withCauses } from '../../../suite/runner/with-causes';
import { publish } from '../conclude';

export function report(folder: string, { compare, verbose }: { compare?: string; verbose?: boolean }): number {
  const results = readResults(folder);
  const earlier = compare === undefined ? undefined : readResults(compare);
  console.log(describeDevice(results));
  publish(results.causes ? results : withCauses(results, folder), folder, { earlier, verbose });
  return 0;
}
