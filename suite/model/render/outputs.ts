// What the generated fragment shader outputs, and how that reaches an attachment.
import { BLENDS } from '../../case/blends';
import { entryFor } from '../../common/entry-for';
import { COMPONENT_WEIGHTS, mix, salt } from '../../scenario/hash';
import type { Draw } from '../../scenario/scenario';
import { codesOfHashes, levelsOf, valueOfHash } from '../../formats/levels';
import type { Plane } from '../../formats/plane';
import type { Output } from '../effects';
import { blendInto, type BlendSources } from './blend';
import { BATCH, type Samples } from './fragments';
import { slackOfLevels, storeValue } from './texels';

const SECOND_SOURCE_SALT = salt('secondSource') | 0;
const ALPHA = 3;

/** The output's hash for each sample. */
const hashes = new Int32Array(BATCH);
const words = new Int32Array(BATCH);

function hashOutputs({ count, states }: Samples, ownSalt: number): void {
  for (let at = 0; at < count; at++) hashes[at] = mix((states[at] + ownSalt) | 0);
}

function storeHashed(plane: Plane, place: number, { count, texels }: Samples): void {
  const { codes, slack, format } = plane;
  const { length } = format.channels;
  const channel = format.channels[place];
  const steps = slackOfLevels(channel);
  codesOfHashes(channel, hashes, COMPONENT_WEIGHTS[channel.component] | 0, count, words);
  for (let at = 0; at < count; at++) {
    const entry = (Math.imul(texels[at], length) + place) | 0;
    const code = words[at];
    codes[entry] = code;
    // Zero has no slack. A branch here would be mispredicted.
    slack[entry] = steps & ((code | (0 - code)) >> 31);
  }
}

function storeConstant(plane: Plane, place: number, { count, texels }: Samples, value: number): void {
  const { codes, slack, format } = plane;
  const { length } = format.channels;
  const first = texels[0] * length + place;
  storeValue(plane, first, format.channels[place], value);
  for (let at = 1; at < count; at++) {
    codes[texels[at] * length + place] = codes[first];
    slack[texels[at] * length + place] = slack[first];
  }
}

/** Gives a component of the output from its hash. One that the format lacks is zero. */
function hashedComponent({ format }: Plane, component: number): (hash: number) => number {
  const channel = format.channels.find((candidate) => candidate.component === component);
  if (!channel) return () => 0;
  const [levels, weight] = [levelsOf(channel), COMPONENT_WEIGHTS[component] | 0];
  return (hash) => valueOfHash(levels, Math.imul(hash, weight));
}

/** Returns the function that writes one output. With `isCoverage`, its alpha is 1 wherever it is written. */
export function outputWriter(
  plane: Plane,
  draw: Draw,
  output: Output,
  isCoverage: boolean,
): (samples: Samples) => void {
  const { write, ordinal, mask, target } = output;
  const { channels } = plane.format;
  const blendName = entryFor(draw.blend, target.image.name);
  const ownSalt = salt('output', ordinal) | 0;
  const constantOf = (component: number): number | undefined =>
    isCoverage && component === ALPHA ? 1 : write.value?.[component];

  const blend = (place: number, samples: Samples, { color, alpha }: (typeof BLENDS)[keyof typeof BLENDS]): void => {
    const channel = channels[place];
    const [own, ownAlpha] = [hashedComponent(plane, channel.component), hashedComponent(plane, ALPHA)];
    const [constant, constantAlpha] = [constantOf(channel.component), constantOf(ALPHA)];
    const sources: BlendSources = { source: NaN, sourceAlpha: NaN, secondSource: 0 };
    for (let at = 0; at < samples.count; at++) {
      sources.source = constant ?? own(hashes[at]);
      sources.sourceAlpha = constantAlpha ?? ownAlpha(hashes[at]);
      if (blendName === 'dual_source') sources.secondSource = own(mix(hashes[at] + SECOND_SOURCE_SALT));
      const entry = samples.texels[at] * channels.length + place;
      blendInto(plane, entry, channel, channel.component === ALPHA ? alpha : color, sources);
    }
  };

  return (samples) => {
    hashOutputs(samples, ownSalt);
    for (let place = 0; place < channels.length; place++) {
      const { component } = channels[place];
      if (!mask.includes('rgba'[component])) continue;
      const constant = constantOf(component);
      if (blendName) blend(place, samples, BLENDS[blendName]);
      else if (constant === undefined) storeHashed(plane, place, samples);
      else storeConstant(plane, place, samples, constant);
    }
  };
}
