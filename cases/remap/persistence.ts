// Both maps are set once, and something happens that a driver might take for a reason to forget them.
import type { Case, Step } from '../../suite/case/case';
import { usualMasks } from '../../suite/case/masks';
import { DEPTH_STENCIL } from '../support/depth';
import { BARRIER, barrier, clear, draw, inputs, locations, pass, type Fields } from '../support/steps';
import { crossed, quick } from '../support/sweeps';
import { ABC, BACKWARD, combine, FORWARD, IDENTITY, TRIO, writeAll } from '../support/trio';

const ASPECTS = { depth: 3, stencil: 4 };
const SET_LOCATIONS = locations(FORWARD);
const SET_INPUTS = inputs(BACKWARD, ASPECTS);
const CORNER: Partial<Fields<'clear'>> = { rect: [1, 1, 4, 3] };

const EVENTS: Record<string, { rule: string; steps: Step[] }> = {
  same_locations: { rule: 'IDX-5', steps: [SET_LOCATIONS] },
  same_inputs: { rule: 'IDX-5', steps: [SET_INPUTS] },
  other_locations: { rule: 'IDX-5', steps: [locations(BACKWARD), writeAll(BACKWARD), SET_LOCATIONS] },
  other_inputs: { rule: 'IDX-7', steps: [inputs(IDENTITY), SET_INPUTS] },
  unmapping: { rule: 'LOC-9', steps: [locations(['unused', 'unused', 0]), BARRIER, SET_LOCATIONS] },
  color_clear: { rule: 'LOC-15', steps: [clear('b', CORNER)] },
  depth_clear: { rule: 'LOC-15', steps: [clear('z', { ...CORNER, aspect: 'depth' })] },
  stencil_clear: { rule: 'LOC-15', steps: [clear('z', { ...CORNER, aspect: 'stencil' })] },
  whole_clear: { rule: 'LOC-15', steps: [clear('z'), clear('a')] },
  depth_only_draw: { rule: 'LOC-8', steps: [draw({ depth: {}, stencil: {}, discard: true })] },
  color_only_barrier: { rule: 'BAR-7', steps: [barrier(usualMasks(['color']))] },
};

const FILL = writeAll(FORWARD, { depth: {}, stencil: {} });
const READ = combine(FORWARD, BACKWARD, { reads: [...BACKWARD.slice(0, 2), ASPECTS.depth, ASPECTS.stencil] });

export const persistence = quick('remap.persistence', function* (): Generator<Case> {
  for (const { name, pipelines } of crossed({ name: Object.keys(EVENTS), pipelines: ['monolithic', 'libraries'] })) {
    const { rule, steps } = EVENTS[name];
    yield {
      name: `${name}.${pipelines}`,
      description: 'After the event, a draw relies on every map and on all the contents, depth and stencil included.',
      rules: [...new Set([rule, 'BAR-10', 'DS-1', 'DS-2'])],
      attachments: { ...TRIO, z: DEPTH_STENCIL },
      build: { pipelines },
      steps: pass({ color: ABC, depthStencil: 'z' }, SET_LOCATIONS, SET_INPUTS, FILL, ...steps, BARRIER, READ),
    };
  }
});
