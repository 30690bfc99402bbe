// A multisample image cannot be copied to a buffer. This shader fetches each sample, and packs it as a copy would.
import { bitsOfFloat, isFloat, isInteger } from '../../formats/codes';
import type { Channel, TexelFormat } from '../../formats/format';
import type { PlaneShape } from '../../formats/plane';
import { perComponent } from '../shaders/fragment-inputs';
import { typePrefix } from '../shaders/program';
import { glslLines } from '../shaders/vertex';

/** The most that every device allows. */
export const GROUP_SIZE = 128;

/** How a float becomes its code. The format is in push constants, so that all formats share three shaders. */
const CONVERSIONS = { bits: 0, normalised: 1, srgb: 2, half: 3 };

/** A half float has a sign and ten bits of mantissa, of which the unsigned floats keep the first. */
const CODES_OF_FLOATS = `uvec4 codesOf(vec4 value) {
  vec4 encoded = mix(1.055 * pow(max(value, 0.003), vec4(1.0 / 2.4)) - 0.055, 12.92 * value, lessThanEqual(value, vec4(0.0031308)));
  vec4 scaled = mix(value, encoded, equal(conversions, uvec4(${CONVERSIONS.srgb}))) * scales;
  uvec4 halves = uvec4(packHalf2x16(value.rr), packHalf2x16(value.gg), packHalf2x16(value.bb), packHalf2x16(value.aa));
  halves = (halves & 0xffffu) >> (15u - min(widths, 15u));
  uvec4 codes = mix(uvec4(ivec4(round(clamp(scaled, -scales, scales)))), halves, equal(conversions, uvec4(${CONVERSIONS.half})));
  return mix(codes, floatBitsToUint(value), equal(conversions, uvec4(${CONVERSIONS.bits})));
}`;

/** A fetched texel takes whole words. */
export function fetchedBytes({ bytes }: TexelFormat): number {
  return 4 * Math.ceil(bytes / 4);
}

export function fetchSource(format: TexelFormat): string {
  const holdsFloats = format.shaderType === 'float';
  return glslLines(
    '#version 450',
    '#extension GL_EXT_samplerless_texture_functions : require',
    `layout(local_size_x = ${GROUP_SIZE}) in;`,
    'layout(push_constant) uniform Constants {',
    '  uvec4 offsets; uvec4 widths; uvec4 conversions; vec4 scales;',
    '  uint width; uint height; uint samples; uint words; uint first; uint count;',
    '};',
    `layout(binding = 0) uniform ${typePrefix(format.shaderType)}texture2DMSArray source;`,
    'layout(binding = 1) writeonly buffer Readback { uint texels[]; };',
    holdsFloats && CODES_OF_FLOATS,
    'void main() {',
    '  uint at = gl_GlobalInvocationID.x;',
    '  if (at >= count) return;',
    '  uint row = (first + at) / width, slice = row / height;',
    '  ivec3 position = ivec3(first + at - row * width, row - slice * height, slice / samples);',
    `  uvec4 codes = ${holdsFloats ? 'codesOf' : 'uvec4'}(texelFetch(source, position, int(slice % samples)));`,
    '  uvec4 fields = (codes & (uvec4(0xffffffffu) >> (32u - widths))) << (offsets & 31u);',
    '  for (uint word = 0u; word < words; word++) {',
    '    uvec4 here = fields * uvec4(equal(offsets >> 5, uvec4(word)));',
    '    texels[at * words + word] = here.r | here.g | here.b | here.a;',
    '  }',
    '}',
  );
}

function conversionOf(channel: Channel): number {
  if (isInteger(channel) || channel.bits === 32) return CONVERSIONS.bits;
  return isFloat(channel) ? CONVERSIONS.half : channel.numeric === 'srgb' ? CONVERSIONS.srgb : CONVERSIONS.normalised;
}

/** The step that stands for 1. */
function scaleOf(channel: Channel): number {
  return 2 ** (channel.bits - (channel.numeric === 'snorm' ? 1 : 0)) - 1;
}

/** For `count` texels from `first`. A component that the format lacks goes to a word that is not stored. */
export function fetchConstants({ format, width, height, samples }: PlaneShape, first: number, count: number): number[] {
  return [
    ...perComponent(format, 128, ({ offset }) => offset),
    ...perComponent(format, 1, ({ bits }) => bits),
    ...perComponent(format, CONVERSIONS.bits, conversionOf),
    ...perComponent(format, 1, scaleOf).map(bitsOfFloat),
    ...[width, height, samples, fetchedBytes(format) / 4, first, count],
  ];
}
