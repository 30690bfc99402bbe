import type { Case, Rectangle } from '../../suite/case/case';
import { BARRIER, draw, inputs, locations, pass, WITH_SUBPASSES } from '../support/steps';
import { crossed, quick, rotated } from '../support/sweeps';
import { ABC, BACKWARD, combine, DEPTH_STENCIL, FORWARD, TRIO, writeAll } from '../support/trio';

const LAYOUTS = ['rendering_local_read', 'general'] as const;
const AREAS: Record<string, Rectangle | undefined> = { whole: undefined, unaligned: [3, 1, 7, 9] };
const RULE_OF_STORE = { store: 'LS-1', dont_care: 'LS-2', transient: 'LS-2', none: 'LS-4' };

export const loadAndStore = quick('layout.load_store', function* (): Generator<Case> {
  const stores = ['store', 'dont_care', 'none', 'transient'] as const;
  for (const { load, store, layout, turn } of crossed({
    load: ['clear', 'load', 'dont_care'],
    store: stores,
    layout: LAYOUTS,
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
  for (const {
    load,
    store,
    area: [areaName, area],
  } of crossed({ load: ['clear', 'load'], store: ['store', 'dont_care', 'none'], area: Object.entries(AREAS) })) {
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
        locations(FORWARD),
        inputs(BACKWARD),
        combine(FORWARD, BACKWARD),
      ),
    };
    yield {
      name: `only_read.depth_stencil.${load}.${store}.${areaName}`,
      ...shared,
      attachments: { a: {}, z: DEPTH_STENCIL },
      steps: pass(
        { color: ['a'], depthStencil: 'z', area, load: { z: load }, store: { z: store } },
        inputs([0], { depth: 1, stencil: 2 }),
        draw({ reads: [1, 2], writes: [0] }),
      ),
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
        { color: ['a'], depthStencil: 'z', load: { z: load } },
        inputs([0], { depth: 1, stencil: 2 }),
        draw({ depth: {}, stencil: {} }),
        BARRIER,
        draw({ reads: [1, 2], writes: [0] }),
      ),
    };
  }
});
