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

/** A few words on what a run leaves out, if it does. */
export function describeChecks(checks: Checks): string | undefined {
  const words = { pixels: 'no pixels checked', layer: 'no validation layer' };
  return (
    checksLeftOut(checks)
      .map((check) => `${words[check]} (--no-${check})`)
      .join(', ') || undefined
  );
}

/** The reason of an invalid case in a run without the layer. */
export const SKIP_WITHOUT_LAYER = 'an invalid case needs the validation layer, which --no-layer leaves out';
