import type { Build } from '../../case/case';
import type { Scenario } from '../../scenario/scenario';
import type { PlanEditor } from './plan-editor';

/** A choice that alters a plan and leaves its picture as it is. */
export interface Variation {
  /** The field that asks for it, from the root of a case. A refusal points there. */
  field: string[];
  isWanted(scenario: Scenario): boolean;
  apply(plan: PlanEditor): void;
}

/** The variation behind one field of `build`. `apply` gets the field's value. */
export function variation<Field extends keyof Build>(
  field: Field,
  apply: (plan: PlanEditor, value: NonNullable<Build[Field]>) => void,
): Variation {
  return {
    field: ['build', field],
    isWanted: ({ build }) => !!build[field],
    apply: (plan) => apply(plan, plan.build[field] as NonNullable<Build[Field]>),
  };
}
