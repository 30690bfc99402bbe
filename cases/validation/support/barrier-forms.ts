import type { CallEdit } from '../../../suite/case/mistake';
import type { Struct } from '../../../suite/plan/plan';
import { bits } from '../../../suite/plan/spelling';
import { setIn } from './edits';
import { BARRIER } from './twins';

/** The two barrier commands, which spell the same things differently. */
export interface BarrierForm {
  command: 1 | 2;
  /** For the names of cases. */
  name: string;
  /** What the names of its commands and structures end in. */
  suffix: string;
  call: string;
  /** Sets members of the dependency, such as `dependencyFlags`. */
  set(members: Struct, step?: number): CallEdit[];
  /** Replaces a stage mask of the first barrier in a list. */
  setStages(side: 'src' | 'dst', stages: string[], list?: string): CallEdit[];
}

function barrierForm(command: 1 | 2): BarrierForm {
  const suffix = command === 2 ? '2' : '';
  const call = `vkCmdPipelineBarrier${suffix}`;
  const set: BarrierForm['set'] = (members, step = BARRIER) =>
    setIn({ call, step }, command === 2 ? 'pDependencyInfo' : '', members);
  const setStages: BarrierForm['setStages'] = (side, stages, list = 'pMemoryBarriers') =>
    command === 2
      ? set({ [`${list}.0.${side}StageMask`]: bits('PIPELINE_STAGE_2', stages) })
      : set({ [`${side}StageMask`]: bits('PIPELINE_STAGE', stages) });
  return { command, name: `command${command}`, suffix, call, set, setStages };
}

export const SECOND_FORM = barrierForm(2);
export const BARRIER_FORMS = [barrierForm(1), SECOND_FORM];
