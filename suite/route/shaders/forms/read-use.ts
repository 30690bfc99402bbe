// What a value goes through once it is read. Each leaves it as it was.
import { NEVER, useSubgroups, type Forms } from './form';

export const readUse: Forms<'readUse'> = {
  /** Helper invocations must read too. What they get is not promised, so the result is never taken. */
  derivative({ reads }) {
    for (const { type, after } of reads)
      after.push(`${type} slope = ${type}(fwidth(vec4(value))); if (${NEVER}) value = slope;`);
  },
  /** To the neighbour and back, which may be a helper invocation. One that has been discarded could not return it. */
  quad(program) {
    for (const { type, after } of program.reads) {
      useSubgroups(program, 'quad');
      after.push(`${type} back = subgroupQuadSwapDiagonal(subgroupQuadSwapDiagonal(value));`);
      after.push(program.draw.discard || program.draw.perSample ? `if (${NEVER}) value = back;` : 'value = back;');
    }
  },
  shuffle(program) {
    for (const { after } of program.reads) {
      useSubgroups(program, 'shuffle');
      after.push('value = subgroupShuffle(value, gl_SubgroupInvocationID + zero);');
    }
  },
  local_array({ reads }) {
    for (const { type, after } of reads)
      after.push(`${type} kept[4]; kept[position & 3u] = value; value = kept[(position & 3u) + zero];`);
  },
  /** A compiler that takes the type of a read from its use gets the wrong one. */
  bitcast({ reads }) {
    for (const { type, after } of reads) {
      const other = type === 'uvec4' ? 'ivec4' : 'uvec4';
      after.push(
        type === 'vec4'
          ? 'value = uintBitsToFloat(floatBitsToUint(value) ^ zero);'
          : `value = ${type}(${other}(value) ^ ${other}(zero));`,
      );
    }
  },
};
