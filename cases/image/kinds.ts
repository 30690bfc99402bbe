// How an image and its views are made never changes what a pass reads from it.
import type { Build, Case } from '../../suite/case/case';
import { each, WITH_SUBPASSES } from '../support/steps';
import { full, quick } from '../support/sweeps';
import { attachments, COLORS, LOAD_ALL, sequence, SIZE } from './sequence';

const PLAIN_CLEARS = { clearValues: { ...each(COLORS, [0, 1, 0, 1]), b: [1, 1, 1, 1], z: [1, 0] } };

/** The formats of the two planes of a video frame, each both read and only written. */
const [LUMA, CHROMA] = [{ format: 'r8_unorm' }, { format: 'r8g8_unorm' }];
const VIDEO = attachments({}, { a: LUMA, b: CHROMA, c: LUMA, d: CHROMA });

const SETTINGS = {
  loaded: { routes: WITH_SUBPASSES, size: SIZE, attachments: attachments(), steps: sequence(LOAD_ALL) },
  cleared: { size: SIZE, attachments: attachments(), steps: sequence(PLAIN_CLEARS) },
  wide: { size: SIZE, attachments: attachments({}, { a: { size: [200, 19] } }), steps: sequence(LOAD_ALL) },
  clear_depth: { attachments: attachments({}, { z: { initial: 'clear' } }), steps: sequence(LOAD_ALL) },
  offset: {
    attachments: attachments({ mipLevel: 1, baseLayer: 2 }),
    steps: sequence({ ...LOAD_ALL, area: [3, 1, 7, 9] }),
  },
  multisample: { attachments: attachments({ samples: 4 }), steps: sequence(LOAD_ALL, { perSample: true }) },
  multiview: { layers: 3, attachments: attachments(), steps: sequence({ ...LOAD_ALL, viewMask: 0b110 }) },
  row: { routes: WITH_SUBPASSES, size: [67, 1], attachments: attachments(), steps: sequence(LOAD_ALL) },
  luma: { size: SIZE, attachments: attachments({}, { a: LUMA, d: LUMA }), steps: sequence(LOAD_ALL) },
  video: { size: SIZE, attachments: VIDEO, steps: sequence(LOAD_ALL) },
  cleared_video: { routes: WITH_SUBPASSES, size: SIZE, attachments: VIDEO, steps: sequence(PLAIN_CLEARS) },
  rows: { size: [67, 1], layers: 3, attachments: attachments(), steps: sequence({ ...LOAD_ALL, viewMask: 0b110 }) },
} satisfies Record<string, Partial<Case>>;

type Setting = keyof typeof SETTINGS;

const PLAIN: Setting[] = ['loaded', 'cleared'];
const SINGLE_SAMPLE: Setting[] = [...PLAIN, 'offset', 'multiview'];
const ANY: Setting[] = [...SINGLE_SAMPLE, 'multisample'];

