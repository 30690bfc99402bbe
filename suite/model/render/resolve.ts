import type { ResolveMode } from '../../scenario/scenario';
import { codeOf, isFloat, valueOf } from '../../formats/codes';
import type { Channel } from '../../formats/format';
import { bytesOf, UNDEFINED, type Plane } from '../../formats/plane';
import { forEachRow, type Region } from './canvas';
import { texelAt, Undetermined } from './texels';

/** In pixels. */
const RUN = 96;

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

/** Most of a frame has, and then only the first sample needs a look. */
function hasAlikeSamples({ codes, slack, samples }: Plane, first: number, entries: number, stride: number): boolean {
  return [codes, slack].every((array) => {
    const runOf = (sample: number): Uint8Array =>
      bytesOf(array.subarray(first + sample * stride, first + sample * stride + entries));
    const own = runOf(0);
    for (let sample = 1; sample < samples; sample++) if (Buffer.compare(own, runOf(sample)) !== 0) return false;
    return true;
  });
}

function resolveRun(from: Plane, source: number, to: Plane, target: number, entries: number, mode: ResolveMode): void {
  const { codes, slack, format } = from;
  const stride = from.width * from.height * format.channels.length;
  const samples = hasAlikeSamples(from, source, entries, stride) ? 1 : from.samples;
  for (let at = 0, place = 0; at < entries; at++, place = place + 1 < format.channels.length ? place + 1 : 0) {
    const first = source + at;
    const channel = format.channels[place];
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
    if (mode !== 'sample_zero') {
      for (let done = 0; done < width; done += RUN) {
        resolveRun(
          from,
          source + done * length,
          to,
          target + done * length,
          Math.min(RUN, width - done) * length,
          mode,
        );
      }
      return;
    }
    to.codes.set(from.codes.subarray(source, source + width * length), target);
    to.slack.set(from.slack.subarray(source, source + width * length), target);
  });
}
