import type { TexelFormat } from '../../formats/format';

const known = new Map<string, Map<unknown, string[]>>();

/** Making the same words for each of many thousand cases would take most of the time. */
export function recall(topic: string, key: unknown, make: () => string[]): string[] {
  let ofTopic = known.get(topic);
  if (!ofTopic) known.set(topic, (ofTopic = new Map()));
  let features = ofTopic.get(key);
  if (!features) ofTopic.set(key, (features = make()));
  return features;
}

/** Every case has formats and counts, and some of those go with a few failures by chance. So they need more evidence. */
export function weightOfFeature(feature: string): number {
  return /^at least |\bformat$| [A-Z]\d\w+$| after an? /.test(feature) ? 1.5 : 1;
}

export class FeatureSet extends Set<string> {
  addIf(holds: unknown, feature: string): void {
    if (holds) this.add(feature);
  }

  addAll(features: Iterable<string>): void {
    for (const feature of features) this.add(feature);
  }

  /** A feature for each threshold that the count reaches. */
  addCount(count: number, thresholds: number[], things: string): void {
    if (count < thresholds[0]) return;
    const reached = (): number[] => thresholds.filter((least) => count >= least);
    this.addAll(recall(things, count, () => reached().map((least) => `at least ${least} ${things}`)));
  }

  /** `use` leads in to a format, as in "a read of". */
  addFormat(use: string, format: TexelFormat): void {
    this.addAll(recall(use, format, () => kindsOf(format).map((kind) => `${use} ${kind}`)));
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
