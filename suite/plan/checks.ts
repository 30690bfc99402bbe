/** What a run judges, beside crashes, hangs and failed calls. */
export interface Checks {
  pixels: boolean;
  /** The messages of the validation layer. */
  layer: boolean;
}

export const ALL_CHECKS: Checks = { pixels: true, layer: true };

export function checksLeftOut(checks: Checks): (keyof Checks)[] {
  return (['pixels', 'layer'] as const).filter((check) => !checks[check]);
}

/** The reason of an invalid case in a run without the layer. */
export const SKIP_WITHOUT_LAYER = 'an invalid case needs the validation layer, which --no-layer leaves out';
