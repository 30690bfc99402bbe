// The model cannot see a valid case's extra calls and device terms. They are held to what the layer checks in full.
import type { Case } from '../../case/case';
import { CaseError } from '../../case/case-error';
import type { Needs } from '../../plan/needs';
import type { Value } from '../../plan/plan';

const ALLOWED_CALL =
  /^vk(Create(Event|Image|ImageView|Framebuffer|RenderPass2?|DescriptorSetLayout|PipelineLayout)|SetEvent|(TransitionImageLayout|WriteResourceDescriptors)EXT|Cmd((Set|Reset)Event|WaitEvents|(Begin|End)RenderPass)2?)$/;

function transfersOwnership(value: Value | undefined): boolean {
  if (typeof value !== 'object' || value === null) return false;
  const differs = !Array.isArray(value) && value.srcQueueFamilyIndex !== value.dstQueueFamilyIndex;
  return differs || Object.values(value).some(transfersOwnership);
}

function checkExtraCalls({ extraCalls = [] }: Case): void {
  extraCalls.forEach(({ insert }, group) =>
    insert.forEach(({ fn, args }, place) => {
      const path = ['extraCalls', group, 'insert', place];
      if (!ALLOWED_CALL.test(fn))
        throw new CaseError(path, `${fn} cannot be an extra call. Use a step, or \`invalid\`.`);
      if (transfersOwnership(args))
        throw new CaseError(path, 'A case has one queue family (VUID 01182). Make the two indices equal.');
    }),
  );
}

function checkFeaturesOff({ device, steps }: Case, needs: Needs): void {
  const mapsInputs = steps.some((step) => step.op === 'inputs' || (step.op === 'draw' && step.pipelineInputs));
  device?.without?.forEach((name, place) => {
    // Every dynamic pass asks for local read. The layer knows which uses need it, but for input maps (09520, 09521).
    const isUsed = name === 'dynamicRenderingLocalRead' ? mapsInputs : needs.features.has(name);
    if (isUsed) throw new CaseError(['device', 'without', place], `The steps need ${name}. Leave it on.`);
  });
}

export function checkExtras(twin: Case, needs: Needs): void {
  checkExtraCalls(twin);
  checkFeaturesOff(twin, needs);
}
