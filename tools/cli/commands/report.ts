import { describeDevice } from '../../../suite/report/summary';
import { readResults } from '../../../suite/runner/store';
import { publish } from '../conclude';

export function report(folder: string, { compare }: { compare?: string }): number {
  const results = readResults(folder);
  const earlier = compare === undefined ? undefined : readResults(compare);
  console.log(describeDevice(results));
  publish(results, folder, earlier);
  return 0;
}
