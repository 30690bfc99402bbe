// Makes a draw's fragment shader, generated or its own, read tile images in the place of its subpass inputs.
import { stepError } from '../../case/case-error';
import { withTileReads, type Tile } from '../../shader/tile-reads';
import { digest } from '../builder/objects';
import type { Input, Wiring } from '../wiring';
import type { PlanBuilder } from '../builder/plan-builder';

export type TileOf = (input: Input) => Tile;

function described({ index }: Input, { aspect, isCoherent, location }: Tile): string {
  const where = location === undefined ? '' : ` at location ${location}`;
  return `Input ${index ?? 'without an index'} then becomes a ${isCoherent ? '' : 'non-'}coherent ${aspect} tile read${where}.`;
}

/** Returns the name of a new blob, which is made from the named one. */
export function tileShader(
  { blobs, sources }: PlanBuilder,
  name: string,
  { draw, inputs }: Wiring,
  tileOf: TileOf,
): string {
  if (inputs.length === 0) return name;
  const spirv = withTileReads(blobs[name], (index, isFloat) => {
    // Depth and stencil may share an index.
    const input = inputs.find((other) => other.index === index && (other.format.shaderType === 'float') === isFloat);
    return input && tileOf(input);
  });
  if (!spirv) {
    const cause = 'An input in an array or a parameter cannot become a tile image.';
    throw stepError(draw, `${cause} Drop "tile_image" from \`routes\`.`, 'reads');
  }
  const source = sources[name];
  const mark = source.language === 'assembly' ? ';' : '//';
  const notes = inputs
    .map((input) => `${mark} ${described(input, tileOf(input))}\n`)
    .sort()
    .join('');
  const tileName = `${name}_${digest(notes)}`;
  blobs[tileName] = spirv;
  sources[tileName] = { ...source, glsl: `${source.glsl}\n${notes}` };
  return tileName;
}
