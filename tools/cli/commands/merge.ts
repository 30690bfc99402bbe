import { describeDevice } from '../../../suite/report/summary';
import { mergeShards } from '../../../suite/runner/stored/merge';
import { claimFolder, exitStatusOf, publish } from '../conclude';

export function merge(folders: string[], { out, verbose }: { out: string; verbose?: boolean }): number {
  claimFolder(out);
  const results = mergeShards(folders, out);
  console.log(describeDevice(results));
  publish(results, out, { verbose });
  return exitStatusOf(results);
}
