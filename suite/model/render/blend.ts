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

function factorOf(factor: BlendFactor, { sourceAlpha, secondSource }: BlendSources): number {
  return { zero: 0, one: 1, src_alpha: sourceAlpha, one_minus_src_alpha: 1 - sourceAlpha, src1_color: secondSource }[
    factor
  ];
}

/** Returns the result, then the two weighted terms. */
function evaluate(
  [ofSource, ofDestination, operation]: BlendEquation,
  sources: BlendSources,
  stored: number,
): number[] {
  if (operation === 'min' || operation === 'max') return [Math[operation](sources.source, stored)];
  const source = sources.source * factorOf(ofSource, sources);
  const destination = stored * factorOf(ofDestination, sources);
  const sum = { add: source + destination, subtract: source - destination, reverse_subtract: destination - source };
  return [sum[operation], source, destination];
}

export function blendInto(
  plane: Plane,
  entry: number,
  channel: Channel,
  equation: BlendEquation,
  given: BlendSources,
): void {
  const [code, slack] = [plane.codes[entry], plane.slack[entry]];
  if (slack === UNDEFINED) return;
  const sources: BlendSources = {
    source: clampToRange(channel, given.source),
    sourceAlpha: clampToRange(channel, given.sourceAlpha),
    secondSource: clampToRange(channel, given.secondSource),
  };
  const terms = evaluate(equation, sources, valueOf(channel, code));
  plane.codes[entry] = codeOf(channel, terms[0]);

  if (isFloat(channel)) {
    // Near zero a float's steps are tiny, so no fixed number of them bounds a rounded sum.
    if (slack === 0 && terms.every((term) => valueOf(channel, codeOf(channel, term)) === clampToRange(channel, term)))
      return;
    throw new Undetermined(
      `Blending into "${plane.name}" rounds by an unknown amount. Blend less, or use a unorm format.`,
    );
  }
  if (channel.numeric === 'srgb' && equation[2].endsWith('subtract')) {
    throw new Undetermined(`Subtracting in "${plane.name}" magnifies sRGB's rounding near black. Use a unorm format.`);
  }
  const inherited = ([-1, 1] as const).map((direction) => {
    const [result] = evaluate(equation, sources, boundOf(channel, code, slack, direction));
    return Math.abs(stepOf(channel, codeOf(channel, result)) - stepOf(channel, plane.codes[entry]));
  });
  plane.slack[entry] = Math.min(Math.max(...inherited) + STEPS_PER_BLEND, UNDEFINED - 1);
}
