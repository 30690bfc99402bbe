// Which attachment an input index reads.
import type { Case, Rectangle } from '../../suite/case/case';
import { alike, BARRIER, draw, each, EVERY_ROUTE, inputs, letters, pass, WITH_SUBPASSES } from '../support/steps';
import { crossed, quick, spelt } from '../support/sweeps';
import {
  ABC,
  BACKWARD,
  combine,
  EVERY_ORDER,
  IDENTITY,
  MIXED_TRIO,
  remapAndRead,
  TRIO,
  UNORM,
  writeAll,
} from '../support/trio';

const stripe = (place: number): Rectangle => [0, place, 13, 1];
const ABCD = letters(4);

export const basics = quick('remap.inputs', function* (): Generator<Case> {
  yield {
    name: 'default',
    description: 'With no map anywhere, input i reads attachment i at the position of the fragment.',
    rules: ['IDX-1'],
    routes: EVERY_ROUTE,
    attachments: TRIO,
    steps: pass(ABC, writeAll(), BARRIER, combine()),
  };
  for (const map of EVERY_ORDER) {
    yield {
      name: `formats.${spelt(map)}`,
      description: 'Inputs of three formats under a map. A driver that looks the format up by index decodes garbage.',
      rules: ['IDX-2', 'IDX-11'],
      attachments: MIXED_TRIO,
      steps: pass(ABC, writeAll(), BARRIER, inputs(map), combine(IDENTITY, map)),
    };
  }
  for (const map of [[1], [3], [7], [3, 1], [2, 7], [5, 0, 3], [7, 6, 5, 4]]) {
    yield {
      name: `sparse.${spelt(map)}`,
      description: 'Indices with gaps, at or above the attachment count.',
      rules: ['IDX-6'],
      routes: WITH_SUBPASSES,
      attachments: alike(letters(map.length)),
      steps: pass(
        { color: letters(map.length), load: each(letters(map.length), 'load') },
        inputs(map),
        draw({ reads: map, writes: [0] }),
      ),
    };
  }
  yield {
    name: 'stripes',
    description: 'One shader reads inputs 0, 1 and 2 under six maps, a stripe each.',
    rules: ['IDX-7', 'PIPE-2'],
    routes: EVERY_ROUTE,
    attachments: alike(ABCD),
    steps: pass(
      { color: ABCD, load: each(ABC, 'load') },
      ...EVERY_ORDER.flatMap((map, place) => [
        inputs([...map, 'unused']),
        draw({ reads: IDENTITY, writes: [3], scissor: stripe(place) }),
      ]),
    ),
  };
  yield {
    name: 'stripes_of_formats',
    description:
      'One shader reads input 0 as two attachments of different layouts in turn. The format must follow the map.',
    rules: ['IDX-7', 'PIPE-2'],
    routes: EVERY_ROUTE,
    attachments: { a: UNORM, b: { format: 'b8g8r8a8_unorm' }, c: {} },
    steps: pass(
      { color: ABC, load: { a: 'load', b: 'load' } },
      ...[IDENTITY, [1, 0, 2], IDENTITY].flatMap((map, place) => [
        inputs(map),
        draw({ reads: [0], writes: [2], scissor: stripe(place) }),
      ]),
    ),
  };
  yield {
    name: 'next_pass',
    description: 'A pass ends with rotated indices. The next one sets none, and reads by the defaults.',
    rules: ['IDX-7'],
    attachments: TRIO,
    steps: [...pass(ABC, ...remapAndRead()), ...pass(ABC, writeAll(), BARRIER, combine())],
  };
  for (const { kind, map } of crossed({
    kind: ['constant', 'dynamic'],
    map: [
      [0, 1, 2, 3],
      [1, 2, 0, 3],
      [2, 3, 1, 0],
    ],
  })) {
    yield {
      name: `array.${kind}_index.${spelt(map)}`,
      description: 'An array of three inputs takes three indices, from that of its decoration.',
      rules: ['IDX-8'],
      routes: WITH_SUBPASSES,
      attachments: alike(ABCD),
      steps: pass(
        { color: ABCD, load: each(ABC, 'load') },
        inputs([...map]),
        draw({ reads: map.slice(0, 3), writes: [3], inputArray: kind }),
      ),
    };
  }
  for (const { bindings, map } of crossed({ bindings: ['reversed', 'two_sets'], map: [IDENTITY, BACKWARD] })) {
    yield {
      name: `bindings.${bindings}.${spelt(map)}`,
      description: 'Sets and bindings run against the input indices, which alone say what is read.',
      rules: ['IDX-9'],
      attachments: TRIO,
      steps: pass(ABC, writeAll(), BARRIER, inputs(map), combine(IDENTITY, map, { bindings })),
    };
  }
  yield {
    name: 'read_only.beyond_count',
    description: 'An index that no attachment has reads the image of its descriptor, beside a true local read.',
    rules: ['IDX-10'],
    routes: ['dynamic', 'sampled'],
    attachments: { ...TRIO, outside: { layout: 'shader_read_only_optimal', check: false } },
    steps: pass(ABC, writeAll(), BARRIER, draw({ reads: [0, { index: 3, image: 'outside' }], writes: [2] })),
  };
  yield {
    name: 'read_only.freed_index',
    description: 'Attachment b gives up index 1, which then reads an image outside the pass, of another format.',
    rules: ['IDX-10', 'IDX-4'],
    routes: ['dynamic', 'sampled'],
    attachments: { ...TRIO, outside: { format: 'r16g16_uint', layout: 'general', check: false } },
    steps: pass(
      ABC,
      writeAll(),
      BARRIER,
      inputs([0, 'unused', 2]),
      draw({ reads: [0, { index: 1, image: 'outside' }], writes: [2] }),
    ),
  };
  for (const [format, value] of Object.entries({
    r8g8b8a8_unorm: [67.5 / 255, 1.5, -0.5, 1],
    r8g8b8a8_snorm: [31.5 / 127, 1.5, -1.5, 0],
  })) {
    yield {
      name: `quantised.${format}`,
      description:
        'A value between two codes, and values out of range, are read back rounded and clamped, not as the shader wrote them.',
      rules: ['IDX-12'],
      routes: EVERY_ROUTE,
      attachments: { a: { format }, b: {} },
      steps: pass(
        ['a', 'b'],
        draw({ writes: [{ location: 0, value }] }),
        BARRIER,
        draw({ reads: [{ index: 0, quantised: true }], writes: [1] }),
      ),
    };
  }
});
