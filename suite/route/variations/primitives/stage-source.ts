// Reads and replaces the GLSL behind the stages of a pipeline.
import type { Struct } from '../../../plan/plan';
import { bits } from '../../../plan/spelling';
import { listOf } from '../../../plan/structs';
import type { ShaderStage } from '../../draft';
import { glslLines } from '../../shaders/vertex';
import type { PlanEditor } from '../plan-editor';

export function stageBit(stage: ShaderStage): string {
  return String(bits('SHADER_STAGE', [stage === 'task' || stage === 'mesh' ? `${stage}_ext` : stage]));
}

export function stageOf({ pStages }: Struct, stage: ShaderStage): Struct | undefined {
  return listOf(pStages).find((info) => info.stage === stageBit(stage));
}

export function createStage(plan: PlanEditor, stage: ShaderStage, glsl: string): Struct {
  const pCreateInfo = { pCode: `#${plan.builder.shader(stage, glsl)}` };
  return {
    stage: stageBit(stage),
    module: plan.create('module', 'vkCreateShaderModule', { pCreateInfo }),
    pName: 'main',
  };
}

export function vertexGlslOf(plan: PlanEditor, pipeline: Struct): string {
  const { pCode } = plan.infoOf(stageOf(pipeline, 'vertex')?.module);
  return plan.builder.sources[String(pCode).slice(1)].glsl;
}

/** Adds statements to the end of a pipeline's generated vertex shader. */
export function withMoreStatements(
  plan: PlanEditor,
  pipeline: Struct,
  statements: string[],
  declaration?: string,
): void {
  const body = glslLines(...statements.map((statement) => `  ${statement}`), '}');
  const glsl = vertexGlslOf(plan, pipeline)
    .replace(/}\s*$/, body)
    .replace('void main()', (main) => (declaration ? `${declaration}\n${main}` : main));
  listOf(pipeline.pStages)[0] = createStage(plan, 'vertex', glsl);
}
