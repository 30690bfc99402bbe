// Draws that read the colour attachments that they write.
import type { Case } from '../../suite/case/case';
import { alike, BARRIER, draw, inputs, locations, pass, READABLE_LAYOUTS, WITH_SUBPASSES } from '../support/steps';
import { crossed, quick, upTo } from '../support/sweeps';
import { ABC, ABC_LOADED, BACKWARD, FORWARD, HALF, IDENTITY, REMAP, TRIO, UNORM, writeAll } from '../support/trio';

const MAPS: Record<string, [locations: number[], inputs: number[]]> = {
  identity: [IDENTITY, IDENTITY],
  rotated: [FORWARD, BACKWARD],
};

export const feedback = quick('feedback.color', function* (): Generator<Case> {
  for (const { name, layout, times } of crossed({
    name: Object.keys(MAPS),
    layout: READABLE_LAYOUTS,
    times: [1, 2, 7],
  })) {
    const [locationMap, inputMap] = MAPS[name];
    const feed = writeAll(locationMap, { reads: inputMap });
    yield {
      name: `${name}.${layout}.times_${times}`,
      description:
        'Each fragment reads the attachments that it writes, and sees them as they were before its own write.',
      rules: [times === 1 ? 'FB-1' : 'FB-2'],
      routes: layout === 'general' ? WITH_SUBPASSES : undefined,
      attachments: alike(ABC, { layout }),
      steps: pass(
        ABC_LOADED,
        locations(locationMap),
        inputs(inputMap),
        feed,
        ...upTo(times - 1).flatMap(() => [BARRIER, feed]),
      ),
    };
  }
  yield {
    name: 'masked_and_discarded',
    description: 'Channels that are masked, and fragments that are discarded, keep their value for the next round.',
    rules: ['FB-2', 'BAR-9'],
    routes: WITH_SUBPASSES,
    attachments: TRIO,
    steps: pass(
      ABC_LOADED,
      ...upTo(3).flatMap(() => [BARRIER, draw({ reads: [0], writes: [0], mask: { a: 'rb' }, discard: true })]),
    ),
  };
  for (const [name, spec] of Object.entries({ float: HALF, unorm: UNORM })) {
    const feed = writeAll(FORWARD, { reads: BACKWARD, blend: { a: 'add', b: 'max', c: 'reverse_subtract' } });
    yield {
      name: `blended.${name}`,
      description: 'The input and the destination of the blend both see the old value.',
      rules: ['FB-3'],
      routes: WITH_SUBPASSES,
      attachments: alike(ABC, spec),
      steps: pass(ABC_LOADED, ...REMAP, feed, BARRIER, feed),
    };
  }
});
