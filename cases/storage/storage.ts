// A barrier inside a pass orders storage accesses too.
import type { Case } from '../../suite/case/case';
import { BARRIER, barrier, draw, EVERY_ROUTE, pass } from '../support/steps';
import { crossed, quick, upTo } from '../support/sweeps';

const RULE_OF_KIND = { buffer: 'STO-1', image: 'STO-2' };

export const storage = quick('storage.by_region', function* (): Generator<Case> {
  for (const { kind, mirrored } of crossed({ kind: ['buffer', 'image'], mirrored: [false, true] })) {
    yield {
      name: `${kind}.${mirrored ? 'mirrored' : 'own_address'}`,
      description:
        'Each pixel stores to a slot and loads it after a barrier. It is the position that must match, not the address.',
      rules: [RULE_OF_KIND[kind], ...(mirrored ? ['STO-3'] : [])],
      routes: EVERY_ROUTE,
      size: mirrored ? [70, 3] : undefined,
      attachments: { a: {} },
      storage: { slots: { kind, mirrored } },
      steps: pass(
        ['a'],
        draw({ storageWrites: ['slots'], discard: true }),
        BARRIER,
        draw({ storageReads: ['slots'], writes: [0] }),
      ),
    };
  }
  for (const { kind, command } of crossed({ kind: ['buffer', 'image'], command: [1, 2] })) {
    const names = ['ping', 'pong'];
    yield {
      name: `${kind}.no_attachments.command_${command}`,
      description: 'Two resources are hashed into each other nine times, in a pass that has no attachments.',
      rules: [RULE_OF_KIND[kind], 'STO-4', 'BAR-5'],
      attachments: {},
      storage: { ping: { kind }, pong: { kind } },
      steps: pass(
        [],
        ...upTo(9).flatMap((turn) => [
          barrier({ command, resources: command === 1 ? names : [] }),
          draw({ storageReads: [names[turn % 2]], storageWrites: [names[1 - (turn % 2)]] }),
        ]),
      ),
    };
  }
  yield {
    name: 'through_an_attachment',
    description:
      'A value goes from an attachment to a buffer and on to another attachment, with one barrier at each step.',
    rules: ['STO-4', 'STO-1'],
    routes: EVERY_ROUTE,
    attachments: { a: {}, b: {} },
    storage: { slots: { kind: 'buffer' } },
    steps: pass(
      ['a', 'b'],
      draw({ writes: [0] }),
      BARRIER,
      draw({ reads: [0], storageWrites: ['slots'] }),
      BARRIER,
      draw({ storageReads: ['slots'], writes: [1] }),
    ),
  };
});
