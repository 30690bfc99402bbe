// What a pass does after its last resume, and what it leaves aside across the break.
import type { Case, Step } from '../../suite/case/case';
import { BARRIER, inputs, locations, NEXT_PRIMARY, pass, RESUME, SECONDARY, SUSPEND } from '../support/steps';
import { crossed, quick } from '../support/sweeps';
import { ABC, BACKWARD, combine, FORWARD, REMAP, TRIO, writeAll } from '../support/trio';

const BREAKS: Record<string, Step[]> = {
  same_buffer: [SUSPEND, RESUME],
  next_primary: [SUSPEND, NEXT_PRIMARY, RESUME],
};

export const lastPart = quick('suspend.last_part', function* (): Generator<Case> {
  for (const { name, pipelines } of crossed({
    name: Object.keys(BREAKS),
    pipelines: ['monolithic', 'libraries', 'optimized_libraries'],
  })) {
    const gap = BREAKS[name];
    const shared = { attachments: TRIO, build: { pipelines } };
    const rules = pipelines === 'monolithic' ? [] : ['PIPE-3'];
    yield {
      name: `in_secondary.${name}.${pipelines}`,
      description: 'The resumed pass sets both maps, and a secondary inherits them for its barrier and its read.',
      rules: ['SUS-1', 'SEC-1', ...rules],
      ...shared,
      steps: pass(ABC, writeAll(), ...gap, BARRIER, ...REMAP, SECONDARY, BARRIER, combine(FORWARD, BACKWARD)),
    };
    yield {
      name: `unmapped_at_the_break.${name}.${pipelines}`,
      description: 'Two attachments have no location and no index when the pass is suspended. They are read after it.',
      rules: ['SUS-2', 'LOC-9', ...rules],
      ...shared,
      steps: pass(
        ABC,
        writeAll(),
        locations(['unused', 'unused', 0]),
        inputs(['unused', 'unused', 0]),
        BARRIER,
        ...gap,
        BARRIER,
        ...REMAP,
        combine(FORWARD, BACKWARD),
      ),
    };
  }
});
