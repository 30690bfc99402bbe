// A sequence of remaps, draws and reads, in a form that traits can alter one after another.
import type { Case, InputMap, Slot, Step } from '../../suite/case/case';
import {
  alike,
  BARRIER,
  draw,
  inputs,
  locations,
  pass,
  RESUME,
  SECONDARY,
  SMALL,
  SUSPEND,
  type Fields,
} from '../support/steps';
import { ABC, BACKWARD, FORWARD, HALF, IDENTITY, MIXED_TRIO } from '../support/trio';

/** One draw, with the maps that are set before it. */
interface Phase {
  locations?: Slot[];
  inputs?: InputMap;
  draw: Fields<'draw'>;
  afterDraw?: Step[];
}

export interface Outline extends Omit<Case, 'name' | 'steps'> {
  begin: Fields<'begin'>;
  phases: Phase[];
  /** What separates one phase from the next. */
  barrier: Step[];
  beforePass: Step[];
  drawsInSecondaries?: boolean;
  /** If present, the pass is suspended before its last phase, with these steps in the break. */
  suspension?: Step[];
}

function outlineOf(
  fields: Pick<Outline, 'description' | 'rules' | 'attachments' | 'phases'> & Partial<Outline>,
): Outline {
  return { size: SMALL, build: {}, begin: { color: ABC }, barrier: [BARRIER], beforePass: [], ...fields };
}

export const SEQUENCES: Record<string, () => Outline> = {
  deferred: () =>
    outlineOf({
      description: 'Three formats are written under one map, and two are read under others.',
      rules: ['LOC-2', 'IDX-2', 'BAR-1'],
      attachments: { ...MIXED_TRIO },
      phases: [
        { locations: FORWARD, draw: { writes: FORWARD } },
        { locations: BACKWARD, inputs: { map: FORWARD }, draw: { reads: [1, 2], writes: [1], scissor: [1, 1, 5, 3] } },
      ],
    }),
  set_once: () =>
    outlineOf({
      description: 'Both maps and all state are set once, and three rounds of feedback rely on them.',
      rules: ['BAR-10', 'FB-2', 'IDX-5'],
      attachments: alike(ABC, HALF),
      phases: [
        { locations: FORWARD, inputs: { map: BACKWARD }, draw: { reads: BACKWARD, writes: FORWARD } },
        { draw: { reads: BACKWARD, writes: FORWARD } },
        { draw: { reads: BACKWARD, writes: FORWARD } },
      ],
    }),
  remap_only: () =>
    outlineOf({
      description: 'Nothing but the locations changes between three draws, so all other state must follow them.',
      rules: ['LOC-8'],
      attachments: alike(ABC, HALF),
      barrier: [],
      phases: [
        { draw: { writes: IDENTITY } },
        { locations: FORWARD, draw: { writes: IDENTITY, scissor: [2, 1, 4, 3] } },
        { locations: BACKWARD, draw: { writes: IDENTITY, scissor: [4, 1, 2, 3] } },
      ],
    }),
};

export function mapSteps({ locations: locationMap, inputs: inputMap }: Omit<Phase, 'draw'>): Step[] {
  return [...(locationMap ? [locations(locationMap)] : []), ...(inputMap ? [inputs(inputMap.map, inputMap)] : [])];
}

export function caseOf(name: string, outline: Outline): Case {
  const { begin, phases, barrier, beforePass, drawsInSecondaries, suspension, ...fields } = outline;
  const body = phases.flatMap((phase, place): Step[] => {
    const resumes = suspension && place === phases.length - 1;
    // A resumed pass has lost its maps, so those in force are set again.
    const maps = resumes ? phases.reduce((sum, next) => ({ ...sum, ...next })) : phase;
    return [
      ...(place > 0 ? barrier : []),
      ...(resumes ? [SUSPEND, ...suspension, RESUME, ...barrier] : []),
      ...mapSteps(maps),
      ...(drawsInSecondaries ? [SECONDARY] : []),
      draw(phase.draw),
      ...(phase.afterDraw ?? []),
    ];
  });
  return { ...fields, name, rules: [...new Set(fields.rules)], steps: [...beforePass, ...pass(begin, ...body)] };
}
