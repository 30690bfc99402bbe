import { jobsOf, type Job } from '../catalogue/job';
import { CannotRun } from '../common/errors';
import type { Pool } from './pool/pool';

const DRAWN = [51, 102, 153, 204];

/** One colour, in a render pass object, so that no bug of local read can spoil it. */
export const PLAIN_DRAW: Job = jobsOf({
  name: 'self_check.plain_draw',
  description: 'Fills an image with one colour.',
  rules: [],
  routes: ['subpass'],
  golden: 'model',
  attachments: { a: {} },
  steps: [
    { op: 'begin', color: ['a'], clearValues: { a: [1, 2, 3, 4] } },
    { op: 'draw', writes: [{ location: 0, value: DRAWN }] },
    { op: 'end' },
  ],
})[0];

/** Throws CannotRun if the driver draws nothing. A draw that goes wrong in any other way is for the cases to report. */
export async function requireDrawing(pool: Pool): Promise<void> {
  const [mismatch] = (await pool.run(PLAIN_DRAW)).verdict.mismatches ?? [];
  if (!mismatch || mismatch.differing < mismatch.width * mismatch.height) return;
  if (mismatch.first.actual.some((value) => DRAWN.includes(value))) return;
  throw new CannotRun(
    `${pool.device.name} draws nothing: even a plain draw leaves no trace. Add --no-pixels to judge all but the pictures.`,
  );
}
