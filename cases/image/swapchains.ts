// An attachment is an image of a swapchain, on a headless surface.
import type { AttachmentSpec, Build, Case, Step } from '../../suite/case/case';
import { DEPTH_STENCIL } from '../support/depth';
import { BARRIER, draw, each, inputs, locations, pass, WITH_SUBPASSES, type Fields } from '../support/steps';
import { full, quick } from '../support/sweeps';
import { HALF, UNORM } from '../support/trio';
import { attachments, COLORS, LOAD_ALL, sequence, SIZE } from './sequence';

const WAYS = ['acquired', 'bound'] as const;
const SCREEN: AttachmentSpec = { format: 'b8g8r8a8_unorm' };

/** The draws read "a", and only write "d". */
function withScreen(name: 'a' | 'd', spec: AttachmentSpec = SCREEN): Case['attachments'] {
  return attachments({}, { [name]: spec });
}

function loaded(spec: AttachmentSpec, build?: Build): Setting {
  return { size: SIZE, attachments: withScreen('a', spec), steps: sequence(LOAD_ALL), build };
}

/** A G-buffer is filled while the screen has no location, and is lit into it under the locations `lighting`. */
function deferred(screen: string, lighting: (number | 'unused')[], more?: Partial<Fields<'begin'>>): Step[] {
  return pass(
    { color: [screen, 'albedo', 'normal'], depthStencil: 'z', clearValues: { [screen]: [0, 0, 0, 1] }, ...more },
    locations(['unused', 0, 1]),
    draw({ writes: [0, 1], depth: { compare: 'less' } }),
    BARRIER,
    locations(lighting),
    inputs(['unused', 0, 1], { depth: 2 }),
    draw({ reads: [0, 1, 2], writes: [0] }),
  );
}

function gBuffer(spec: AttachmentSpec = {}): Case['attachments'] {
  return { albedo: { ...UNORM, ...spec }, normal: { ...HALF, ...spec }, z: { ...DEPTH_STENCIL, ...spec } };
}

type Setting = Pick<Case, 'attachments' | 'steps'> & Partial<Case>;

const SETTINGS: Record<string, Setting> = {
  loaded: loaded(SCREEN),
  // Some surfaces have only this order.
  rgba: loaded({ format: 'r8g8b8a8_unorm' }),
  srgb: loaded({ format: 'b8g8r8a8_srgb' }),
  srgb_view: loaded({ ...SCREEN, viewFormat: 'b8g8r8a8_srgb' }),
  ten_bits: {
    ...loaded({}),
    attachments: attachments(HALF, { a: { format: 'a2b10g10r10_unorm_pack32' }, z: DEPTH_STENCIL }),
  },
  larger: loaded(SCREEN, { largerImages: true }),
  sampled_usage: loaded(SCREEN, { imageUsage: 'sampled' }),
  feedback_loop: loaded(SCREEN, { feedbackLoop: 'pipeline_flags' }),
  cleared: {
    routes: WITH_SUBPASSES,
    size: [256, 192],
    attachments: withScreen('a'),
    steps: sequence({ clearValues: { ...each(COLORS, [0, 0, 0, 1]), z: [1, 0] } }),
  },
  offset: { size: SIZE, attachments: withScreen('a'), steps: sequence({ ...LOAD_ALL, area: [3, 1, 27, 9] }) },
  only_written: { size: SIZE, attachments: withScreen('d'), steps: sequence(LOAD_ALL) },
  deferred: {
    routes: WITH_SUBPASSES,
    size: [256, 192],
    attachments: { screen: { ...SCREEN, initial: 'undefined' }, ...gBuffer() },
    steps: deferred('screen', [0, 'unused', 'unused']),
  },
  resolved: {
    size: SIZE,
    attachments: { screen: SCREEN, lit: { ...SCREEN, samples: 4 }, ...gBuffer({ samples: 4 }) },
    steps: deferred('lit', [0, 2, 1], { resolve: { lit: { to: 'screen' } } }),
  },
};

function* casesIn(isQuick: boolean): Generator<Case> {
  for (const swapchain of WAYS) {
    for (const [name, setting] of Object.entries(SETTINGS)) {
      if (isQuick !== (name === 'loaded')) continue;
      yield {
        name: `${swapchain}.${name}`,
        description: 'A pass that reads locally under both maps has an image of a swapchain among its attachments.',
        rules: ['IMG-1', 'LOC-2', 'IDX-2'],
        golden: isQuick ? undefined : 'model',
        ...setting,
        build: { ...setting.build, swapchain },
      };
    }
  }
}

export const swapchains = quick('image.swapchain', () => casesIn(true));
export const moreSwapchains = full('image.swapchain', () => casesIn(false));
