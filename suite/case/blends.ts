export type BlendFactor = 'zero' | 'one' | 'src_alpha' | 'one_minus_src_alpha' | 'src1_color';
export type BlendOperation = 'add' | 'subtract' | 'reverse_subtract' | 'min' | 'max';
export type BlendEquation = readonly [source: BlendFactor, destination: BlendFactor, operation: BlendOperation];

export interface BlendState {
  color: BlendEquation;
  alpha: BlendEquation;
}

function everyChannel(...equation: BlendEquation): BlendState {
  return { color: equation, alpha: equation };
}

const STATES = {
  add: everyChannel('one', 'one', 'add'),
  subtract: everyChannel('one', 'one', 'subtract'),
  reverse_subtract: everyChannel('one', 'one', 'reverse_subtract'),
  min: everyChannel('one', 'one', 'min'),
  max: everyChannel('one', 'one', 'max'),
  over: { color: ['src_alpha', 'one_minus_src_alpha', 'add'], alpha: ['one', 'zero', 'add'] },
  over_keeping_alpha: { color: ['src_alpha', 'one_minus_src_alpha', 'add'], alpha: ['zero', 'one', 'add'] },
  dual_source: everyChannel('src1_color', 'zero', 'add'),
} satisfies Record<string, BlendState>;

export type Blend = keyof typeof STATES;
export const BLENDS: Record<Blend, BlendState> = STATES;
export const BLEND_NAMES = Object.keys(BLENDS) as Blend[];
