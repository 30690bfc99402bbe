// Every sequence in every setting.
import type { Case } from '../../suite/case/case';
import { WITH_SUBPASSES } from '../support/steps';
import { crossed, full, quick } from '../support/sweeps';
import { applicationCase } from './outlines';
import { MAIN_SEQUENCES, SEQUENCES } from './sequences';
import { LARGE_ALIGNED, LARGE_UNALIGNED, type Setting } from './settings';

type Compiled = Pick<Setting, 'palette' | 'maps' | 'multisampling'>;

/** Pipelines cost more than pixels, so settings share these. */
const PLAIN: Compiled = { palette: 'rgba8', maps: 'identity' };
const REMAPPED: Compiled = { palette: 'mixed', maps: 'remapped' };
const CHANGING: Compiled = { palette: 'float', maps: 'changing' };
const MULTISAMPLED: Compiled = { palette: 'rgba8', maps: 'remapped', multisampling: 'by_sample' };

const SETTINGS: Record<string, Omit<Setting, 'clears'>> = {
  'plain.large': { ...PLAIN, size: LARGE_ALIGNED, isSparse: true, usage: 'bare' },
  'plain.aligned_area': { ...PLAIN, size: [128, 96], area: [32, 32, 96, 64], usage: 'checked', isGeneral: true },
  'remapped.large': { ...REMAPPED, size: LARGE_UNALIGNED, isSparse: true, usage: 'transient' },
  'remapped.aligned': { ...REMAPPED, size: [96, 64], usage: 'bare' },
  'changing.large_area': {
    ...CHANGING,
    size: LARGE_ALIGNED,
    area: [19, 7, 531, 517],
    isSparse: true,
    usage: 'bare',
    isGeneral: true,
  },
  'changing.unaligned_area': { ...CHANGING, size: [101, 83], area: [19, 7, 77, 70], usage: 'transient' },
  'multisampled.large': { ...MULTISAMPLED, size: LARGE_UNALIGNED, isSparse: true, usage: 'transient', resolves: true },
  'multisampled.unaligned': { ...MULTISAMPLED, multisampling: 'by_pixel', size: [70, 37], usage: 'checked' },
};

/** The quick tier has time for only these sequences in its dearest settings. The full tier has the others. */
const FAVOURED: Record<string, string[]> = {
  'plain.aligned_area': MAIN_SEQUENCES,
  'remapped.large': MAIN_SEQUENCES,
  'changing.unaligned_area': [
    ...MAIN_SEQUENCES,
    'read_after_clearing_pass',
    'feedback_after_load',
    'decals_and_lights',
  ],
  'multisampled.unaligned': [
    ...MAIN_SEQUENCES,
    'read_after_upload',
    'feedback_after_load',
    'hidden_after_read',
    'equal_after_prepass',
    'stencil_feedback',
  ],
  'changing.large_area': ['read_after_clear', 'read_after_clearing_pass', 'feedback_after_load', 'decals_and_lights'],
  'multisampled.large': ['read_after_clear_command', 'feedback_after_clear', 'feedback_after_load', 'depth_feedback'],
};

function* inSettings(areFavoured: boolean): Generator<Case> {
  for (const [row, sequence] of Object.keys(SEQUENCES).entries()) {
    for (const [name, setting] of Object.entries(SETTINGS)) {
      if ((FAVOURED[name]?.includes(sequence) ?? true) !== areFavoured) continue;
      // Settings that share pipelines must agree on the direction of depth, so that is left to the palette.
      const clears = 2 * ((row + Number(!!setting.isSparse)) % 2) + Number(setting.palette === 'mixed');
      yield applicationCase(`${sequence}.${name}`, sequence, { ...setting, clears });
    }
  }
}

export const applications = quick('application', () => inSettings(true));
export const otherApplications = full('application', () => inSettings(false));

const FULL_SETTINGS: Record<string, Compiled & Pick<Setting, 'resolves'>> = {
  plain: PLAIN,
  remapped: REMAPPED,
  changing: CHANGING,
  narrow: { palette: 'narrow', maps: 'remapped' },
  multisampled: { palette: 'float', maps: 'identity', multisampling: 'by_pixel' },
  resolved: { palette: 'mixed', maps: 'changing', multisampling: 'by_sample', resolves: true },
};
/** One tile, just over one, a few, and enough for bins and compression. */
const FULL_SIZES: Setting['size'][] = [[16, 16], [33, 17], [64, 64], [257, 129], LARGE_UNALIGNED];
const USAGES = ['transient', 'bare', 'checked'] as const;

export const sizes = full('application.sizes', function* (): Generator<Case> {
  const choices = crossed({ sequence: Object.keys(SEQUENCES), setting: Object.keys(FULL_SETTINGS), size: FULL_SIZES });
  for (const [place, { sequence, setting, size }] of choices.entries()) {
    const row = Object.keys(SEQUENCES).indexOf(sequence);
    const turning = {
      usage: USAGES[(place + row) % USAGES.length],
      clears: place + row,
      isGeneral: (place + row) % 7 === 0,
    };
    const made = applicationCase(`${sequence}.${setting}.${size.join('x')}`, sequence, {
      ...FULL_SETTINGS[setting],
      size,
      ...turning,
    });
    yield size[0] === 64 ? { ...made, routes: WITH_SUBPASSES } : made;
  }
});
