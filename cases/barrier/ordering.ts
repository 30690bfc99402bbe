import type { Case, Step } from '../../suite/case/case';
import { REMAPPED_WRITE_GAP } from '../support/layer';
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
} from '../support/steps';
import { crossed, full, quick, rotated, upTo } from '../support/sweeps';
import { ABC, BACKWARD, combine, DEPTH, FORWARD, HALF, IDENTITY, remapAndRead, TRIO, writeAll } from '../support/trio';

const NO_ACCESS = { srcStages: ['fragment_shader' as const], srcAccess: [], dstAccess: [] };

export const ordering = quick('barrier.order', function* (): Generator<Case> {
  for (const size of [
    [1, 1],
    [65, 1],
    [2, 67],
    [257, 131],
  ] satisfies Case['size'][]) {
    yield {
      name: `size_${size.join('x')}`,
      description: 'A write, a barrier and a read, on a target that does not fill its tiles.',
      rules: ['BAR-1'],
      size,
      attachments: { ...alike(ABC, { check: false }), c: { format: size[0] > 100 ? 'r8_uint' : undefined } },
      steps: pass(ABC, ...remapAndRead()),
    };
  }
  for (const [name, between] of Object.entries({
    twice: [BARRIER, BARRIER],
    after_a_useless_one: [barrier({ ...NO_ACCESS }), BARRIER],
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
    layerGaps: [REMAPPED_WRITE_GAP],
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
    attachments: { a: {}, z: DEPTH },
    steps: pass(
      { color: ['a'], depthStencil: 'z', load: { z: 'load' } },
      inputs([0], { depth: 1 }),
      draw({ reads: [1], writes: [0] }),
      barrier({ ...NO_ACCESS, dstStages: ['early_fragment_tests', 'late_fragment_tests'] }),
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
  for (const [name, rect] of Object.entries({ part: [3, 2, 5, 7], whole: [0, 0, 13, 11] } satisfies Record<
    string,
    [number, number, number, number]
  >)) {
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

const LINKS: Record<string, (turn: number) => Step[]> = {
  fixed_maps: (turn) => [BARRIER, draw({ reads: [turn % 2], writes: [1 - (turn % 2)] })],
  image_barriers: (turn) => [
    barrier({ resources: ['a', 'b'], command: 1 }),
    draw({ reads: [turn % 2], writes: [1 - (turn % 2)] }),
  ],
  turning_maps: (turn) => [
    BARRIER,
    locations(rotated(IDENTITY, turn)),
    inputs(rotated(IDENTITY, turn + 2)),
    draw({ reads: [0], writes: [0] }),
  ],
};

function* chains(lengths: number[]): Generator<Case> {
  for (const {
    link: [name, link],
    length,
  } of crossed({ link: Object.entries(LINKS), length: lengths })) {
    yield {
      name: `${name}.of_${length}`,
      description: 'Attachments are hashed into each other in turn, so a single stale step changes the end.',
      rules: ['BAR-5'],
      size: [7, 5],
      attachments: TRIO,
      steps: pass({ color: ABC, load: each(ABC, 'load') }, ...upTo(length).flatMap(link)),
    };
  }
}

export const pingPong = quick('barrier.ping_pong', () => chains([2, 3, 9, 33, 100]));
export const longPingPong = full('barrier.ping_pong', () => chains([17, 65, 129, 257, 480]));

export const betweenPasses = quick('barrier.between_passes', function* (): Generator<Case> {
  for (const { command, load } of crossed({ command: [1, 2], load: ['clear', 'load'] })) {
    const isLoad = load === 'load';
    const begin = { color: ['a'], depthStencil: 'z' };
    yield {
      name: `${load}.command_${command}`,
      description:
        'Only an exact dependency separates two passes. The second reads its own clear value, or what the first stored.',
      rules: ['BAR-11', 'LS-1'],
      attachments: { a: {}, z: DEPTH },
      steps: [
        ...pass(begin, draw({ writes: [0], depth: {} })),
        barrier({
          command,
          srcStages: ['late_fragment_tests', 'color_attachment_output'],
          srcAccess: ['depth_stencil_attachment_write', 'color_attachment_write'],
          dstStages: [
            'early_fragment_tests',
            'color_attachment_output',
            ...(isLoad ? ['fragment_shader' as const] : []),
          ],
          dstAccess: [
            'depth_stencil_attachment_read',
            'depth_stencil_attachment_write',
            'color_attachment_write',
            ...(isLoad ? (['color_attachment_read', 'input_attachment_read'] as const) : []),
          ],
        }),
        ...pass(
          { ...begin, load: { a: load, z: load }, manualSync: true },
          inputs([0], { depth: 1 }),
          draw({ reads: [0, 1], writes: [0] }),
        ),
      ],
    };
  }
});
