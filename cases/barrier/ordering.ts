// What a barrier inside a pass orders, what needs none, and what it must leave alone.
import type { Case, Rectangle } from '../../suite/case/case';
import { TEST_STAGES } from '../../suite/case/masks';
import { DEPTH, WITH_DEPTH, Z_LOADED } from '../support/depth';
import {
  alike,
  BARRIER,
  barrier,
  clear,
  draw,
  each,
  EVERY_ROUTE,
  inputs,
  locations,
  pass,
  WITH_SUBPASSES,
  type Fields,
} from '../support/steps';
import { crossed, quick, upTo } from '../support/sweeps';
import { ABC, BACKWARD, combine, FORWARD, HALF, IDENTITY, remapAndRead, TRIO, writeAll } from '../support/trio';

const NO_ACCESS: Fields<'barrier'> = { srcStages: ['fragment_shader'], srcAccess: [], dstAccess: [] };
const RAGGED_SIZES: [number, number][] = [
  [1, 1],
  [65, 1],
  [2, 67],
  [257, 131],
];
const CLEARED: Record<string, Rectangle> = { part: [3, 2, 5, 7], whole: [0, 0, 13, 11] };

export const ordering = quick('barrier.order', function* (): Generator<Case> {
  for (const size of RAGGED_SIZES) {
    yield {
      name: `size_${size.join('x')}`,
      description: 'A write, a barrier and a read, on a target that does not fill its tiles.',
      rules: ['BAR-1'],
      size,
      // One channel keeps the golden of the large target small.
      attachments: { ...alike(ABC, { check: false }), c: { format: size[0] > 100 ? 'r8_uint' : undefined } },
      steps: pass(ABC, ...remapAndRead()),
    };
  }
  for (const [name, between] of Object.entries({
    twice: [BARRIER, BARRIER],
    after_a_useless_one: [barrier(NO_ACCESS), BARRIER],
  })) {
    yield {
      name: `repeated.${name}`,
      description: 'Barriers follow each other directly. A driver that merges them must keep the one that matters.',
      rules: ['BAR-5'],
      attachments: TRIO,
      steps: pass(ABC, ...remapAndRead(FORWARD, BACKWARD, between)),
    };
  }
  yield {
    name: 'first_and_last',
    description: 'Barriers before any draw and after the last neither clear nor store anything.',
    rules: ['BAR-10'],
    attachments: TRIO,
    steps: pass({ color: ABC, load: { b: 'load' }, store: { a: 'dont_care' } }, BARRIER, ...remapAndRead(), BARRIER),
  };
  yield {
    name: 'keeps_everything',
    description:
      'The same draw before and after a barrier, with nothing set again. A driver that restarts the pass clears it, or loses the map.',
    rules: ['BAR-10'],
    attachments: { ...TRIO, z: DEPTH },
    steps: pass(
      { color: ABC, depthStencil: 'z', area: [1, 2, 11, 7] },
      locations(FORWARD),
      writeAll(IDENTITY, { depth: { compare: 'less' } }),
      BARRIER,
      writeAll(IDENTITY, { depth: { compare: 'less' } }),
    ),
  };
  yield {
    name: 'bystander_needs_none',
    description:
      'After the barrier, a draw writes only c, through location 0. Reading a and b then needs no other barrier.',
    rules: ['BAR-5', 'LOC-2'],
    attachments: TRIO,
    steps: pass(ABC, ...remapAndRead(FORWARD, BACKWARD, [BARRIER, draw({ writes: [FORWARD[2]] })])),
  };
  yield {
    name: 'many_writers_many_readers',
    description: 'Three writers, one barrier and three readers.',
    rules: ['BAR-5'],
    routes: EVERY_ROUTE,
    attachments: TRIO,
    steps: pass(
      ABC,
      ...upTo(3).map((place) => writeAll(IDENTITY, { scissor: [4 * place, 0, 5, 11] })),
      BARRIER,
      ...upTo(3).map((place) => combine(IDENTITY, IDENTITY, { scissor: [0, 4 * place, 13, 3] })),
    ),
  };
  for (const { command, writer } of crossed({ command: [1, 2], writer: ['draw', 'clear'] })) {
    yield {
      name: `write_after_read.${writer}.command_${command}`,
      description:
        'An input is overwritten after a barrier with no access masks. The earlier reader still saw the old value.',
      rules: ['BAR-6'],
      attachments: TRIO,
      steps: pass(
        ABC,
        ...remapAndRead(),
        barrier({ command, ...NO_ACCESS, dstStages: ['color_attachment_output'] }),
        writer === 'draw' ? draw({ writes: [FORWARD[0]] }) : clear('a'),
      ),
    };
  }
  yield {
    name: 'write_after_read.depth',
    description:
      'Depth is overwritten after a barrier with no access masks. The earlier reader still saw the old depth.',
    rules: ['BAR-6'],
    routes: WITH_SUBPASSES,
    attachments: WITH_DEPTH,
    steps: pass(
      Z_LOADED,
      inputs([0], { depth: 1 }),
      draw({ reads: [1], writes: [0] }),
      barrier({ ...NO_ACCESS, dstStages: TEST_STAGES }),
      draw({ depth: {} }),
    ),
  };
  yield {
    name: 'blending_needs_none',
    description: 'A G-buffer, one barrier, lighting, and two blended, depth-tested layers that read only the G-buffer.',
    rules: ['BAR-7'],
    routes: EVERY_ROUTE,
    attachments: { ...alike(ABC, HALF), z: DEPTH },
    steps: pass(
      { color: ABC, depthStencil: 'z' },
      writeAll(IDENTITY, { depth: {} }),
      BARRIER,
      combine(),
      ...upTo(2).map(() => combine(IDENTITY, IDENTITY, { blend: { c: 'add' }, depth: { compare: 'less' } })),
    ),
  };
  for (const [name, rect] of Object.entries(CLEARED)) {
    yield {
      name: `clear_is_a_write.${name}`,
      description: 'A clear after a read, and then a second read, which must see it.',
      rules: ['BAR-8'],
      routes: EVERY_ROUTE,
      attachments: TRIO,
      steps: pass(
        ABC,
        ...remapAndRead(),
        BARRIER,
        clear('a', { rect }),
        BARRIER,
        combine(FORWARD, BACKWARD, { scissor: [0, 0, 13, 6] }),
      ),
    };
  }
  yield {
    name: 'sees_stored_result',
    description:
      'A read sees what blending, a partial mask, discards and the depth test left behind, not what the shader wrote.',
    rules: ['BAR-9'],
    routes: EVERY_ROUTE,
    attachments: { ...alike(ABC, HALF), z: DEPTH },
    steps: pass(
      { color: ABC, depthStencil: 'z', load: each([...ABC, 'z'], 'load') },
      writeAll(IDENTITY, { blend: { a: 'add' }, mask: { b: 'rb' }, discard: true, depth: { compare: 'greater' } }),
      BARRIER,
      combine(),
    ),
  };
});
