import { stepError } from '../../case/case-error';
import { LAYOUTS } from '../../case/layouts';
import { STAGES, type Access, type ResourceKind, type Stage } from '../../case/masks';
import { planeName, type Barrier, type Clear, type Draw, type Resource } from '../../scenario/scenario';
import type { Effects } from '../effects';
import type { Source } from '../maps';

interface Accesses {
  writeStages: Stage[];
  write: Access;
  read: Access;
}

const DEPTH_STENCIL: Accesses = {
  writeStages: ['early_fragment_tests', 'late_fragment_tests'],
  write: 'depth_stencil_attachment_write',
  read: 'input_attachment_read',
};

export const ACCESSES_OF: Record<ResourceKind, Accesses> = {
  color: { writeStages: ['color_attachment_output'], write: 'color_attachment_write', read: 'input_attachment_read' },
  depth: DEPTH_STENCIL,
  stencil: DEPTH_STENCIL,
  storage: { writeStages: ['fragment_shader'], write: 'shader_write', read: 'shader_read' },
};

export function covers(barrier: Barrier, resource: Resource): boolean {
  return barrier.global || barrier.resources.includes(resource);
}

export function includesAccess(mask: Access[], access: Access): boolean {
  return mask.includes(access) || mask.includes(access.endsWith('read') ? 'memory_read' : 'memory_write');
}

/** A write to depth may read and write back stencil, and the reverse, unless the layout makes that read-only. */
function withWritableTwin(written: Source): Source[] {
  const { image, target } = written;
  const writable = target && LAYOUTS[target.layout].writable;
  const aspects = image.format.aspects.filter(
    (format) => format === written.format || writable?.includes(format.aspect),
  );
  return aspects.map((format) => ({ ...written, format }));
}

/** One aspect of a resource, and the accesses to it that no barrier has yet ordered. */
interface Pending {
  resource: Resource;
  kind: ResourceKind;
  name: string;
  hiddenFromReads?: number;
  hiddenFromWrites?: number;
  unorderedRead?: number;
}

/**
 * Finds races within one pass. It tracks whole images, as synchronization validation does, so it also refuses
 * accesses that only their scissors keep apart.
 */
export class Hazards {
  private readonly pending = new Map<string, Pending>();

  draw(draw: Draw, { sources, written }: Effects): void {
    const racing = (aspects: Source[]): Source[] =>
      aspects.filter(({ format }) => !draw.ordered?.includes(format.aspect));
    const changed = written.flatMap(withWritableTwin);
    const storageReads = draw.storageReads.map((resource) => this.stateOf(resource));
    const storageWrites = draw.storageWrites.map((resource) => this.stateOf(resource));
    for (const state of [...this.statesOf(racing(sources)), ...storageReads]) {
      if (state.hiddenFromReads !== undefined) this.refuse(draw, state, 'reads', 'wrote', state.hiddenFromReads);
    }
    for (const state of [...this.statesOf(racing(changed)), ...storageWrites]) this.checkWrite(draw, state);
    for (const state of [...this.statesOf(sources), ...storageReads]) state.unorderedRead = draw.at;
    for (const state of [...this.statesOf(changed), ...storageWrites]) state.hiddenFromReads = draw.at;
    // Attachment writes are in rasterization order, but storage writes are not.
    for (const state of storageWrites) state.hiddenFromWrites = draw.at;
  }

  clear(clear: Clear): void {
    const { target } = clear;
    const cleared = clear.aspects.flatMap((format) => withWritableTwin({ image: target.image, format, target }));
    for (const state of this.statesOf(cleared)) {
      this.checkWrite(clear, state);
      state.hiddenFromReads = clear.at;
    }
  }

  barrier(barrier: Barrier): void {
    const { srcStages, srcAccess, dstStages, dstAccess } = barrier;
    const followsReads = srcStages.some((stage) => STAGES.indexOf(stage) >= STAGES.indexOf('fragment_shader'));
    for (const state of this.pending.values()) {
      const { writeStages, write, read } = ACCESSES_OF[state.kind];
      if (followsReads && dstStages.some((stage) => STAGES.indexOf(stage) <= STAGES.indexOf(writeStages[0]))) {
        state.unorderedRead = undefined;
      }
      const makesAvailable =
        writeStages.every((stage) => srcStages.includes(stage)) && includesAccess(srcAccess, write);
      if (!covers(barrier, state.resource) || !makesAvailable || !dstStages.includes('fragment_shader')) continue;
      if (includesAccess(dstAccess, read)) state.hiddenFromReads = undefined;
      if (includesAccess(dstAccess, write)) state.hiddenFromWrites = undefined;
    }
  }

  private checkWrite(step: Draw | Clear, state: Pending): void {
    if (state.unorderedRead !== undefined) this.refuse(step, state, 'writes', 'read', state.unorderedRead);
    if (state.hiddenFromWrites !== undefined) this.refuse(step, state, 'writes', 'wrote', state.hiddenFromWrites);
  }

  private refuse(step: Draw | Clear, { name }: Pending, does: string, did: string, earlier: number): never {
    const cause = `This step ${does} "${name}", which step ${earlier} ${did}, with no barrier between them that orders the two.`;
    throw stepError(step, `${cause} Add { "op": "barrier" } before it.`);
  }

  private statesOf(aspects: Source[]): Pending[] {
    return aspects.map(({ image, format }) => this.stateOf(image, format.aspect, planeName(image, format)));
  }

  private stateOf(resource: Resource, kind: ResourceKind = 'storage', name = resource.name): Pending {
    const state = this.pending.get(name) ?? { resource, kind, name };
    this.pending.set(name, state);
    return state;
  }
}
