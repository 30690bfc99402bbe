// What applications do in a pass, with no word on sizes, formats or maps. "a" and "b" are a G-buffer, "c" is the lit
// picture, "z" is depth and "s" is stencil. Whatever a sequence does to the others reaches "c" in the end, so they need
// not be read back. No draw discards or writes FragDepth.
import type { Fields } from '../support/steps';

export interface SceneDraw {
  /** `scene` is shapes that overlap, and `patches` is shapes that do not. `screen` is a full-screen triangle. */
  geometry: 'scene' | 'patches' | 'screen';
  /** Letters of "abczs". */
  reads?: string;
  /** Letters of "abc". */
  writes: string;
  /** `behind` turns the comparison round, as light volumes do. `nearest` writes the nearest depth there is. */
  depth?: 'write' | 'test' | 'behind' | 'nearest' | 'equal';
  more?: Fields<'draw'>;
  /** A clear command follows, for "a", "b" and "z": of the whole area, or of some whole tiles in it. */
  clears?: 'area' | 'tiles';
}

export interface Sequence {
  description: string;
  rules: string[];
  /** Where the contents come from, if the pass loads them. Otherwise it clears. */
  loads?: 'earlier_draws' | 'earlier_clear' | 'upload' | 'image_clear';
  draws: SceneDraw[];
}

export const FILL_EVERYTHING: SceneDraw = { geometry: 'scene', writes: 'abc', depth: 'write' };
export const FILL: SceneDraw = { geometry: 'scene', writes: 'ab', depth: 'write' };
const LIGHT: SceneDraw = { geometry: 'screen', reads: 'abz', writes: 'c' };
/** Leaves part of what was in "c". */
export const LIGHT_PATCHES: SceneDraw = { ...LIGHT, geometry: 'patches' };
export const FEED_BACK: SceneDraw = { geometry: 'screen', reads: 'abc', writes: 'abc' };
export const FEED_BACK_PATCHES: SceneDraw = { ...FEED_BACK, geometry: 'patches' };
const FEED_DEPTH_BACK: SceneDraw = { geometry: 'patches', reads: 'z', writes: 'ab', depth: 'write' };
const COUNT_LAYERS: SceneDraw = { ...FILL, more: { stencil: { pass: 'increment_and_wrap' } } };
const LIGHT_WITH_STENCIL: SceneDraw = { ...LIGHT, reads: 'abzs' };

const READ_FILL_READ = [LIGHT, FILL, LIGHT_PATCHES];
const FEEDBACK = [FEED_BACK, FEED_BACK_PATCHES];

