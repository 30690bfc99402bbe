import type { ResolveMode } from '../../scenario/scenario';
import { codeOf, isFloat, valueOf } from '../../formats/codes';
import { UNDEFINED, type Plane } from '../../formats/plane';
import { forEachPixel, type Region } from './canvas';
import { texelAt, Undetermined } from './texels';

function resolveChannel(
  from: Plane,
  entries: number[],
  place: number,
  mode: ResolveMode,
): [code: number, slack: number] {
  const channel = from.format.channels[place];
  if (mode === 'sample_zero') return [from.codes[entries[0]], from.slack[entries[0]]];
  const inherited = Math.max(...entries.map((entry) => from.slack[entry]));
  if (inherited === UNDEFINED) return [0, UNDEFINED];
  const values = entries.map((entry) => valueOf(channel, from.codes[entry]));
  if (mode !== 'average') return [codeOf(channel, Math[mode](...values)), inherited];
  if (channel.numeric === 'srgb' || (isFloat(channel) && inherited > 0)) {
    throw new Undetermined(`The specification does not bound an average of "${from.name}". Use a unorm format.`);
  }
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  // Policy, as the precision of an average is up to the driver.
  const ownSlack = values.every((value) => value === values[0]) ? 1 : 2;
  return [codeOf(channel, mean), Math.min(inherited + ownSlack, UNDEFINED - 1)];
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
  forEachPixel(region, (x, y, layer) => {
    for (let place = 0; place < length; place++) {
      const entries = Array.from(
        { length: from.samples },
        (_, sample) => texelAt(from, x, y, layer, sample) * length + place,
      );
      const entry = texelAt(to, x, y, layer, 0) * length + place;
      [to.codes[entry], to.slack[entry]] = resolveChannel(from, entries, place, mode);
    }
  });
}
