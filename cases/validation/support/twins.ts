// The few valid cases that the pairs start from. They share shaders, and their steps stand in the same places.
import type { AttachmentSpec, Step, StepOf } from '../../../suite/case/case';
import { editSteps } from '../../../suite/case/mistake';
import type { Struct } from '../../../suite/plan/plan';
import type { Twin } from './pairs';

/** The numbers of the steps in COLOR, ASPECT and storageTwin. */
export const [BEGIN, LOCATIONS, INPUTS, WRITE, BARRIER, READ, END] = [0, 1, 2, 3, 4, 5, 6];

/** Writes all three attachments, then reads "a" and "b" into "c". Both maps are rotated. */
export const COLOR: Twin = {
  attachments: { a: {}, b: {}, c: {} },
  steps: [
    { op: 'begin', color: ['a', 'b', 'c'] },
    { op: 'locations', map: [1, 2, 0] },
    { op: 'inputs', map: [2, 0, 1] },
    { op: 'draw', writes: [0, 1, 2] },
    { op: 'barrier' },
    { op: 'draw', reads: [2, 0], writes: [0] },
    { op: 'end' },
  ],
};

type Draw = Partial<StepOf<'draw'>>;

function writeThenRead(write: Draw, read: Draw, depthStencil?: string): Step[] {
  return [
    { op: 'begin', color: ['a'], depthStencil },
    { op: 'locations', map: [0] },
    { op: 'inputs', map: [0], depth: 1, stencil: 2 },
    { ...write, op: 'draw' },
    { op: 'barrier' },
    { ...read, op: 'draw', writes: [0] },
    { op: 'end' },
  ];
}

/** Each writes one aspect of "z", then reads it into "a". */
export const ASPECT: Record<'depth' | 'stencil', Twin> = {
  depth: {
    attachments: { a: {}, z: { format: 'd32_sfloat', anyFormat: true } },
    steps: writeThenRead({ depth: {} }, { reads: [1] }, 'z'),
  },
  stencil: {
    attachments: { a: {}, z: { format: 's8_uint', anyFormat: true } },
    steps: writeThenRead({ stencil: {}, discard: true }, { reads: [2] }, 'z'),
  },
};

/** Writes the storage resource "s", then reads it into "a". */
export function storageTwin(kind: 'buffer' | 'image'): Twin {
  const steps = writeThenRead({ storageWrites: ['s'] }, { storageReads: ['s'] });
  return { attachments: { a: {} }, storage: { s: { kind } }, steps };
}

/** The numbers of the steps in PLAIN, after BEGIN. */
export const [PLAIN_DRAW, PLAIN_END] = [1, 2];

/** One draw that needs nothing of local read. */
export const PLAIN: Twin = {
  attachments: { a: { layout: 'general' }, b: { layout: 'general' } },
  steps: [{ op: 'begin', color: ['a', 'b'] }, { op: 'draw', writes: [0, 1] }, { op: 'end' }],
};

/** Reads "a" into "b", with no map and no barrier. */
export const READING = withFields(PLAIN, PLAIN_DRAW, { reads: [0], writes: [1] });

/** The shader has no output at location 0. */
export const FROM_LOCATION_1 = withFields(PLAIN, PLAIN_DRAW, { writes: [1] });

export function withFields(twin: Twin, step: number, set: Struct): Twin {
  return { ...twin, steps: editSteps(twin.steps, [{ step, set }]) };
}

/** The first of the added steps takes the given number. */
export function withSteps(twin: Twin, before: number, ...added: Step[]): Twin {
  return { ...twin, steps: twin.steps.toSpliced(before, 0, ...added) };
}

export function withAttachment(twin: Twin, name: string, spec: AttachmentSpec): Twin {
  return { ...twin, attachments: { ...twin.attachments, [name]: { ...twin.attachments[name], ...spec } } };
}

export function withoutLocalRead(twin: Twin): Twin {
  return { ...twin, device: { ...twin.device, without: ['dynamicRenderingLocalRead'] } };
}

/** Loads the attachment "z", and holds it in a read-only layout. */
export function readOnly(twin: Twin): Twin {
  const loaded = withFields(twin, BEGIN, { load: { z: 'load' } });
  const steps = loaded.steps.with(WRITE, { op: 'draw', writes: [0] });
  return withAttachment({ ...loaded, steps }, 'z', { layout: 'depth_stencil_read_only_optimal' });
}
