// The conditions under which a sequence runs. A fast path needs all of its own at once, so a setting states many.
import type { Rectangle } from '../../suite/case/case';
import { DEPTH, DEPTH_STENCIL } from '../support/depth';

const D24S8 = { format: 'd24_unorm_s8_uint' };

/** The formats of "a", "b" and "c", then depth, and depth with stencil. */
export const PALETTES = {
  rgba8: ['r8g8b8a8_unorm', 'r8g8b8a8_unorm', 'r8g8b8a8_unorm', DEPTH, DEPTH_STENCIL],
  mixed: ['b8g8r8a8_srgb', 'a2b10g10r10_unorm_pack32', 'r16g16b16a16_sfloat', DEPTH_STENCIL, DEPTH_STENCIL],
  float: ['r16g16b16a16_sfloat', 'b10g11r11_ufloat_pack32', 'r16g16_sfloat', { format: 'd16_unorm' }, DEPTH_STENCIL],
  narrow: ['r5g6b5_unorm_pack16', 'r8g8_unorm', 'b8g8r8a8_unorm', D24S8, D24S8],
} as const;

export interface Setting {
  size: [number, number];
  /** Default: the whole image. */
  area?: Rectangle;
  /** Shapes that cover little take the place of all geometry. The area must then be at least 128 by 128. */
  isSparse?: boolean;
  palette: keyof typeof PALETTES;
  /**
   * Of the G-buffer and depth. Filling an image and reading it back add transfer usage, which `bare` does without.
   * `transient` is that too, and is not stored, unless the sequence loads.
   */
  usage: 'checked' | 'bare' | 'transient';
  /** `changing` has other maps for each draw. */
  maps: 'identity' | 'remapped' | 'changing';
  /** Four samples. A reading draw shades each, but with `by_pixel` a full-screen one reads them all where it may. */
  multisampling?: 'by_sample' | 'by_pixel';
  resolves?: boolean;
  isGeneral?: boolean;
  /** Chooses among the clear values of 0 and 1. If it is odd, depth is reversed: it is cleared to 0. */
  clears: number;
}

/** Above 512 by 512, where every driver compresses, and of several bins. */
export const LARGE_ALIGNED: Setting['size'] = [576, 544];
export const LARGE_UNALIGNED: Setting['size'] = [531, 517];

/** For cases that are too dear to run in many settings. */
export const TYPICAL: Record<string, Omit<Setting, 'size'>> = {
  plain: { palette: 'rgba8', maps: 'identity', usage: 'bare', clears: 0 },
  remapped: { palette: 'mixed', maps: 'remapped', usage: 'transient', clears: 3 },
  changing: { palette: 'float', maps: 'changing', usage: 'transient', clears: 2 },
  resolved: {
    palette: 'rgba8',
    maps: 'remapped',
    multisampling: 'by_sample',
    resolves: true,
    usage: 'transient',
    clears: 2,
  },
};
