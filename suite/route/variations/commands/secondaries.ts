// Reads the calls that begin secondary command buffers.
import type { Call, Struct } from '../../../plan/plan';

/** The inheritance of a secondary that this call begins, if it does. */
export function inheritanceIn({ fn, args }: Call): Struct | undefined {
  return fn === 'vkBeginCommandBuffer' ? ((args.pBeginInfo as Struct).pInheritanceInfo as Struct) : undefined;
}

export function continuesPass({ args }: Call): boolean {
  return String((args.pBeginInfo as Struct).flags).includes('RENDER_PASS_CONTINUE');
}
