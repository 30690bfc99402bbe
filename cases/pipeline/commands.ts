// The less usual commands that do the same work, where a driver may have a path of its own.
import type { Case, Rectangle, Step } from '../../suite/case/case';
import { BARRIER, clear, locations, pass, SECONDARY, transition } from '../support/steps';
import { crossed, quick } from '../support/sweeps';
import { ABC, BACKWARD, combine, FORWARD, IDENTITY, REMAP, remapAndRead, TRIO, writeAll } from '../support/trio';

export const draws = quick('pipeline.draws', function* (): Generator<Case> {
  const bodies = {
    read: remapAndRead(),
    remap_only: [FORWARD, BACKWARD].flatMap((map) => [locations(map), writeAll(IDENTITY, { discard: true })]),
  };
  const axes = {
    kind: ['indexed', 'indirect'],
    pipelines: ['monolithic', 'shader_objects'],
    body: ['read', 'remap_only'],
  } as const;
  for (const { kind, pipelines, body } of crossed(axes)) {
    // Reads with shader objects have cases of their own, and lavapipe 25.0.7 cannot run them.
    if (pipelines === 'shader_objects' && body === 'read') continue;
    yield {
      name: `${kind}.${body}.${pipelines}`,
      description: 'Indexed and indirect draws follow the maps as plain draws do.',
      rules: body === 'read' ? ['LOC-2', 'IDX-2'] : ['LOC-8'],
      attachments: TRIO,
      build: { draws: kind, pipelines },
      steps: pass(ABC, ...bodies[body]),
    };
  }
});

const RECTANGLES: Rectangle[] = [
  [1, 1, 4, 8],
  [7, 2, 5, 3],
];

const CLEARS: Record<string, Step[]> = {
  attachments: ['b', 'a'].map((name) => clear(name, { rect: RECTANGLES[0] })),
  rectangles: RECTANGLES.map((rect) => clear('a', { rect, value: [1, 2, 3, 4] })),
};

export const batches = quick('pipeline.batched', function* (): Generator<Case> {
  for (const [name, clears] of Object.entries(CLEARS)) {
    yield {
      name: `clear_${name}`,
      description: `One vkCmdClearAttachments names several ${name} under a rotation, and a read sees every one.`,
      rules: ['LOC-15', 'BAR-8'],
      attachments: TRIO,
      build: { batch: true },
      steps: pass(ABC, ...REMAP, writeAll(FORWARD), ...clears, BARRIER, combine(FORWARD, BACKWARD)),
    };
  }
  yield {
    name: 'secondaries.in_one_pass',
    description: 'One vkCmdExecuteCommands runs a write, a barrier and a read, each in a secondary of its own.',
    rules: ['SEC-3'],
    attachments: TRIO,
    build: { batch: true },
    steps: pass(ABC, ...[writeAll(), BARRIER, combine()].flatMap((step) => [SECONDARY, step])),
  };
  yield {
    name: 'secondaries.rotated',
    description: 'One vkCmdExecuteCommands runs three secondaries, and each of them inherits both rotations.',
    rules: ['SEC-1', 'SEC-3'],
    attachments: TRIO,
    build: { batch: true, keepMapsAfterSecondaries: true },
    steps: pass(
      ABC,
      ...REMAP,
      ...[writeAll(FORWARD), BARRIER, combine(FORWARD, BACKWARD)].flatMap((step) => [SECONDARY, step]),
    ),
  };
  yield {
    name: 'secondaries.own_passes',
    description: 'One vkCmdExecuteCommands runs two whole passes. The maps of the first do not reach the second.',
    rules: ['SEC-5', 'LOC-10'],
    attachments: TRIO,
    build: { batch: true },
    steps: [
      // The layer does not carry a layout from one secondary to the next within a command.
      ...ABC.map((image) => transition({ image, to: 'rendering_local_read' })),
      SECONDARY,
      ...pass(ABC, ...remapAndRead()),
      SECONDARY,
      ...pass(ABC, writeAll(), BARRIER, combine()),
    ],
  };
});
