// Attachments without a location or an index, and outputs without an attachment.
import type { Case, Slot } from '../../suite/case/case';
import { UNCONSUMED_OUTPUT } from '../support/layer';
import { alike, BARRIER, draw, each, EVERY_ROUTE, inputs, locations, pass } from '../support/steps';
import { partialMaps, quick, spelt, used } from '../support/sweeps';
import { ABC, ABC_LOADED, FORWARD, HALF, IDENTITY, TRIO, writeAll } from '../support/trio';

export const unused = quick('remap.unused', function* (): Generator<Case> {
  for (const map of partialMaps(3)) {
    if (!map.includes('unused')) continue;
    yield {
      name: `locations.${spelt(map)}`,
      description: 'The draw writes all three locations with full masks. Unmapped attachments keep their pattern.',
      rules: ['LOC-4', 'LOC-5'],
      warnings: UNCONSUMED_OUTPUT,
      attachments: TRIO,
      steps: pass(ABC_LOADED, locations(map), writeAll()),
    };
  }
  for (const color of [
    ['unused', 'a', 'b'],
    ['a', 'unused', 'b'],
    ['a', 'b', 'unused'],
  ]) {
    for (const map of [IDENTITY, FORWARD]) {
      const [first, second] = ['a', 'b'].map((name) => color.indexOf(name));
      yield {
        name: `null_view.at_${color.indexOf('unused')}.${spelt(map)}`,
        description: 'Output to a null view is thrown away, and the attachments after it do not shift down.',
        rules: ['LOC-5', 'IDX-2'],
        warnings: UNCONSUMED_OUTPUT,
        routes: EVERY_ROUTE,
        attachments: alike(['a', 'b']),
        steps: pass(
          color,
          locations(map),
          inputs(map),
          writeAll(),
          BARRIER,
          draw({ reads: [map[first]], writes: [map[second]] }),
        ),
      };
    }
  }
  yield {
    name: 'unclaimed_location',
    description: 'The shader writes a fourth location that no attachment has. It shows up nowhere.',
    rules: ['LOC-5'],
    warnings: UNCONSUMED_OUTPUT,
    attachments: TRIO,
    steps: pass(ABC, locations(FORWARD), draw({ writes: [0, 1, 2, 3] })),
  };
  for (const map of [IDENTITY, FORWARD]) {
    yield {
      name: `no_output.${spelt(map)}`,
      description:
        'Two attachments have a location and a full mask, but the shader declares no output for them. They stay as they were.',
      rules: ['LOC-6'],
      attachments: TRIO,
      steps: pass(ABC_LOADED, locations(map), draw({ writes: [1], mask: each(ABC, 'rgba') })),
    };
  }
  for (const between of [[], [BARRIER]]) {
    yield {
      name: between.length > 0 ? 'survives.across_barrier' : 'survives.plain',
      description: 'An attachment is written, unmapped, mapped again and blended onto. The first value still counts.',
      rules: ['LOC-9'],
      routes: EVERY_ROUTE,
      attachments: alike(ABC, HALF),
      steps: pass(
        ABC,
        writeAll(),
        locations(['unused', 0, 1]),
        draw({ writes: [0, 1] }),
        ...between,
        locations(FORWARD),
        writeAll(FORWARD, { blend: each(ABC, 'add') }),
      ),
    };
  }
  for (const map of [
    ['unused', 0, 'unused'],
    ['unused', 'unused', 0],
    ['unused', 1, 0],
    [1, 'unused', 0],
  ] satisfies Slot[][]) {
    yield {
      name: `inputs.${spelt(map)}`,
      description: 'A withdrawn attachment frees its index for another, and can still be written.',
      rules: ['IDX-4'],
      routes: EVERY_ROUTE,
      attachments: TRIO,
      steps: pass(ABC, inputs(map), writeAll(), BARRIER, draw({ reads: used(map), writes: [map.indexOf('unused')] })),
    };
  }
  yield {
    name: 'read_without_location.g_buffer',
    description: 'A G-buffer is filled, and then read while all of its locations are unused.',
    rules: ['IDX-5', 'LOC-9'],
    routes: EVERY_ROUTE,
    attachments: TRIO,
    steps: pass(
      ABC,
      locations([0, 1, 'unused']),
      draw({ writes: [0, 1] }),
      BARRIER,
      locations(['unused', 'unused', 0]),
      draw({ reads: [0, 1], writes: [0] }),
    ),
  };
});

export const withdrawals = quick('remap.withdrawn_later', function* (): Generator<Case> {
  for (const [place, name] of ABC.entries()) {
    yield {
      name,
      description: 'An attachment has a location and then none. An output at its old location no longer reaches it.',
      rules: ['LOC-4', 'LOC-8'],
      attachments: TRIO,
      warnings: UNCONSUMED_OUTPUT,
      steps: pass(
        ABC_LOADED,
        locations(FORWARD),
        writeAll(FORWARD, { scissor: [0, 0, 13, 6] }),
        locations(FORWARD.map((location, at) => (at === place ? 'unused' : location))),
        writeAll(FORWARD),
      ),
    };
  }
});
