import { listOf } from '../../../plan/structs';
import { hasOwnGlsl } from '../../../scenario/scenario';
import { infoIn } from '../plan-editor';
import type { Variation } from '../variation';

/** Gives each stage the entry point and the specialization constants that its shader asks for. */
export const stageSettings: Variation = {
  field: ['build'],
  isWanted(scenario) {
    const { shaderEntry, inputArrays, inputIndex, readFlow } = scenario.build;
    return !!(shaderEntry ?? inputArrays ?? inputIndex ?? readFlow) || hasOwnGlsl(scenario);
  },
  apply(plan) {
    for (const stage of plan.callsOf('vkCreateGraphicsPipelines').flatMap((call) => listOf(infoIn(call).pStages))) {
      const blob = String(plan.infoOf(stage.module).pCode).slice(1);
      const { entryPoint = 'main', specialization = [] } = plan.builder.sources[blob];
      stage.pName = entryPoint;
      if (specialization.length === 0) continue;
      const pData: number[] = [];
      const pMapEntries = specialization.map(({ id, bytes }) => {
        const words = new Uint32Array(Math.ceil(bytes.length / 4));
        new Uint8Array(words.buffer).set(bytes);
        return { constantID: id, offset: 4 * (pData.push(...words) - words.length), size: bytes.length };
      });
      stage.pSpecializationInfo = { pMapEntries, dataSize: 4 * pData.length, pData };
    }
  },
};
