// An invalid case is its valid twin plus a mistake. This file makes the part of the mistake that steps can say.
import type { Case, Step } from './case';
import { CaseError } from './case-error';

export type Mistake = NonNullable<Case['invalid']>;
export type StepEdit = NonNullable<Mistake['steps']>[number];
export type CallEdit = NonNullable<Mistake['calls']>[number];
export type CallPlace = NonNullable<Mistake['culprit']>;

/** The expected errors that the layer is known to miss. */
export function missedIds({ invalid }: Case): string[] {
  return invalid?.missed ? (invalid.missed.ids ?? invalid.expect) : [];
}

/** Every number in the edits counts the steps as they were given. */
export function editSteps(steps: Step[], edits: StepEdit[]): Step[] {
  const slots = steps.map((step) => ({ movedHere: [] as Step[], step, stays: true }));
  edits.forEach(({ step, set, remove, moveBefore }, place) => {
    const [slot, destination] = [slots.at(step), slots.at(moveBefore ?? step)];
    if (!slot || !destination) {
      throw new CaseError(
        ['invalid', 'steps', place],
        `The steps run from 0 to ${steps.length - 1}. Name one of them.`,
      );
    }
    slot.step = { ...slot.step, ...set } as Step;
    slot.stays &&= !remove && moveBefore === undefined;
    if (moveBefore !== undefined) destination.movedHere.push(slot.step);
  });
  return slots.flatMap(({ movedHere, step, stays }) => (stays ? [...movedHere, step] : movedHere));
}

/** Refuses a mistake that could never be judged, or that would reach the driver. */
export function checkMistake(testCase: Case, { expect, steps, calls, shader, device, culprit }: Mistake): void {
  if (!steps?.length && !calls?.length && !shader && !device) {
    throw new CaseError(['invalid'], 'The case makes no mistake. Give `steps`, `calls`, `shader` or `device`.');
  }
  const missed = missedIds(testCase);
  const stray = missed.find((id) => !expect.includes(id));
  if (stray) throw new CaseError(['invalid', 'missed', 'ids'], `${stray} is not expected. Add it to \`expect\`.`);
  // A race is harmless until it is submitted, but an invalid command may upset the driver that records it.
  const vuids = expect.filter((id) => id.startsWith('VUID-'));
  if (!culprit && vuids.length > 0 && vuids.every((id) => missed.includes(id))) {
    throw new CaseError(['invalid', 'missed'], 'The layer would pass the invalid call on. Name it in `culprit`.');
  }
}
