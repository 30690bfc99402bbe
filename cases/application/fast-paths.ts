// Where a fast path meets one more thing: a trait, a scissor, or an attachment that a draw leaves out.
import type { Case, Rectangle } from '../../suite/case/case';
import { building, drawing, inTurn, setting, type Change } from '../combination/changes';
import { caseOf, type Outline } from '../combination/outline';
import { TRAITS, withTraits } from '../combination/traits';
import { DEPTH } from '../support/depth';
import { UNCONSUMED_OUTPUT } from '../support/layer';
import { BARRIER, draw, letters, NEXT_PRIMARY, pass } from '../support/steps';
import { crossed, full, quick, rotated, upTo } from '../support/sweeps';
import { ABC, IDENTITY } from '../support/trio';
import { outlineOf } from './outlines';
import { FILL_EVERYTHING, SEQUENCES, type Sequence, type SceneDraw } from './sequences';
import { LARGE_UNALIGNED, type Setting } from './settings';

const TILED: Setting = { size: [133, 70], palette: 'rgba8', usage: 'checked', maps: 'remapped', clears: 0 };
const BINNED: Setting = { ...TILED, size: LARGE_UNALIGNED, isSparse: true, usage: 'bare' };

const [FILL, LIGHT] = SEQUENCES.deferred.draws;

/** The last attachments lie beyond the tile memory of any GPU. With depth, each draw has four inputs. */
function spilled(isTransient = false): Outline {
  const [names, slots] = [letters(8), rotated(upTo(8), 3)];
  const specOf = (place: number): Case['attachments'][string] => ({
    format: 'r32g32b32a32_sfloat',
    ...(isTransient && place > 4 ? { transient: true } : { initial: 'undefined' }),
  });
  const last = { reads: [0, 1, 2], writes: slots.slice(5) };
  return {
    description: 'The last attachments of a pixel of 128 bytes feed back, and are read with depth before and after.',
    rules: ['IDX-11', 'BAR-1', 'FB-1', 'DS-1'],
    size: [45, 37],
    golden: 'model',
    build: {},
    attachments: { ...Object.fromEntries(names.map((name, place) => [name, specOf(place)])), z: DEPTH },
    beforePass: [],
    begin: { color: names, depthStencil: 'z' },
    barrier: [BARRIER],
    phases: [
      {
        locations: slots,
        inputs: { map: upTo(8).map((place) => (place > 4 ? place - 5 : 'unused')), depth: 3 },
        draw: { writes: slots, mesh: 20, depth: { compare: 'less' } },
      },
      { draw: { reads: [0, 1, 2, 3], writes: [slots[0]] } },
      { draw: last },
      { draw: { reads: [0, 1, 2, 3], writes: [slots[1]] } },
    ],
  };
}

/** Clear values are read, then what was drawn, and the last two draws feed back. */
const EVERY_READ: Sequence = {
  description: 'Inputs are read while clear and after a scene, and are then fed back.',
  rules: ['LS-1', 'BAR-1', 'FB-1', 'DS-1'],
  draws: [...SEQUENCES.read_after_clear.draws, ...SEQUENCES.feedback_after_clear.draws.toReversed()],
};

/** The read comes last, which is where a trait resumes the pass. */
const CLEAR_READ_LAST: Sequence = {
  description: 'A G-buffer that was cleared to 0 and 1 is read only after a draw to another attachment.',
  rules: ['LS-1', 'DS-1'],
  draws: [
    { geometry: 'scene', writes: 'c' },
    { ...LIGHT, geometry: 'patches' },
  ],
};

const PATHS: Record<string, () => Outline> = {
  binned: () => outlineOf(EVERY_READ, BINNED),
  fast_cleared: () => outlineOf(CLEAR_READ_LAST, TILED),
  spilled,
};

function withNamedTraits(path: string, names: string[]): Case {
  const traits = TRAITS.filter(({ name }) => names.includes(name));
  return caseOf([path, ...names].join('.'), withTraits(PATHS[path](), traits));
}

function altered(outline: Outline, change: Change): Outline {
  change(outline);
  return outline;
}

/** Beyond the first tiles, and clear of the last. */
const INNER_TILES: Rectangle = [40, 33, 56, 30];

function custom(description: string, rules: string[], draws: SceneDraw[]): Outline {
  return outlineOf({ description, rules, draws }, TILED);
}

/** In its phase, an attachment has no location, but keeps its full write mask. */
const unmapping =
  (phase: number, name: string): Change =>
  ({ phases }) => {
    const all = phases[0].locations ?? [];
    phases[phase].locations = all.map((location, place) => (ABC[place] === name ? 'unused' : location));
    if (phase + 1 < phases.length) phases[phase + 1].locations = all;
  };

/** Fresh memory is zero, so a clear to 0 that an input misses shows only over what an earlier pass drew. */
function clearedOverOld(conditions: Setting): Outline {
  const outline = outlineOf(SEQUENCES.stencilled_lights, conditions);
  const cover = draw({ writes: IDENTITY, depth: { value: 0.5 }, stencil: { reference: 77 }, seed: 9 });
  const description = 'Images that an earlier pass filled are cleared to 0 and 1, and are read at once.';
  return { ...outline, description, beforePass: pass({ color: ABC, depthStencil: 'z' }, cover) };
}

