// One long sequence of three shaders, in a few settings that each meet many fast paths and traits at once.
import type { Case, Step } from '../../suite/case/case';
import { building, drawing, inTurn, type Change } from '../combination/changes';
import { caseOf, mapSteps, type Outline } from '../combination/outline';
import { TRAITS, withTraits, type Trait } from '../combination/traits';
import { DEPTH } from '../support/depth';
import { BARRIER, draw, letters, RESUME, SUSPEND } from '../support/steps';
import { quick, rotated, upTo } from '../support/sweeps';
import { outlineOf } from './outlines';
import { FEED_BACK, FEED_BACK_PATCHES, FILL, LIGHT_PATCHES, type Sequence } from './sequences';
import { LARGE_UNALIGNED, type Setting } from './settings';

/** Each feedback draw folds what came before into every attachment, so that no later step hides a wrong read. */
const SEQUENCE: Sequence = {
  description:
    'A G-buffer is read and fed back while clear, after a scene, after shapes have covered that, and after clear commands.',
  rules: ['LS-1', 'BAR-1', 'BAR-6', 'BAR-8', 'FB-1', 'FB-2', 'DS-1'],
  draws: [LIGHT_PATCHES, FEED_BACK, FILL, LIGHT_PATCHES, FILL, { ...FEED_BACK, clears: 'area' }, FEED_BACK_PATCHES],
};
const AFTER_SCENE = 3;

/** Adds small feedback draws, each behind a barrier, once the pass has something to lose. */
const moreDraws =
  (count: number): Change =>
  ({ phases, begin: { area: [x, y] = [0, 0] } }) => {
    const small = (place: number): Step =>
      draw({ ...phases[1].draw, mesh: [{ rect: [x, y + (place % 5), 4, 4] }], seed: 100 + place });
    phases[AFTER_SCENE].afterDraw = upTo(count).flatMap((place) => [BARRIER, small(place)]);
  };

/** Suspends the pass while its G-buffer still holds the clear values of the load. */
const resumingEarly: Change = ({ phases: [first] }) => {
  first.afterDraw = [BARRIER, SUSPEND, RESUME, ...mapSteps(first)];
};

/** A second resolve, into a level and a layer above the first. */
const resolvingMore: Change = ({ attachments, begin }) => {
  attachments.second = { format: attachments.b.format, initial: 'undefined', mipLevel: 1, baseLayer: 1 };
  begin.resolve = { ...begin.resolve, b: { to: 'second' } };
};

const TILED: Setting = {
  size: [133, 131],
  isSparse: true,
  palette: 'rgba8',
  maps: 'remapped',
  usage: 'transient',
  clears: 0,
};
const BINNED: Setting = { ...TILED, size: LARGE_UNALIGNED };
const RESOLVED = { multisampling: 'by_sample', resolves: true } as const;

const CASES: Record<string, [Setting, traits: string[], more?: Change]> = {
  binned_secondaries: [BINNED, ['secondaries', 'libraries'], moreDraws(32)],
  binned_area: [
    { ...BINNED, size: [576, 544], area: [19, 7, 531, 517], usage: 'bare', isGeneral: true },
    ['next_primary', 'base_layer'],
    building({ submission: 'second_version' }),
  ],
  binned_samples: [{ ...BINNED, ...RESOLVED }, []],
  resolved_twice: [
    { ...TILED, ...RESOLVED },
    ['suspended'],
    inTurn(resolvingMore, building({ descriptors: 'template' })),
  ],
  multiview: [
    { ...TILED, palette: 'narrow', clears: 3, usage: 'bare' },
    ['multiview', 'next_primary'],
    inTurn(resumingEarly, building({ commandBuffers: 'resubmitted' })),
  ],
  heavy: [TILED, [], inTurn(moreDraws(260), drawing({ flipViewport: true }))],
  changing_maps: [
    { ...TILED, maps: 'changing', usage: 'checked' },
    ['whole_secondary', 'consecutive', 'mip_level'],
    building({ descriptors: 'buffer' }),
  ],
};

/** With 76 bytes in all, so that the last ones spill. */
const WIDE_FORMATS = [
  'b8g8r8a8_unorm',
  'r32g32b32a32_sfloat',
  'r16g16_sint',
  'r32g32b32a32_uint',
  'r32g32b32a32_sint',
  'a2b10g10r10_uint_pack32',
  'r32g32_sfloat',
  'r16g16b16a16_uint',
];

function wide(): Outline {
  const [names, places] = [letters(8), upTo(8)];
  const [slots, front, back] = [rotated(places, 5), places.slice(0, 4), places.slice(4)];
  // Four inputs at a time, which every device has. Depth takes the index that three colours leave.
  const reading = (from: number[], to: number[]): Outline['phases'][number] => ({
    locations: slots,
    inputs: {
      map: places.map((place) => (from.includes(place) ? from.indexOf(place) : 'unused')),
      depth: from.length < 4 ? 3 : 'unused',
    },
    draw: { reads: upTo(4), writes: to.map((place) => slots[place]), mesh: { shapes: 8, overlap: false } },
  });
  const specs = WIDE_FORMATS.map((format, place) => [names[place], { format, transient: back.includes(place) }]);
  return {
    description:
      'Eight formats and depth are written and read under both maps, half at a time. The last four are transient.',
    rules: ['IDX-11', 'LOC-2', 'LOC-14', 'DS-1', 'IDX-2', 'LS-1', 'BAR-1'],
    size: [45, 37],
    golden: 'model',
    build: {},
    attachments: { ...Object.fromEntries(specs), z: DEPTH },
    beforePass: [],
    begin: { color: names, depthStencil: 'z', clearValues: { z: [1] } },
    barrier: [BARRIER],
    phases: [
      reading(back, front),
      { locations: slots, draw: { writes: slots, mesh: 12, depth: { compare: 'less' } } },
      reading(front.slice(0, 3), back),
      reading(back, front),
    ],
  };
}

const named = (names: string[]): Trait[] => TRAITS.filter(({ name }) => names.includes(name));

export const dense = quick('application.dense', function* (isWanted): Generator<Case> {
  for (const [name, [setting, names, more]] of Object.entries(CASES)) {
    if (!isWanted(name)) continue;
    const outline = withTraits(outlineOf(SEQUENCE, setting), named(names));
    // A clear must not overtake the reads before it.
    for (const { afterDraw } of outline.phases) afterDraw?.unshift(BARRIER);
    more?.(outline);
    yield caseOf(name, outline);
  }
  yield caseOf('wide', wide());
  yield caseOf('wide_secondaries', withTraits(wide(), named(['secondaries'])));
});
