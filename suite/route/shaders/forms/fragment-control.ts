// How a shader discards, and what it says about coverage and depth. Drivers choose the time of the tests by these.
import { writesDepthOrStencil } from '../../wiring';
import type { Program } from '../program';
import { NEVER, type Form, type Forms } from './form';

/** A draw that discards nothing gets the statement too, on a condition that never holds. */
function discarding(statement: string, extension?: string): Form {
  return (program) => {
    if (extension) program.extensions.add(extension);
    program.discard = program.discard?.replace('discard', statement) ?? `if (${NEVER}) ${statement};`;
  };
}

function canTestEarly({ draw, reads }: Program): boolean {
  const decidesTests = draw.discard || draw.alphaToCoverage || draw.depth?.value === 'hash';
  const seesTests = writesDepthOrStencil(draw) && reads.some(({ input }) => input.format.aspect !== 'color');
  // VUID 06591.
  const ordersTests = draw.ordered?.some((aspect) => aspect !== 'color');
  return !decidesTests && !seesTests && !ordersTests && draw.storageWrites.length === 0;
}

export const fragmentControl: Forms<'fragmentControl'> = {
  kill: discarding('discard'),
  late_kill(program) {
    discarding('discard')(program);
    if (!program.discard || program.draw.storageWrites.length > 0) return;
    program.end.push(program.discard);
    program.discard = undefined;
  },
  demote: discarding('demote', 'GL_EXT_demote_to_helper_invocation'),
  terminate: discarding('terminateInvocation', 'GL_EXT_terminate_invocation'),
  early_tests(program) {
    if (canTestEarly(program)) program.declarations.push('layout(early_fragment_tests) in;');
  },
  sample_mask: ({ end }) => void end.push('gl_SampleMask[0] = int(~zero);'),
  /** With several samples, each has a depth of its own, which one FragDepth would replace. */
  same_depth({ pass, draw, end }) {
    if (pass.samples === 1 && draw.depth?.value !== 'hash') end.push('gl_FragDepth = gl_FragCoord.z;');
  },
};
