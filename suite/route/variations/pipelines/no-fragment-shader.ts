import { listOf } from '../../../plan/structs';
import type { Draw } from '../../../scenario/scenario';
import { pipelinesWhoseDraws } from '../draws';
import { stageBit } from '../primitives/stage-source';
import { variation } from '../variation';
import { dropUnusedPipelines } from './rebind';

function needsShader({ glsl, writes, storageWrites, discard, depth, mask, blend }: Draw): boolean {
  // With no shader, an attachment that is not masked gets undefined values.
  return !!(glsl ?? mask ?? blend) || writes.length + storageWrites.length > 0 || !!discard || depth?.value === 'hash';
}

export const noFragmentShader = variation('noFragmentShader', (plan) => {
  const pipelines = pipelinesWhoseDraws(plan, ({ draw }) => !needsShader(draw));
  if (pipelines.length === 0)
    plan.refuse('Every draw needs its fragment shader. Add one that writes only depth or stencil.');
  for (const pipeline of pipelines)
    pipeline.pStages = listOf(pipeline.pStages).filter(({ stage }) => stage !== stageBit('fragment'));
  dropUnusedPipelines(plan);
});
