import { bitsOfFloat } from '../../formats/codes';
import type { ScalarType } from '../../shader/data-types';
import { PLACEMENT_WORD } from '../shaders/interface';
import { mention, type OwnDraw, type OwnShader } from './context';
import type { NamedValues } from './data';
import { bytesAt, packed, scalarsOf, type Placed } from './packing';

const FLOAT: ScalarType = { kind: 'scalar', scalar: 'float', bits: 32 };

/**
 * The words of the one range that both stages share. `startsAtZero` leaves out the defaults. The draw's depth and its
 * number of layers then follow the words of `constants`, where format version 1 has them.
 */
export function pushConstantsFor(
  context: OwnDraw,
  shaders: OwnShader[],
  data: NamedValues,
  startsAtZero: boolean,
  placement: [depth: number, layers: number],
): number[] {
  const { own, draw } = context;
  const declared = shaders.flatMap((shader) => {
    const block = shader.pushConstants;
    if (!block) return [];
    const prefix = `The push constants ${mention(shader, block)}: `;
    return context.blaming([shader.stage], () => [...scalarsOf(block.type, data.ofBlock(block))], prefix);
  });
  const words = (own.constants ?? []).map((value, place): Placed => {
    const offset = 4 * place;
    const type = declared.find((scalar) => scalar.offset === offset && scalar.type.bits === 32)?.type ?? FLOAT;
    return { offset, type, bytes: bytesAt(type, { value, path: ['steps', draw.at, 'glsl', 'constants', place] }) };
  });
  const bytes = packed([...declared, ...words], 4 * (PLACEMENT_WORD + placement.length));
  if (startsAtZero) {
    bytes.fill(0, 4 * words.length);
    [bitsOfFloat(placement[0]), placement[1]].forEach((word, place) =>
      bytes.writeUInt32LE(word >>> 0, 4 * (PLACEMENT_WORD + place)),
    );
  }
  return Array.from({ length: bytes.length / 4 }, (_, place) => bytes.readUInt32LE(4 * place));
}
