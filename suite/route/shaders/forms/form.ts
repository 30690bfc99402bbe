import type { Build } from '../../../case/case';
import type { Program, Rewrite } from '../program';

/** Rephrases a shader, and leaves its picture as it is. It passes over what it cannot rephrase safely. */
export type Form = (program: Program) => void;

/** A form for each value of a field of `build`. */
export type Forms<Field extends keyof Build> = Record<`${Extract<Build[Field], string | true>}`, Form>;

/** Holds in about half of the pixels, and has nothing to do with which are discarded. */
export const IN_SOME_PIXELS = '(position & 4u) != 0u';

/** The push constant `zero` is 0, but no compiler can know that. */
export const NEVER = 'zero != 0u';

export function needVersion(program: Program, minor: number): void {
  program.leastVersion = Math.max(program.leastVersion, minor);
}

export function useSubgroups(program: Program, kind: string): void {
  needVersion(program, 3);
  program.extensions.add(`GL_KHR_shader_subgroup_${kind}`);
}

/** A form that rewrites the SPIR-V of shaders with inputs. */
export function rewritingInputs(rewrite: Rewrite, leastVersion = 0): Form {
  return (program) => {
    if (program.reads.length === 0) return;
    needVersion(program, leastVersion);
    program.afterOptimizer.push(rewrite);
  };
}

/** Sorts items into runs. An item joins the first run whose last item it can follow. */
export function runsOf<Item>(items: Item[], follows: (last: Item, next: Item) => boolean): Item[][] {
  const runs: Item[][] = [];
  for (const item of items) {
    const run = runs.find((candidate) => follows(candidate[candidate.length - 1], item));
    if (run) run.push(item);
    else runs.push([item]);
  }
  return runs;
}
