import type { Case, Step } from '../../../suite/case/case';
import type { Gate } from '../gate';
import { plain } from '../data';

/** The steps of a case as it grows. It takes only those that keep the case valid. */
export class Script {
  private isInPass = false;

  constructor(
    readonly testCase: Case,
    private readonly gate: Gate,
  ) {}

  /** Adds all of the steps or none. */
  add(...proposed: Step[]): boolean {
    const steps = plain(proposed);
    const isInPass = steps.reduce((inside, { op }) => op === 'begin' || (inside && op !== 'end'), this.isInPass);
    const ending: Step[] = isInPass ? [{ op: 'end' }] : [];
    if (!this.gate.allows({ ...this.testCase, steps: [...this.testCase.steps, ...steps, ...ending] })) return false;
    this.testCase.steps.push(...steps);
    this.isInPass = isInPass;
    return true;
  }
}
