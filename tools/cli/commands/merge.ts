import { describeDevice } from '../../../suite/report/summary';
import { mergeShards } from '../../../suite/runner/merge';
import { exitStatusOf, publish } from '../conclude';

export function merge(folders: string[], { out }: { out: string }): number {
  const results = mergeShards(folders, out);
  console.log(describeDevice(results));
  publish(results, out);
  return exitStatusOf(results);
}