const KINDS: Record<string, [build: Build, rule: string, settings: Setting[]]> = {
  ordinary: [{}, 'IMG-1', [...ANY, 'row', 'rows']],
  array_view: [{ viewType: '2d_array' }, 'IMG-4', [...PLAIN, 'offset', 'multisample']],
  cube_face: [{ viewType: 'cube_face' }, 'IMG-1', SINGLE_SAMPLE],
  cube: [{ viewType: 'cube' }, 'IMG-4', SINGLE_SAMPLE],
  cube_array: [{ viewType: 'cube_array' }, 'IMG-4', SINGLE_SAMPLE],
  one_dimension: [{ viewType: '1d' }, 'IMG-4', ['row']],
  one_dimension_array: [{ viewType: '1d_array' }, 'IMG-4', ['row', 'rows']],
  slice: [{ viewType: '3d_slice' }, 'IMG-1', [...PLAIN, 'multiview']],
  view_of_volume: [{ viewType: '2d_view_of_3d' }, 'IMG-1', ['loaded']],
  larger: [{ largerImages: true }, 'IMG-3', ANY],
  spare_subresources: [{ spareSubresources: true }, 'IDX-13', ANY],
  mutable: [{ imageFormat: 'mutable' }, 'IMG-1', ANY],
  format_list: [{ imageFormat: 'listed' }, 'IMG-1', ANY],
  reinterpreted: [{ imageFormat: 'reinterpreted' }, 'IMG-2', ANY],
  extended_usage: [{ imageFormat: 'extended_usage' }, 'IMG-1', SINGLE_SAMPLE],
  compressed: [{ imageFormat: 'compressed' }, 'IMG-2', PLAIN],
  plane: [{ imageFormat: 'plane' }, 'IMG-2', ['luma', 'video', 'cleared_video']],
  disjoint_plane: [{ imageFormat: 'disjoint_plane' }, 'IMG-2', ['video', 'luma', 'cleared_video']],
  sampled: [{ imageUsage: 'sampled' }, 'IMG-1', SINGLE_SAMPLE],
  storage: [{ imageUsage: 'storage' }, 'IMG-1', SINGLE_SAMPLE],
  host_transfer: [{ imageUsage: 'host_transfer' }, 'IMG-1', SINGLE_SAMPLE],
  stencil_usage: [{ imageUsage: 'separate_stencil' }, 'IMG-1', SINGLE_SAMPLE],
  linear: [{ imageMemory: 'linear' }, 'IMG-1', PLAIN],
  linear_and_larger: [{ imageMemory: 'linear', largerImages: true }, 'IMG-3', ['loaded']],
  alias: [{ imageMemory: 'alias' }, 'IMG-1', ANY],
  sparse: [{ imageMemory: 'sparse' }, 'IMG-1', [...PLAIN, 'offset', 'clear_depth', 'multisample', 'wide']],
  sparse_aliased: [{ imageMemory: 'sparse_aliased' }, 'IMG-1', ['clear_depth']],
  separate_views: [{ views: 'separate' }, 'IMG-5', ANY],
  view_of_one_aspect: [{ views: 'one_aspect' }, 'IMG-5', ANY],
  view_usage: [{ views: 'less_usage' }, 'IMG-1', ANY],
  separate_layouts: [{ separateLayouts: true }, 'LAY-8', ANY],
  feedback_loop: [{ feedbackLoop: 'pipeline_flags' }, 'LAY-9', [...PLAIN, 'offset', 'multisample']],
  dynamic_feedback_loop: [{ feedbackLoop: 'dynamic_state' }, 'LAY-9', PLAIN],
};

/** The quick tier has each kind in its first setting, and these. */
const ALSO_QUICK = [
  'cube.offset',
  'cube.multiview',
  'larger.cleared',
  'sparse.clear_depth',
  'sparse.multisample',
  'sparse.wide',
];

function* kindsIn(isQuick: boolean): Generator<Case> {
  for (const [kind, [build, rule, settings]] of Object.entries(KINDS)) {
    for (const setting of settings) {
      const name = `${kind}.${setting}`;
      if (isQuick !== (setting === settings[0] || ALSO_QUICK.includes(name))) continue;
      yield {
        name,
        description: 'Under both maps, images of this kind are read after a load, after a draw, and as feedback.',
        rules: [rule, 'LOC-2', 'IDX-2'],
        golden: isQuick ? undefined : 'model',
        ...SETTINGS[setting],
        build,
      };
    }
  }
}

export const kinds = quick('image.kind', () => kindsIn(true));
export const moreKinds = full('image.kind', () => kindsIn(false));

/** A driver that takes its pitch, size or type from the first attachment gets the others wrong. */
const MIXTURES: Record<string, Case['attachments']> = {
  first_larger: { a: { size: [64, 64] } },
  last_larger: { b: { size: [130, 19] }, z: { size: [37, 70] } },
  only_outputs_larger: { c: { size: [100, 40] }, d: { size: [38, 20] } },
  types: {
    a: { viewType: 'cube' },
    b: { viewType: '2d_array' },
    c: { viewType: '3d_slice' },
    z: { viewType: 'cube_face' },
  },
};

export const mixtures = quick('image.mixed', function* (): Generator<Case> {
  for (const [name, own] of Object.entries(MIXTURES)) {
    yield {
      name,
      description: 'The attachments of one pass differ in size or type.',
      rules: [name === 'types' ? 'IMG-4' : 'IMG-3', 'IDX-2'],
      ...SETTINGS.loaded,
      routes: ['dynamic'],
      attachments: attachments({}, own),
    };
  }
});
