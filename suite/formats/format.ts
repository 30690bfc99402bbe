import { FORMAT_NAMES } from './names';

export type Aspect = 'color' | 'depth' | 'stencil';
const NUMERICS = ['unorm', 'snorm', 'srgb', 'uint', 'sint', 'sfloat', 'ufloat'] as const;
export type Numeric = (typeof NUMERICS)[number];

export interface Channel {
  /** 0 to 3 for red, green, blue and alpha. Depth and stencil are component 0. */
  component: number;
  bits: number;
  /** Where the channel starts in a little-endian texel, in bits. */
  offset: number;
  numeric: Numeric;
  isDepth: boolean;
}

/** One aspect of a format, as it lies in a buffer after a copy. */
export interface TexelFormat {
  name: string;
  aspect: Aspect;
  bytes: number;
  /** In component order. */
  channels: Channel[];
  shaderType: 'float' | 'int' | 'uint';
}

export interface Format {
  name: string;
  isColor: boolean;
  aspects: TexelFormat[];
}

function texelFormat(name: string, aspect: Aspect, bytes: number, channels: Channel[]): TexelFormat {
  const { numeric } = channels[0];
  const shaderType = numeric === 'uint' ? 'uint' : numeric === 'sint' ? 'int' : 'float';
  return { name, aspect, bytes, channels, shaderType };
}

/** V8 compares literals by address, and parts of other strings letter by letter, which the model would do for each texel. */
function numericNamed(part: string): Numeric {
  return NUMERICS[NUMERICS.indexOf(part as Numeric)];
}

function colorAspect(name: string): TexelFormat {
  const [layout, numericPart, packed] = name.split('_') as [string, string, string?];
  const numeric = numericNamed(numericPart);
  const fields = [...layout.matchAll(/([rgba])(\d+)(?:x(\d))?/g)];
  // A format that is packed into one word names its most significant field first.
  if (packed?.startsWith('pack')) fields.reverse();
  let end = 0;
  const channels = fields.map(([, letter, digits, lowPadding = '0']): Channel => {
    const bits = Number(digits);
    end += Number(lowPadding) + bits;
    const isLinearAlpha = numeric === 'srgb' && letter === 'a';
    const component = 'rgba'.indexOf(letter);
    return { component, bits, offset: end - bits, numeric: isLinearAlpha ? 'unorm' : numeric, isDepth: false };
  });
  channels.sort((first, second) => first.component - second.component);
  return texelFormat(name, 'color', end / 8, channels);
}

function depthStencilAspects(name: string): TexelFormat[] {
  return [...name.matchAll(/(?:^|_)([ds])(\d+)_([a-z]+)/g)].map(([, letter, digits, numeric]) => {
    const bits = Number(digits);
    const isDepth = letter === 'd';
    const channel: Channel = { component: 0, bits, offset: 0, numeric: numericNamed(numeric), isDepth };
    return texelFormat(name, isDepth ? 'depth' : 'stencil', bits === 24 ? 4 : bits / 8, [channel]);
  });
}

const parsed = new Map<string, Format>();

export function formatNamed(name: string): Format {
  let format = parsed.get(name);
  if (!format) {
    if (!FORMAT_NAMES.includes(name)) throw new Error(`unknown format "${name}"`);
    const isColor = /^[rgba]/.test(name);
    format = { name, isColor, aspects: isColor ? [colorAspect(name)] : depthStencilAspects(name) };
    parsed.set(name, format);
  }
  return format;
}

export function aspectOf(format: Format, aspect: Aspect): TexelFormat | undefined {
  return format.aspects.find((texels) => texels.aspect === aspect);
}
