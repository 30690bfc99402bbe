import { describeDevice } from '../../../suite/report/summary';
import { mergeShards } from '../../../suite/runner/merge';
import { claimFolder, exitStatusOf, publish } from '../conclude';

export function merge(folders: string[], { out }: { out: string }): number {
  claimFolder(out);
  const results = mergeShards(folders, out);
  console.log(describeDevice(results));
  publish(results, out);
  return exitStatusOf(results);
}
