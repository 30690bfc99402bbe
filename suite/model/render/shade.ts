// What the generated fragment shader computes.
import { COMPONENT_WEIGHTS, DEPTH_PERIOD, DRAW_DEPTH_PHASES, mix, POSITION_WEIGHTS, salt } from '../../scenario/hash';
import type { Draw } from '../../scenario/scenario';
import { DEPTH_LEVELS, levelsOf, valueOfHash, type Levels } from '../../formats/levels';
import type { TexelFormat } from '../../formats/format';
import type { Plane } from '../../formats/plane';
import { loadLevel, texelAt } from './texels';

export interface Invocation {
  x: number;
  y: number;
  layer: number;
  /** Zero unless the draw shades each sample. */
  sample: number;
  instance: number;
}

export function positionHash(seedSalt: number, { x, y, layer, sample, instance }: Invocation): number {
  const [ofX, ofY, ofLayer, ofSample, ofInstance] = POSITION_WEIGHTS;
  return mix(seedSalt + x * ofX + y * ofY + layer * ofLayer + sample * ofSample + instance * ofInstance);
}

/** Returns the function that gives one input's share of the hash. */
export function inputHasher(plane: Plane, ordinal: number, perSample: boolean): (invocation: Invocation) => number {
  const { aspect, channels } = plane.format;
  const perUnit = channels.map((channel) => levelsOf(channel).perUnit);
  // A colour format without alpha reads as 1 there, and as 0 in the other missing components.
  const substitutedAlpha =
    aspect === 'color' && channels.every(({ component }) => component !== 3) ? COMPONENT_WEIGHTS[3] : 0;
  const start = salt('input', ordinal) + substitutedAlpha;
  const hashOfSample = ({ x, y, layer }: Invocation, sample: number, extra: number): number => {
    const firstEntry = texelAt(plane, x, y, layer, sample) * channels.length;
    let sum = start + extra;
    for (let place = 0; place < channels.length; place++) {
      const level = loadLevel(plane, firstEntry + place, channels[place], perUnit[place]);
      sum += Math.imul(level, COMPONENT_WEIGHTS[channels[place].component]);
    }
    return mix(sum);
  };
  return (invocation) => {
    if (plane.samples === 1 || perSample)
      return hashOfSample(invocation, plane.samples === 1 ? 0 : invocation.sample, 0);
    let sum = 0;
    for (let sample = 0; sample < plane.samples; sample++)
      sum += hashOfSample(invocation, sample, sample * POSITION_WEIGHTS[3]);
    return sum;
  };
}

/** Returns the function that turns a hash into an output's four components. Those that the format lacks are zero. */
export function outputMaker({ channels }: TexelFormat): (hash: number, components: number[]) => void {
  const levels: Levels[] = channels.map(levelsOf);
  return (hash, components) => {
    for (let place = 0; place < channels.length; place++) {
      const { component } = channels[place];
      components[component] = valueOfHash(levels[place], Math.imul(hash, COMPONENT_WEIGHTS[component]));
    }
  };
}

export function fragmentDepth({ depth, seed }: Draw, state: number, instance: number): number {
  if (depth?.value !== 'hash') return typeof depth?.value === 'number' ? depth.value : 0;
  const period = mix(state + salt('depth')) % (DEPTH_LEVELS / DEPTH_PERIOD);
  return (period * DEPTH_PERIOD + 1 + ((seed + instance) % DRAW_DEPTH_PHASES)) / DEPTH_LEVELS;
}
