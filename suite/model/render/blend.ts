import type { BlendEquation, BlendFactor } from '../../case/blends';
import { boundOf, clampToRange, codeOf, isFloat, stepOf, valueOf } from '../../formats/codes';
import type { Channel } from '../../formats/format';
import { UNDEFINED, type Plane } from '../../formats/plane';
import { Undetermined } from './texels';

export interface BlendSources {
  source: number;
  sourceAlpha: number;
  secondSource: number;
}

/** Policy, as the specification gives no bound: a step for converting the source and one for rounding the result. */
const STEPS_PER_BLEND = 2;

function factorOf(factor: BlendFactor, channel: Channel, { sourceAlpha, secondSource }: BlendSources): number {
  if (factor === 'zero' || factor === 'one') return factor === 'one' ? 1 : 0;
  if (factor === 'src1_color') return clampToRange(channel, secondSource);
  return factor === 'src_alpha' ? clampToRange(channel, sourceAlpha) : 1 - clampToRange(channel, sourceAlpha);
}

function combine(operation: BlendEquation[2], source: number, destination: number): number {
  if (operation === 'min' || operation === 'max') return Math[operation](source, destination);
  return operation === 'add'
    ? source + destination
    : operation === 'subtract'
      ? source - destination
      : destination - source;
}

function holdsExactly(channel: Channel, value: number): boolean {
  return valueOf(channel, codeOf(channel, value)) === clampToRange(channel, value);
}

export function blendInto(
  plane: Plane,
  entry: number,
  channel: Channel,
  equation: BlendEquation,
  sources: BlendSources,
): void {
  const code = plane.codes[entry];
  const slack = plane.slack[entry];
  if (slack === UNDEFINED) return;
  const operation = equation[2];
  const isWeighted = operation !== 'min' && operation !== 'max';
  const source = clampToRange(channel, sources.source) * (isWeighted ? factorOf(equation[0], channel, sources) : 1);
  const ofDestination = isWeighted ? factorOf(equation[1], channel, sources) : 1;
  const destination = valueOf(channel, code) * ofDestination;
  const result = combine(operation, source, destination);
  const blended = codeOf(channel, result);
  plane.codes[entry] = blended;

  if (isFloat(channel)) {
    // Near zero a float's steps are tiny, so no fixed number of them bounds a rounded sum.
    const hasExactTerms =
      !isWeighted || (holdsExactly(channel, source) && (ofDestination === 1 || holdsExactly(channel, destination)));
    if (slack === 0 && hasExactTerms && valueOf(channel, blended) === clampToRange(channel, result)) return;
    throw new Undetermined(
      `Blending into "${plane.name}" rounds by an unknown amount. Blend less, or use a unorm format.`,
    );
  }
  if (channel.numeric === 'srgb' && operation.endsWith('subtract')) {
    throw new Undetermined(`Subtracting in "${plane.name}" magnifies sRGB's rounding near black. Use a unorm format.`);
  }
  let inherited = 0;
  for (let direction = -1; direction <= 1 && slack > 0; direction += 2) {
    const extreme = combine(operation, source, boundOf(channel, code, slack, direction < 0 ? -1 : 1) * ofDestination);
    inherited = Math.max(inherited, Math.abs(stepOf(channel, codeOf(channel, extreme)) - stepOf(channel, blended)));
  }
  plane.slack[entry] = Math.min(inherited + STEPS_PER_BLEND, UNDEFINED - 1);
}
