import { stepError } from '../../case/case-error';
import { LAYOUTS, type Layout } from '../../case/layouts';
import type { Access, Stage } from '../../case/masks';
import { hasLoad } from '../../scenario/aspect-uses';
import {
  declared,
  drawsOf,
  type Barrier,
  type Pass,
  type Resource,
  type Target,
  type Transition,
} from '../../scenario/scenario';
import { ACCESSES_OF, covers, includesAccess } from './hazards';

export function fitsLayout({ format }: Resource, layout: Layout): boolean {
  const { only } = LAYOUTS[layout];
  return !only || format.isColor === (only === 'color');
}

function ordersNextPass(barrier: Barrier, target: Target): boolean {
  const { image } = target;
  const { aspect } = image.format.aspects[0];
  const { writeStages, write } = ACCESSES_OF[aspect];
  const stages: Stage[] = [writeStages[0]];
  const accesses: Access[] = [write];
  if (hasLoad(target, 'load')) {
    stages.push('fragment_shader');
    accesses.push(
      'input_attachment_read',
      aspect === 'color' ? 'color_attachment_read' : 'depth_stencil_attachment_read',
    );
  }
  return (
    covers(barrier, image) &&
    barrier.srcStages.includes(writeStages[writeStages.length - 1]) &&
    includesAccess(barrier.srcAccess, write) &&
    stages.every((stage) => barrier.dstStages.includes(stage)) &&
    accesses.every((access) => includesAccess(barrier.dstAccess, access))
  );
}

/** Follows layouts and dependencies outside passes, for the passes that do their own synchronisation. */
export class BetweenPasses {
  private readonly layouts = new Map<Resource, Layout>();
  /** For each image that a pass has used since its last transition, the barriers that followed. */
  private readonly barriersSinceUse = new Map<Resource, Barrier[]>();

  transition(step: Transition): void {
    const { image, to } = step;
    const isStorageLayout = to === 'general' || to === 'rendering_local_read' || to.startsWith('transfer');
    const isTransientCopy = image.kind === 'attachment' && image.transient && to.startsWith('transfer');
    if (!fitsLayout(image, to) || isTransientCopy || (image.kind === 'image' && !isStorageLayout)) {
      throw stepError(step, `"${image.name}" cannot be in the layout ${to}. Choose one that suits the image.`, 'to');
    }
    this.layouts.set(image, to);
    this.barriersSinceUse.delete(image);
  }

  barrier(barrier: Barrier): void {
    const unplaced = barrier.resources.find((resource) => resource.kind !== 'buffer' && !this.layouts.has(resource));
    if (unplaced)
      throw stepError(barrier, `"${unplaced.name}" has no layout yet. Use a "transition" step.`, 'resources');
    for (const barriers of this.barriersSinceUse.values()) barriers.push(barrier);
  }

  pass(pass: Pass): void {
    if (pass.manualSync) this.checkManualSync(pass);
    for (const { reads, textures } of drawsOf(pass)) {
      for (const image of [...reads.map((read) => read.image), ...textures]) if (image) this.layouts.delete(image);
    }
    for (const { image } of pass.resolving?.targets ?? []) this.layouts.delete(image);
    for (const { image, layout } of pass.targets.flatMap((target) =>
      target.resolve ? [target, target.resolve] : [target],
    )) {
      if (pass.asSubpasses) this.layouts.delete(declared(image));
      else this.layouts.set(declared(image), layout);
      this.barriersSinceUse.set(declared(image), []);
    }
  }

  private checkManualSync(pass: Pass): void {
    const refuse = (message: string): never => {
      throw stepError(pass, message, 'manualSync');
    };
    const usesMore = drawsOf(pass).some(
      (draw) =>
        draw.storageReads.length + draw.storageWrites.length + draw.textures.length > 0 ||
        draw.reads.some(({ image }) => image),
    );
    if (usesMore || pass.asSubpasses || pass.targets.some(({ resolve, image }) => resolve ?? image.singleSampled)) {
      refuse('Manual synchronisation is for dynamic passes that use their own attachments alone. Remove the field.');
    }
    for (const target of pass.targets) {
      const { name } = target.image;
      if (hasLoad(target, 'none')) refuse(`"${name}" has no load operation for a barrier to order. Remove the field.`);
      if (this.layouts.get(target.image) !== target.layout) {
        refuse(`"${name}" is not in the layout ${target.layout}. Add a "transition" step before the pass.`);
      }
      if (this.barriersSinceUse.get(target.image)?.every((barrier) => !ordersNextPass(barrier, target))) {
        refuse(`No barrier orders the last use of "${name}" before this pass loads it (BAR-11). Add one that does.`);
      }
    }
  }
}
