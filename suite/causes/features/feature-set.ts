import type { TexelFormat } from '../../formats/format';

export class FeatureSet extends Set<string> {
  addIf(holds: unknown, feature: string): void {
    if (holds) this.add(feature);
  }

  addAll(features: Iterable<string>): void {
    for (const feature of features) this.add(feature);
  }

  /** A feature for each threshold that the count reaches. */
  addCount(count: number, thresholds: number[], things: string): void {
    for (const least of thresholds) if (count >= least) this.add(`at least ${least} ${things}`);
  }

  /** `use` leads in to a format, as in "a read of". */
  addFormat(use: string, format: TexelFormat): void {
    for (const kind of kindsOf(format)) this.add(`${use} ${kind}`);
  }
}

const NUMERICS = {
  uint: 'an integer',
  sint: 'an integer',
  unorm: 'a normalised',
  snorm: 'a normalised',
  srgb: 'a normalised',
  sfloat: 'a float',
  ufloat: 'a float',
};

function kindsOf({ name, aspect, bytes, channels }: TexelFormat): string[] {
  if (aspect !== 'color')
    return [name.toUpperCase(), ...(/^d.*s8/.test(name) ? ['a combined depth/stencil format'] : [])];
  const [{ numeric, bits, offset }] = channels;
  const kinds = [
    NUMERICS[numeric],
    numeric === 'srgb' && 'an sRGB',
    numeric === 'snorm' && 'a signed normalised',
    numeric === 'sint' && 'a signed integer',
    name.includes('pack') ? 'a packed' : `a ${bits}-bit-channel`.replace(/^a 8/, 'an 8'),
    offset > 0 && 'a blue-first',
    channels.length < 4 && 'an alpha-less',
    bytes > 4 && 'a wide (over 32 bits)',
  ];
  return [name.toUpperCase(), ...kinds.flatMap((kind) => (kind ? [`${kind} format`] : []))];
}
