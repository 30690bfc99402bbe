import type { ResolveMode } from '../../scenario/scenario';
import { codeOf, isFloat, valueOf } from '../../formats/codes';
import type { Channel } from '../../formats/format';
import { UNDEFINED, type Plane } from '../../formats/plane';
import { forEachRow, type Region } from './canvas';
import { texelAt, Undetermined } from './texels';

/** Combines the samples of one channel, which start at `first` and lie `stride` apart. */
function combined(
  { codes, samples }: Plane,
  channel: Channel,
  first: number,
  stride: number,
  mode: ResolveMode,
): number {
  let result = valueOf(channel, codes[first]);
  for (let sample = 1; sample < samples; sample++) {
    const value = valueOf(channel, codes[first + sample * stride]);
    result = mode === 'average' ? result + value : mode === 'min' ? Math.min(result, value) : Math.max(result, value);
  }
  return codeOf(channel, mode === 'average' ? result / samples : result);
}

function resolveRow(from: Plane, source: number, to: Plane, target: number, entries: number, mode: ResolveMode): void {
  const { codes, slack, samples, format } = from;
  const stride = from.width * from.height * format.channels.length;
  for (let at = 0; at < entries; at++) {
    const first = source + at;
    const channel = format.channels[at % format.channels.length];
    let inherited = slack[first];
    let agree = true;
    for (let entry = first + stride, sample = 1; sample < samples; sample++, entry += stride) {
      if (slack[entry] > inherited) inherited = slack[entry];
      if (codes[entry] !== codes[first]) agree = false;
    }
    if (inherited === UNDEFINED) {
      to.codes[target + at] = 0;
      to.slack[target + at] = UNDEFINED;
      continue;
    }
    if (mode === 'average' && (channel.numeric === 'srgb' || (inherited > 0 && isFloat(channel)))) {
      throw new Undetermined(`The specification does not bound an average of "${from.name}". Use a unorm format.`);
    }
    to.codes[target + at] = agree ? codes[first] : combined(from, channel, first, stride, mode);
    // Policy, as the precision of an average is up to the driver.
    to.slack[target + at] = mode === 'average' ? Math.min(inherited + (agree ? 1 : 2), UNDEFINED - 1) : inherited;
  }
}

/** Gives every sample of each pixel the value that the pixel has in a single-sample plane. */
export function replicatePlane(from: Plane, to: Plane): void {
  const length = from.codes.length / from.layers;
  for (let slice = 0; slice < to.layers * to.samples; slice++) {
    const start = Math.floor(slice / to.samples) * length;
    to.codes.set(from.codes.subarray(start, start + length), slice * length);
    to.slack.set(from.slack.subarray(start, start + length), slice * length);
  }
}

export function resolvePlane(from: Plane, to: Plane, region: Region, mode: ResolveMode): void {
  const { length } = from.format.channels;
  const [left, , width] = region.rect;
  forEachRow(region, (y, layer) => {
    const [source, target] = [texelAt(from, left, y, layer, 0) * length, texelAt(to, left, y, layer, 0) * length];
    if (mode !== 'sample_zero') return resolveRow(from, source, to, target, width * length, mode);
    to.codes.set(from.codes.subarray(source, source + width * length), target);
    to.slack.set(from.slack.subarray(source, source + width * length), target);
  });
}
