// The routes without remapping give each draw and each clear a subpass, or a pass, of its own.
import { drawnIn, type Clear, type Pass, type Target } from '../../scenario/scenario';
import { afterStep, colorsByLocation, wire, writesDepthOrStencil, type Commanded, type Wiring } from '../wiring';

export interface Stage {
  /** By location. */
  color: (Target | undefined)[];
  depthStencil?: Target;
  writesDepthStencil: boolean;
  wiring?: Wiring;
  clear?: Clear;
  /** The stage ends with the resolves of its attachments. */
  resolves?: boolean;
}

/** A stage with no commands, for load and resolve operations. */
export function emptyStage(targets: Target[]): Stage {
  const depthStencil = targets.find(({ image }) => !image.format.isColor);
  return { color: targets.filter((target) => target !== depthStencil), depthStencil, writesDepthStencil: true };
}

export function writtenIn({ color, depthStencil, writesDepthStencil }: Stage): Target[] {
  return [...color, writesDepthStencil ? depthStencil : undefined].filter((target) => target !== undefined);
}

export function stagesOf(pass: Pass): Stage[] {
  const stages: Stage[] = [];
  let commanded: Commanded = {};
  for (const step of pass.body) {
    commanded = afterStep(commanded, step);
    if (step.op === 'clear') stages.push({ ...emptyStage([step.target]), clear: step });
    if (step.op !== 'draw') continue;
    const wiring = wire(pass, commanded, step);
    const depthStencil = step.depth || step.stencil ? drawnIn(pass, step).depthStencil : undefined;
    stages.push({
      color: colorsByLocation(wiring),
      depthStencil,
      writesDepthStencil: writesDepthOrStencil(step),
      wiring,
    });
  }
  const resolved = pass.targets.filter(({ resolve }) => resolve);
  return resolved.length > 0 ? [...stages, { ...emptyStage(resolved), resolves: true }] : stages;
}
