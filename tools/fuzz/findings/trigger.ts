import { targetOfLocation } from '../../../suite/model/maps';
import type { CaseView, DrawView } from '../../../suite/model/view';

/** Whether a case sets a bug off. It may be wider than the bug, but not narrower. */
export type Trigger = (view: CaseView) => boolean;

/** By the ids of docs/driver-findings.md. */
export type Triggers = Record<string, Trigger>;

export function inSomeDraw(test: (draw: DrawView, view: CaseView) => boolean): Trigger {
  return (view) => view.draws.some((draw) => test(draw, view));
}

export function inSomeDynamicDraw(test: (draw: DrawView, view: CaseView) => boolean): Trigger {
  return inSomeDraw((draw, view) => draw.route === 'dynamic' && test(draw, view));
}

export const coversByIntegerAlpha: Trigger = inSomeDraw(({ draw, pass, maps }) => {
  const target = draw.alphaToCoverage ? targetOfLocation(pass, maps, 0) : undefined;
  return !!target && target.image.format.aspects[0].shaderType !== 'float';
});
