// What the emulating layer can be told to do differently. Its sources test for these names.

export interface EmulatedFault {
  name: string;
  description: string;
  /** Where its catcher is looked for. */
  pattern: string;
}

const coherent = (lender: string): string => `localread.tile.coherent.${lender}.*`;
const nonCoherent = (lender: string): string => `localread.tile.non_coherent.${lender}.*`;

export const EMULATED_FAULTS: EmulatedFault[] = [
  ['tile_color_incoherent', 'A coherent colour read needs a barrier.', coherent('feedback')],
  ['tile_depth_stencil_incoherent', 'A coherent depth or stencil read needs a barrier.', coherent('depth_stencil')],
  [
    'tile_coherent_only_between_draws',
    'A coherent read misses earlier fragments of its own draw.',
    coherent('ordered'),
  ],
  [
    'tile_tests_run_early',
    'Depth and stencil are written before the shader reads them.',
    coherent('depth_stencil.read.late_tests'),
  ],
  ['tile_locations_reversed', 'Locations count from the last attachment.', coherent('feedback')],
  ['tile_reads_sample_0', 'Every read is of sample 0.', coherent('multisample')],
  ['tile_barrier_skips_color', 'A barrier does not show colour writes.', nonCoherent('feedback')],
  [
    'tile_barrier_skips_depth_stencil',
    'A barrier does not show depth or stencil writes.',
    nonCoherent('depth_stencil'),
  ],
  ['resolve_targets_reversed', 'Resolve targets count from the last attachment.', 'localread.resolve.maps.*.dynamic'],
  ['resolve_skips_depth_stencil', 'Depth and stencil are not resolved.', 'localread.resolve.aspects.*.dynamic'],
].map(([name, description, pattern]) => ({ name, description, pattern }));

export const SOUND = 'none';

/** The other reading of TILE-3, which is no fault: a tile image's location is its attachment's index. */
export const UNMAPPED = 'tile_unmapped';
