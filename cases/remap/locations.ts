// Which attachment an output lands in, and from when.
import type { Case, Rectangle } from '../../suite/case/case';
import {
  alike,
  BARRIER,
  clear,
  draw,
  each,
  EVERY_ROUTE,
  letters,
  locations,
  pass,
  WITH_SUBPASSES,
} from '../support/steps';
import { quick, rotated, spelt, upTo } from '../support/sweeps';
import {
  ABC,
  BACKWARD,
  combine,
  EVERY_ORDER,
  FORWARD,
  IDENTITY,
  MIXED_TRIO,
  TRIO,
  UNORM,
  writeAll,
} from '../support/trio';

const stripe = (place: number): Rectangle => [2 * place, 0, 2, 11];

export const basics = quick('remap.locations', function* (): Generator<Case> {
  for (const count of [1, 2, 3, 4, 8]) {
    yield {
      name: `default.of_${count}`,
      description: 'With no map anywhere, output i lands in attachment i.',
      rules: ['LOC-1'],
      routes: EVERY_ROUTE,
      attachments: alike(letters(count)),
      steps: pass(letters(count), draw({ writes: upTo(count) })),
    };
  }
  yield {
    name: 'stripes',
    description: 'Six stripes, each under another map. A map that arrives a draw early or late moves a stripe.',
    rules: ['LOC-8'],
    routes: EVERY_ROUTE,
    attachments: TRIO,
    steps: pass(
      ABC,
      ...EVERY_ORDER.flatMap((map, place) => [locations(map), writeAll(IDENTITY, { scissor: stripe(place) })]),
    ),
  };
  yield {
    name: 'last_of_several',
    description: 'Three maps are set with no draw between them, and another after the draw. Only the third counts.',
    rules: ['LOC-8'],
    attachments: TRIO,
    steps: pass(
      ABC,
      locations(BACKWARD),
      locations(['unused', 0, 'unused']),
      locations(FORWARD),
      writeAll(),
      locations(BACKWARD),
    ),
  };
  yield {
    name: 'there_and_back',
    description:
      'The map returns to identity, and then to the first rotation. A driver that skips known maps stays behind.',
    rules: ['LOC-8'],
    attachments: TRIO,
    steps: pass(
      ABC,
      ...[FORWARD, IDENTITY, FORWARD, FORWARD].flatMap((map, place) => [
        locations(map),
        writeAll(IDENTITY, { scissor: stripe(place) }),
      ]),
    ),
  };
  yield {
    name: 'many_changes',
    description: 'The map changes 143 times, once for each pixel.',
    rules: ['LOC-8'],
    attachments: TRIO,
    steps: pass(
      ABC,
      ...upTo(143).flatMap((pixel) => [
        locations(rotated(IDENTITY, pixel)),
        writeAll(IDENTITY, { scissor: [pixel % 13, Math.floor(pixel / 13), 1, 1] }),
      ]),
    ),
  };
  for (const [name, next] of Object.entries({ same: ABC, reordered: ['c', 'a', 'b'] })) {
    yield {
      name: `next_pass.${name}`,
      description: 'A pass ends while rotated. The next one sets no map, so it draws unrotated.',
      rules: ['LOC-10'],
      attachments: TRIO,
      steps: [
        ...pass(ABC, locations(FORWARD), writeAll()),
        ...pass({ color: next, load: each(ABC, 'load') }, writeAll(IDENTITY, { discard: true })),
      ],
    };
  }
  yield {
    name: 'next_pass.after_unused',
    description: 'A pass ends with every attachment unmapped. The next one has them all back.',
    rules: ['LOC-10'],
    attachments: TRIO,
    steps: [...pass(ABC, locations(['unused', 'unused', 'unused'])), ...pass(ABC, writeAll())],
  };
  yield {
    name: 'next_pass.same_map_again',
    description:
      'Two passes set the same rotation. A driver that drops the second command as redundant draws unrotated.',
    rules: ['LOC-10', 'LOC-8'],
    attachments: TRIO,
    steps: [...pass(ABC, locations(FORWARD), writeAll()), ...pass(ABC, locations(FORWARD), writeAll())],
  };
  for (const map of EVERY_ORDER) {
    yield {
      name: `formats.${spelt(map)}`,
      description:
        'Integer, float and normalised attachments under a map. A driver that picks formats by location stores garbage.',
      rules: ['LOC-14'],
      attachments: MIXED_TRIO,
      steps: pass(ABC, locations(map), writeAll(map)),
    };
  }
  for (const attachment of ABC) {
    yield {
      name: `clear.${attachment}`,
      description: 'A clear names an attachment, not a location, and the draw after it is still rotated.',
      rules: ['LOC-15'],
      routes: WITH_SUBPASSES,
      attachments: TRIO,
      steps: pass(
        ABC,
        locations(FORWARD),
        writeAll(),
        clear(attachment, { rect: [1, 2, 9, 5] }),
        writeAll(IDENTITY, { scissor: stripe(1) }),
      ),
    };
  }
  yield {
    name: 'clear.whole_area',
    description: 'A clear of the whole area, which a driver may turn into a load operation, still goes by attachment.',
    rules: ['LOC-15', 'BAR-8'],
    attachments: TRIO,
    steps: pass(ABC, locations(FORWARD), clear('a'), BARRIER, combine(FORWARD)),
  };
  yield {
    name: 'load_and_store',
    description: 'Each attachment has its own load and store operation, and the pass ends rotated with one unmapped.',
    rules: ['LOC-16'],
    routes: WITH_SUBPASSES,
    attachments: TRIO,
    steps: pass(
      { color: ABC, load: { a: 'load', c: 'dont_care' }, store: { c: 'dont_care' } },
      locations(FORWARD),
      writeAll(IDENTITY, { discard: true }),
      locations([2, 'unused', 0]),
    ),
  };
  for (const [name, last] of Object.entries({ rotated: BACKWARD, unmapped: ['unused' as const, 0, 1] })) {
    yield {
      name: `resolve.${name}`,
      description: 'Each resolve target gets its own attachment, whatever the map at the end of the pass.',
      rules: ['LOC-16'],
      attachments: { ...alike(ABC, { ...UNORM, samples: 4, check: false }), ...alike(['x', 'y'], UNORM) },
      steps: pass(
        { color: ABC, resolve: { a: { to: 'x' }, c: { to: 'y' } } },
        locations(FORWARD),
        writeAll(),
        locations(last),
      ),
    };
  }
});
