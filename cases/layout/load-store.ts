// Load and store operations act at the ends of a pass, and a local read lies between them.
import type { Case, Rectangle } from '../../suite/case/case';
import { A_AND_Z, DEPTH_STENCIL, MAP_ASPECTS, READ_ASPECTS, WITH_DEPTH_STENCIL } from '../support/depth';
import { BARRIER, draw, inputs, locations, pass, READABLE_LAYOUTS, WITH_SUBPASSES } from '../support/steps';
import { crossed, quick, rotated } from '../support/sweeps';
import { ABC, BACKWARD, combine, FORWARD, REMAP, TRIO, writeAll } from '../support/trio';

const AREAS: Record<string, Rectangle | undefined> = { whole: undefined, unaligned: [3, 1, 7, 9] };
const RULE_OF_STORE = { store: 'LS-1', dont_care: 'LS-2', none: 'LS-4' };

export const loadAndStore = quick('layout.load_store', function* (): Generator<Case> {
  for (const { load, store, layout, turn } of crossed({
    load: ['clear', 'load', 'dont_care'],
    store: ['store', 'dont_care', 'none', 'transient'],
    layout: READABLE_LAYOUTS,
    turn: [0, 1, 2],
  })) {
    const transient = store === 'transient';
    if (transient && load === 'load') continue;
    const color = rotated(ABC, turn);
    const inOrder = (map: number[]): number[] => rotated(map, turn);
    const scissor: Rectangle = [2, 3, 9, 6];
    yield {
      name: `written.${load}.${store}.${layout}.${color.join('')}`,
      description: 'Part of a is written and read. Its load and store operations change nothing that the pass reads.',
      rules: [load === 'dont_care' ? 'LS-3' : 'LS-1', 'LS-2'],
      attachments: { ...TRIO, a: { layout, transient, check: store === 'store' } },
      steps: pass(
        { color, load: { a: load }, store: { a: transient ? 'dont_care' : store } },
        locations(inOrder(FORWARD)),
        inputs(inOrder(BACKWARD)),
        writeAll(FORWARD, { scissor }),
        BARRIER,
        combine(FORWARD, BACKWARD, { scissor: load === 'dont_care' ? scissor : undefined }),
      ),
    };
  }
  for (const { load, store, areaName } of crossed({
    load: ['clear', 'load'],
    store: ['store', 'dont_care', 'none'],
    areaName: Object.keys(AREAS),
  })) {
    const area = AREAS[areaName];
    const shared = {
      description:
        'The first draw reads what was loaded, with no barrier. What lies outside the area, or is only read, stays.',
      rules: [...new Set(['LS-1', RULE_OF_STORE[store]])],
      routes: WITH_SUBPASSES,
    };
    yield {
      name: `only_read.color.${load}.${store}.${areaName}`,
      ...shared,
      attachments: TRIO,
      steps: pass(
        { color: ABC, area, load: { a: load, b: 'load' }, store: { a: store } },
        ...REMAP,
        combine(FORWARD, BACKWARD),
      ),
    };
    yield {
      name: `only_read.depth_stencil.${load}.${store}.${areaName}`,
      ...shared,
      attachments: WITH_DEPTH_STENCIL,
      steps: pass({ ...A_AND_Z, area, load: { z: load }, store: { z: store } }, MAP_ASPECTS, READ_ASPECTS),
    };
  }
  for (const load of ['clear', 'dont_care'] as const) {
    yield {
      name: `transient_depth_stencil.${load}`,
      description: 'A transient depth/stencil image is written and read, and never stored.',
      rules: ['LS-2', 'DS-1', 'DS-2'],
      routes: WITH_SUBPASSES,
      attachments: { a: {}, z: { ...DEPTH_STENCIL, transient: true } },
      steps: pass(
        { ...A_AND_Z, load: { z: load } },
        MAP_ASPECTS,
        draw({ depth: {}, stencil: {} }),
        BARRIER,
        READ_ASPECTS,
      ),
    };
  }
});
