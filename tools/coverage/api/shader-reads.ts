// How a SPIR-V module reads locally. The numbers are those of the SPIR-V specification.
import { instructionStarts, wordsOf } from '../../../suite/shader/spirv';

const OP = { executionMode: 16, capability: 17, typeImage: 25, imageRead: 98 };
const DIM_SUBPASS_DATA = 6;

/** VK_EXT_shader_tile_image has no command and no structure, so its items are these capabilities and execution modes. */
export const TILE_IMAGE_ITEMS: Record<number, string> = {
  4166: 'TileImageColorReadAccessEXT',
  4167: 'TileImageDepthReadAccessEXT',
  4168: 'TileImageStencilReadAccessEXT',
  4169: 'NonCoherentColorAttachmentReadEXT',
  4170: 'NonCoherentDepthAttachmentReadEXT',
  4171: 'NonCoherentStencilAttachmentReadEXT',
};

export interface ShaderReads {
  /** From a subpass input or a tile image. */
  readsLocally: boolean;
  tileImageItems: string[];
}

const known = new WeakMap<Uint8Array, ShaderReads>();

export function readsOf(spirv: Uint8Array): ShaderReads {
  const earlier = known.get(spirv);
  if (earlier) return earlier;
  const words = wordsOf(spirv);
  const starts = instructionStarts(words);
  const operands = (opcode: number, place: number): number[] =>
    starts.filter((at) => (words[at] & 0xffff) === opcode).map((at) => words[at + place]);
  const tileImageItems = [...operands(OP.capability, 1), ...operands(OP.executionMode, 2)].flatMap(
    (number) => TILE_IMAGE_ITEMS[number] ?? [],
  );
  const readsInput = operands(OP.typeImage, 3).includes(DIM_SUBPASS_DATA) && operands(OP.imageRead, 1).length > 0;
  const reads = { readsLocally: readsInput || tileImageItems.length > 0, tileImageItems };
  known.set(spirv, reads);
  return reads;
}
