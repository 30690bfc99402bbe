export const HEADER_WORDS = 5;
const OP_DECORATE = 71;
const INPUT_ATTACHMENT_INDEX = 43;

interface Decoration {
  start: number;
  target: number;
  value: number;
}

/** A copy. */
export function wordsOf(spirv: Uint8Array): Uint32Array {
  return new Uint32Array(new Uint8Array(spirv).buffer);
}

/** Where each instruction starts. Its first word holds its length in the upper half, and its opcode in the lower. */
export function instructionStarts(words: Uint32Array): number[] {
  const starts: number[] = [];
  for (let start = HEADER_WORDS; start < words.length; start += Math.max(words[start] >>> 16, 1)) starts.push(start);
  return starts;
}

function decorations(words: Uint32Array, kind: number): Decoration[] {
  return instructionStarts(words)
    .filter((start) => (words[start] & 0xffff) === OP_DECORATE && words[start + 2] === kind)
    .map((start) => ({ start, target: words[start + 1], value: words[start + 3] }));
}

/** GLSL insists on an index for every subpass input. This one stands for none, and is taken out of the SPIR-V. */
export const NO_INDEX = 254;

export function withoutPlaceholderIndices(spirv: Uint8Array): Uint8Array {
  const words = wordsOf(spirv);
  const dropped = decorations(words, INPUT_ATTACHMENT_INDEX).filter(({ value }) => value === NO_INDEX);
  if (dropped.length === 0) return spirv;
  return new Uint8Array(words.filter((_, at) => !dropped.some(({ start }) => at >= start && at < start + 4)).buffer);
}
