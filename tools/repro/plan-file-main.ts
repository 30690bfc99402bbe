// The child process of writePlanFile.
import { hash } from 'node:crypto';
import { appendFileSync, existsSync } from 'node:fs';
import path from 'node:path';
import { writeWhole } from '../../suite/common/files';
import { answerParent } from '../../suite/stack/child';
import { openExecutor } from '../../suite/executor/executor';
import { fitToDevice } from '../../suite/route/device/fit';
import { prepare } from '../../suite/worker/prepare';
import { substituted, substitutesFor } from '../../suite/worker/substitutes';
import type { PlanFileRequest, PlanFileSummary, StoredPlan } from './plan-file';

/** A blob is named by its contents, so that plans share it. */
function storeBlob(folder: string, bytes: Uint8Array, isSpirv: boolean): string {
  const name = `blobs/${hash('sha1', bytes)}.${isSpirv ? 'spv' : 'bin'}`;
  if (!existsSync(path.join(folder, name))) writeWhole(path.join(folder, name), bytes);
  return name;
}

async function writePlans({ jobs, stack, file }: PlanFileRequest): Promise<PlanFileSummary> {
  const executor = await openExecutor(stack);
  const summary: PlanFileSummary = { written: 0, skipped: {} };
  writeWhole(file, '');
  for (const job of jobs) {
    const prepared = prepare(job, stack.checks);
    const other = substituted(
      job,
      await executor.consult((device) => substitutesFor(job, prepared, device)),
      stack.checks,
    );
    const { draft } = other?.prepared ?? prepared;
    const fitted = await executor.consult((device) => fitToDevice(draft, device));
    if ('unmet' in fitted) {
      summary.skipped[job.name] = fitted.unmet;
      continue;
    }
    const plan: StoredPlan = { name: job.name, substitutes: other?.substitutes, ...fitted.plan, blobs: {} };
    for (const [name, bytes] of Object.entries(fitted.plan.blobs))
      plan.blobs[name] = storeBlob(path.dirname(file), bytes, name in draft.sources);
    appendFileSync(file, `${JSON.stringify(plan)}\n`);
    summary.written++;
  }
  return summary;
}

answerParent(writePlans);