export const SEQUENCES: Record<string, Sequence> = {
  deferred: {
    description: 'Opaque shapes fill a G-buffer, which is read where they drew and where it is still clear.',
    rules: ['BAR-1', 'DS-1'],
    draws: [FILL, LIGHT],
  },
  read_after_clear: {
    description: 'The first draw reads clear values of 0 and 1, which a GPU may hold in metadata alone.',
    rules: ['LS-1', 'DS-1'],
    draws: READ_FILL_READ,
  },
  read_after_clear_command: {
    description: 'Commands clear a used G-buffer to 0 and 1, first all over and then in whole tiles, and each is read.',
    rules: ['BAR-8', 'DS-1'],
    draws: [{ ...FILL, clears: 'area' }, LIGHT, { ...FILL, clears: 'tiles' }, LIGHT_PATCHES],
  },
  read_after_load: {
    description: 'The first draw reads what an earlier pass drew, which may be compressed and is in no tile yet.',
    rules: ['LS-1', 'BAR-11'],
    loads: 'earlier_draws',
    draws: READ_FILL_READ,
  },
  read_after_clearing_pass: {
    description: 'The first draw reads what an earlier pass did nothing but clear to 0 and 1.',
    rules: ['LS-1', 'BAR-11'],
    loads: 'earlier_clear',
    draws: READ_FILL_READ,
  },
  read_after_image_clear: {
    description: 'The first draw reads images that were cleared to 0 and 1 outside any pass.',
    rules: ['LS-1'],
    loads: 'image_clear',
    draws: READ_FILL_READ,
  },
  read_after_upload: {
    description: 'The first draw reads images that were filled outside any pass.',
    rules: ['LS-1'],
    loads: 'upload',
    draws: READ_FILL_READ,
  },
  feedback_after_clear: {
    description: 'Opaque draws read and replace every colour attachment, starting from clear values of 0 and 1.',
    rules: ['FB-1', 'FB-2', 'LS-1'],
    draws: FEEDBACK,
  },
  feedback_after_load: {
    description: 'Opaque draws read and replace every colour attachment, starting from what an earlier pass drew.',
    rules: ['FB-1', 'FB-2', 'LS-1'],
    loads: 'earlier_draws',
    draws: FEEDBACK,
  },
  feedback_after_draw: {
    description: 'Opaque draws cover a scene, and would hide it if they did not read it.',
    rules: ['FB-1', 'FB-2'],
    draws: [FILL_EVERYTHING, ...FEEDBACK],
  },
  covered_after_read: {
    description:
      'A scene is read, and then covered by nearer opaque shapes. Its hidden fragments must still be shaded.',
    rules: ['BAR-1', 'BAR-6'],
    draws: [FILL_EVERYTHING, LIGHT, FILL, FILL_EVERYTHING],
  },
  hidden_after_read: {
    description: 'A scene is read, and then wholly hidden by an opaque triangle at the nearest depth.',
    rules: ['BAR-1', 'BAR-6'],
    draws: [FILL, LIGHT, { geometry: 'screen', writes: 'ab', depth: 'nearest' }, LIGHT_PATCHES],
  },
  read_in_front: {
    description: 'Opaque shapes with a depth test read the colours that they hide, which must therefore be shaded.',
    rules: ['FB-1', 'BAR-9'],
    draws: [FILL_EVERYTHING, { ...FEED_BACK_PATCHES, depth: 'write' }, { ...FEED_BACK_PATCHES, depth: 'write' }],
  },
  depth_feedback: {
    description: 'Shapes read depth and write their interpolated depth. A test before the shader shows them their own.',
    rules: ['DS-9', 'LS-1'],
    draws: [FEED_DEPTH_BACK, LIGHT, FILL, FEED_DEPTH_BACK, LIGHT_PATCHES],
  },
  depth_prepass: {
    description: 'A draw with no outputs lays down depth, which overlapping shapes then test against and read.',
    rules: ['DS-7'],
    draws: [{ ...FILL, writes: '' }, { geometry: 'scene', reads: 'z', writes: 'ab', depth: 'test' }, LIGHT],
  },
  equal_after_prepass: {
    description:
      'A pre-pass lays down depth and normals. The same shapes then read both, under a test for equal depth.',
    rules: ['DS-7', 'BAR-1'],
    draws: [
      { ...FILL, more: { seed: 20 } },
      { geometry: 'scene', reads: 'abz', writes: 'c', depth: 'equal', more: { seed: 20 } },
    ],
  },
  decals_and_lights: {
    description: 'Decals read depth and blend into the G-buffer. Overlapping lights read that, and add up.',
    rules: ['DS-7', 'BAR-9'],
    draws: [
      FILL,
      { geometry: 'patches', reads: 'z', writes: 'a', depth: 'test', more: { blend: { a: 'max' } } },
      { geometry: 'scene', reads: 'abz', writes: 'c', depth: 'behind', more: { blend: { c: 'add' } } },
    ],
  },
  stencilled_lights: {
    description:
      'Stencil is read while clear, and again once shapes have counted themselves in it, under a stencil test.',
    rules: ['DS-2', 'DS-7', 'LS-1'],
    draws: [
      LIGHT_WITH_STENCIL,
      COUNT_LAYERS,
      { ...LIGHT_WITH_STENCIL, more: { stencil: { compare: 'less', reference: 0, pass: 'keep' } } },
    ],
  },
  stencil_feedback: {
    description: 'Shapes read stencil and change it. A test before the shader shows them the new value.',
    rules: ['DS-9', 'DS-2'],
    draws: [
      COUNT_LAYERS,
      { geometry: 'patches', reads: 's', writes: 'ab', more: { stencil: { pass: 'invert' } } },
      LIGHT_WITH_STENCIL,
    ],
  },
  ordered_layers: {
    description: 'Overlapping shapes in one draw each read what the ones before them wrote, in rasterization order.',
    rules: ['ROA-1'],
    draws: [FILL_EVERYTHING, { ...FEED_BACK, geometry: 'scene', depth: 'write', more: { ordered: ['color'] } }],
  },
};

/** One of each kind, for settings that are too dear for all. */
export const MAIN_SEQUENCES = [
  'read_after_clear',
  'read_after_clear_command',
  'read_after_load',
  'feedback_after_clear',
  'feedback_after_draw',
  'covered_after_read',
  'depth_feedback',
  'stencilled_lights',
];
