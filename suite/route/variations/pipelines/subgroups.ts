import type { Struct } from '../../../plan/plan';
import { bits } from '../../../plan/spelling';
import { addFlags, chain, listOf } from '../../../plan/structs';
import type { PlanEditor } from '../plan-editor';
import { createStage, stageOf } from '../primitives/stage-source';
import { variation } from '../variation';

/** A multiple of every subgroup size, and a workgroup that every device with mesh shaders allows. */
const WHOLE_SUBGROUPS = 128;

/** The first invocation still does all the work. */
function fillSubgroups(plan: PlanEditor, mesh: Struct): void {
  const { glsl } = plan.builder.sources[String(plan.infoOf(mesh.module).pCode).slice(1)];
  const widened = glsl
    .replace('local_size_x = 1)', `local_size_x = ${WHOLE_SUBGROUPS})`)
    .replace(/SetMeshOutputsEXT.*/, '$&\n  if (gl_LocalInvocationIndex > 0) return;');
  Object.assign(mesh, createStage(plan, 'mesh', widened));
  addFlags(mesh, 'flags', bits('PIPELINE_SHADER_STAGE_CREATE', ['require_full_subgroups']));
}

export const subgroups = variation('subgroups', (plan, kind) => {
  if (kind === 'full' && !plan.build.stages?.includes('mesh'))
    plan.refuse('Of the graphics stages, only mesh and task shaders can ask for full subgroups. Add `stages`.');
  for (const pipeline of plan.graphicsPipelines()) {
    const [mesh, fragment] = [stageOf(pipeline, 'mesh'), stageOf(pipeline, 'fragment')];
    if (kind === 'varying') {
      for (const stage of listOf(pipeline.pStages))
        addFlags(stage, 'flags', bits('PIPELINE_SHADER_STAGE_CREATE', ['allow_varying_subgroup_size']));
    } else if (kind === 'full') {
      if (mesh) fillSubgroups(plan, mesh);
    } else if (fragment) {
      const requiredSubgroupSize = Number(kind.slice('size_'.length));
      chain(fragment, { type: 'VkPipelineShaderStageRequiredSubgroupSizeCreateInfo', requiredSubgroupSize });
    }
  }
});
