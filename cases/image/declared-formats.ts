// Pipelines that declare less than their pass has, as an overlay does that is drawn into a G-buffer pass.
import type { Case } from '../../suite/case/case';
import { BARRIER, draw, inputs, locations, pass } from '../support/steps';
import { crossed, quick } from '../support/sweeps';
import { ABC, BACKWARD, combine, FORWARD, IDENTITY, TRIO, writeAll } from '../support/trio';
import { attachments, BEGIN, LOAD_ALL, MAPS, TESTS } from './sequence';

const MAP_PAIRS = { unmapped: [IDENTITY, IDENTITY], remapped: [FORWARD, BACKWARD] };

export const fewerFormats = quick('image.fewer_formats', function* (): Generator<Case> {
  const axes = { maps: Object.entries(MAP_PAIRS), colorCount: [1, 2], pipelines: ['monolithic', 'libraries'] } as const;
  for (const { maps, colorCount, pipelines } of crossed(axes)) {
    const [locationMap, inputMap] = maps[1];
    // One change at a time from a remapped, whole pipeline with one format.
    if ([locationMap === IDENTITY, colorCount > 1, pipelines !== 'monolithic'].filter(Boolean).length > 1) continue;
    yield {
      name: `color.${maps[0]}.${colorCount}_of_3.${pipelines}`,
      description:
        'A pipeline with fewer colour formats feeds a back. The others stay as they are, and are read later.',
      rules: ['PIPE-7', 'FB-1'],
      attachments: TRIO,
      build: { pipelines },
      steps: pass(
        ABC,
        locations(locationMap),
        inputs(inputMap),
        writeAll(locationMap),
        BARRIER,
        draw({ reads: inputMap.slice(0, colorCount), writes: [locationMap[0]], colorCount }),
        BARRIER,
        combine(locationMap, inputMap, { discard: true }),
      ),
    };
  }
  const [write, readAll] = [draw({ writes: [1, 2], ...TESTS }), draw({ reads: [1, 0, 2, 3], writes: [0] })];
  const colorOnly = draw({ reads: [1, 0], writes: [1], undefinedFormats: ['z'] });
  const orders = {
    'no_depth_stencil.first': [colorOnly, BARRIER, write],
    'no_depth_stencil.after_tests': [write, BARRIER, colorOnly],
    no_color: [write, draw({ ...TESTS, colorCount: 0 })],
  };
  for (const [name, draws] of Object.entries(orders)) {
    yield {
      name,
      description: 'A pipeline declares only colour, or only depth and stencil. The last one reads everything.',
      rules: ['PIPE-7', 'DS-1', 'DS-2'],
      attachments: attachments(),
      steps: pass({ ...BEGIN, ...LOAD_ALL }, ...MAPS, ...draws, BARRIER, readAll),
    };
  }
});