const OTHERS: Record<string, () => Outline> = {
  cleared_over_old: () => clearedOverOld(TILED),
  cleared_over_old_reversed: () => clearedOverOld({ ...TILED, palette: 'mixed', clears: 3 }),
  cleared_over_old_samples: () => clearedOverOld({ ...TILED, multisampling: 'by_sample', clears: 3 }),
  cleared_over_old_large: () => clearedOverOld({ ...BINNED, clears: 3 }),
  second_submit: () =>
    altered(
      outlineOf(EVERY_READ, TILED),
      inTurn(setting({ suspension: [NEXT_PRIMARY] }), building({ submission: 'second_version' })),
    ),
  narrow_formats: () => outlineOf(EVERY_READ, { ...TILED, palette: 'narrow' }),
  flipped: () => altered(outlineOf(EVERY_READ, TILED), drawing({ flipViewport: true })),
  scissored: () =>
    custom(
      'A draw to some inner tiles leaves the rest clear. All are read, and then the inner ones alone.',
      ['LS-1', 'IDX-13'],
      [{ ...FILL, more: { scissor: INNER_TILES } }, LIGHT, FILL, { ...LIGHT, more: { scissor: INNER_TILES } }],
    ),
  partial_writes: () =>
    custom(
      'A scene is written again with some components masked out, and with blending, before it is read.',
      ['BAR-9'],
      [FILL, { geometry: 'patches', writes: 'ab', more: { mask: { a: 'gb' }, blend: { b: 'max' } } }, LIGHT],
    ),
  unattached_input: () =>
    altered(
      custom(
        'An image that is not attached is read at its place in the frame, not in a tile.',
        ['IDX-10'],
        [FILL, { ...LIGHT, reads: 'a' }],
      ),
      ({ attachments, phases: [, light] }) => {
        attachments.outside = { format: 'r8g8b8a8_unorm', layout: 'shader_read_only_optimal', check: false };
        light.draw.reads = [...(light.draw.reads ?? []), { index: 3, image: 'outside' }];
      },
    ),
  cleared_without_location: () =>
    altered(
      custom('An attachment that is cleared to 0 and 1 never has a location.', ['LOC-16'], [{ ...FILL, writes: 'ac' }]),
      unmapping(0, 'b'),
    ),
  covered_without_location: () =>
    altered(
      custom(
        'Nearer opaque shapes cover a scene while an attachment has no location, which must keep that scene.',
        ['LOC-4', 'LOC-9'],
        [FILL_EVERYTHING, FILL_EVERYTHING],
      ),
      unmapping(1, 'c'),
    ),
  layers: () =>
    altered(
      custom('Each of two layers of several tiles is drawn under a location map.', ['MV-2'], [FILL_EVERYTHING]),
      setting({ layers: 2 }),
    ),
  binned_draws: () =>
    altered(outlineOf(SEQUENCES.deferred, BINNED), ({ phases: [fill] }) => {
      const [width, height] = LARGE_UNALIGNED;
      const square = (place: number): Rectangle => [(place * (width - 8)) >> 5, (place * (height - 8)) >> 5, 8, 8];
      fill.afterDraw = upTo(33).map((place) => draw({ ...fill.draw, mesh: [{ rect: square(place) }], seed: 10 }));
    }),
  spilled_transient: () => spilled(true),
};

/** Traits share a case where no known bug of a bundled driver stands in the way. */
const QUICK_TRAITS: Record<string, string[][]> = {
  binned: [
    ['secondaries', 'libraries'],
    ['multiview', 'next_primary'],
    ['mip_level', 'base_layer', 'storage', 'suspended'],
  ],
  fast_cleared: [
    ['multiview', 'suspended'],
    ['secondaries', 'libraries'],
  ],
  spilled: [
    ['secondaries', 'libraries'],
    ['ordered', 'suspended'],
  ],
};

export const fastPaths = quick('application.fast_path', function* (): Generator<Case> {
  for (const [name, make] of Object.entries(OTHERS))
    yield { ...caseOf(name, make()), ...(name.endsWith('_without_location') && { warnings: UNCONSUMED_OUTPUT }) };
  for (const [path, groups] of Object.entries(QUICK_TRAITS))
    for (const names of groups) yield withNamedTraits(path, names);
});

/** Those that make no assumption about the attachments or the size. */
const GENERAL_TRAITS =
  `multiview base_layer general suspended next_primary secondaries whole_secondary libraries optimized
  shader_objects dynamic_blend bind_first`.split(/\s+/);

export const fastPathsByTrait = full('application.fast_path.one_trait', () =>
  crossed({ path: Object.keys(PATHS), name: GENERAL_TRAITS }).map(({ path, name }) => withNamedTraits(path, [name])),
);
