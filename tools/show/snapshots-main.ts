// A process in which a device draws the snapshots of a case that the model cannot.
import type { Job } from '../../suite/catalogue/job';
import { CannotRun } from '../../suite/common/errors';
import { openExecutor } from '../../suite/executor/executor';
import { undefinedTexels } from '../../suite/model/undefined-texels';
import { answerParent } from '../../suite/stack/child';
import type { Stack } from '../../suite/stack/stack';
import { readyDrawing } from '../../suite/worker/own/drawing';
import { prepare } from '../../suite/worker/prepare';
import { snapshotsOf, type Snapshots } from './snapshots';

export interface SnapshotRequest {
  job: Job;
  stack: Stack;
}

answerParent(async ({ job, stack }: SnapshotRequest): Promise<Snapshots> => {
  const executor = await openExecutor(stack);
  const snapshots = await snapshotsOf(job, async (cut) => {
    const prepared = prepare(cut);
    const unknown = undefinedTexels(prepared.scenario);
    const ready = await readyDrawing(executor, prepared);
    if ('unmet' in ready) throw new CannotRun(`the device lacks ${ready.unmet.join(', ')}.`);
    const { execution, planes } = await ready.draw();
    if (planes.length === 0) throw new CannotRun(execution.error ?? execution.messages[0]?.text ?? execution.outcome);
    return planes.map((plane, place) => ({ ...plane, slack: unknown[place]?.slack ?? plane.slack }));
  });
  await executor.close();
  return snapshots;
});
