// Barriers and maps across secondary command buffers.
import type { Build, Case, Step } from '../../suite/case/case';
import { MAP_ASPECTS, READ_ASPECTS, WITH_DEPTH_STENCIL, Z_LOADED } from '../support/depth';
import { BARRIER, clear, inputs, locations, pass, PRIMARY, SECONDARY } from '../support/steps';
import { quick } from '../support/sweeps';
import { ABC, BACKWARD, combine, FORWARD, IDENTITY, REMAP, remapAndRead, TRIO, writeAll } from '../support/trio';

const WRITE = writeAll(FORWARD);
const READ = combine(FORWARD, BACKWARD);

function placements(write: Step, read: Step): Record<string, Step[]> {
  return {
    only: [SECONDARY, write, BARRIER, read],
    first: [SECONDARY, write, BARRIER, SECONDARY, read],
    second: [SECONDARY, write, SECONDARY, BARRIER, read],
    third: [SECONDARY, write, SECONDARY, BARRIER, SECONDARY, read],
    primary: [SECONDARY, write, PRIMARY, BARRIER, SECONDARY, read],
    after_inline_write: [write, SECONDARY, BARRIER, read],
    before_inline_read: [SECONDARY, write, BARRIER, PRIMARY, read],
  };
}

export const barriers = quick('secondary.barrier_in', function* (): Generator<Case> {
  const variants = { default_maps: placements(writeAll(), combine()), rotated: placements(WRITE, READ) };
  for (const [maps, bodies] of Object.entries(variants)) {
    for (const [name, body] of Object.entries(bodies)) {
      yield {
        name: `${name}.${maps}`,
        description: 'A barrier orders the commands of the whole pass, whichever command buffer holds it.',
        rules: ['SEC-3', maps === 'rotated' ? 'SEC-1' : 'SEC-2'],
        attachments: TRIO,
        steps: pass(ABC, ...(maps === 'rotated' ? REMAP : []), ...body),
      };
    }
  }
});

interface Inheriting {
  description: string;
  rules: string[];
  build?: Build;
  steps: Step[];
}

const INHERITED = pass(ABC, ...REMAP, SECONDARY, WRITE, clear('a', { rect: [1, 2, 5, 6] }), BARRIER, READ);
const WHOLE_PASS = pass(ABC, writeAll(), BARRIER, combine());

const MAPS: Record<string, Inheriting> = {
  inherited: {
    description: 'Draws, a clear and reads in a secondary follow the maps that it inherits.',
    rules: ['SEC-1'],
    steps: INHERITED,
  },
  inherited_first_in_chain: {
    description: 'The maps come before the rendering structure in the chain, and count all the same.',
    rules: ['SEC-1'],
    build: { inheritMapsFirst: true },
    steps: INHERITED,
  },
  locations_only: {
    description: 'A secondary inherits the locations alone, and has the default input indices.',
    rules: ['SEC-1', 'SEC-2'],
    steps: pass(ABC, locations(FORWARD), SECONDARY, WRITE, BARRIER, combine(FORWARD)),
  },
  inputs_only: {
    description: 'A secondary inherits the input indices alone, and has the default locations.',
    rules: ['SEC-1', 'SEC-2'],
    steps: pass(ABC, inputs(BACKWARD), SECONDARY, writeAll(), BARRIER, combine(IDENTITY, BACKWARD)),
  },
  unused_location: {
    description: 'A secondary inherits a map with an unused slot, and cannot reach that attachment.',
    rules: ['SEC-1', 'LOC-4'],
    steps: pass(ABC, locations([1, 'unused', 0]), SECONDARY, writeAll()),
  },
  recorded_again: {
    description: 'A secondary is recorded rotated, reset, and recorded without the structures. It draws unrotated.',
    rules: ['SEC-2'],
    build: { decoy: 'recording' },
    steps: pass(ABC, SECONDARY, writeAll(), BARRIER, combine()),
  },
  after_a_rotated_pass: {
    description: 'A secondary without the structures picks nothing up from an earlier pass of the primary.',
    rules: ['SEC-2'],
    steps: [...pass(ABC, ...remapAndRead()), ...pass(ABC, SECONDARY, writeAll(), BARRIER, combine())],
  },
  changed_between: {
    description: 'The primary changes both maps between two secondaries, each of which inherits its own.',
    rules: ['SEC-4'],
    steps: pass(
      ABC,
      ...REMAP,
      SECONDARY,
      WRITE,
      BARRIER,
      locations(BACKWARD),
      inputs(FORWARD),
      SECONDARY,
      combine(BACKWARD, FORWARD),
    ),
  },
  own_pass: {
    description: 'A secondary that begins its own pass sets the maps as a primary would.',
    rules: ['SEC-5'],
    steps: [SECONDARY, ...pass(ABC, ...remapAndRead())],
  },
  own_pass_with_decoy: {
    description: 'A secondary that begins its own pass ignores a rotation in its inheritance.',
    rules: ['SEC-5'],
    build: { decoy: 'inheritance' },
    steps: [SECONDARY, ...WHOLE_PASS],
  },
  own_pass_then_primary: {
    description: 'The maps that a secondary left behind do not reach the next pass of the primary.',
    rules: ['SEC-5', 'LOC-10'],
    steps: [SECONDARY, ...pass(ABC, ...remapAndRead()), PRIMARY, ...WHOLE_PASS],
  },
  kept_after_execution: {
    description: 'The primary relies on its maps after it has executed a secondary.',
    rules: ['SEC-6'],
    build: { keepMapsAfterSecondaries: true },
    steps: pass(ABC, ...REMAP, SECONDARY, WRITE, BARRIER, PRIMARY, READ),
  },
};

export const maps = quick('secondary.maps', function* (): Generator<Case> {
  for (const [name, fields] of Object.entries(MAPS)) yield { name, attachments: TRIO, ...fields };
  yield {
    name: 'depth_stencil_indices',
    description: 'A secondary inherits the indices of depth and stencil.',
    rules: ['SEC-1', 'DS-3'],
    attachments: WITH_DEPTH_STENCIL,
    steps: pass(Z_LOADED, MAP_ASPECTS, SECONDARY, READ_ASPECTS),
  };
});
