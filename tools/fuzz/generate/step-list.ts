import { jsonCopy } from '../../../suite/common/json';
import type { Case, Step } from '../../../suite/index';
import type { CaseFilter } from '../case-filter';

const END: Step = { op: 'end' };
/** Once their pass has ended, these have no bearing on what may follow. */
const LOCAL_OPS = ['draw', 'clear', 'barrier', 'locations', 'inputs'];

/** The steps of a case as it grows. It takes only those that keep the case valid. */
export class StepList {
  /** The steps without the bodies of earlier passes, which would cost time at every check. */
  private outline: Step[] = [];
  private isInPass = false;

  constructor(
    readonly testCase: Case,
    readonly caseFilter: CaseFilter,
    private readonly avoidsLayerGaps: boolean,
  ) {}

  /** Adds all of the steps or none. A "begin" must be the last of them. */
  add(...proposed: Step[]): boolean {
    const steps = jsonCopy(proposed);
    const isInPass = this.isInPass || steps.at(-1)?.op === 'begin';
    const outline = [...this.outline, ...steps];
    if (
      !this.caseFilter.allows({ ...this.testCase, steps: isInPass ? [...outline, END] : outline }, this.avoidsLayerGaps)
    )
      return false;
    this.testCase.steps.push(...steps);
    [this.outline, this.isInPass] = [outline, isInPass];
    return true;
  }

  endPass(): void {
    const start = this.outline.findLastIndex(({ op }) => op === 'begin');
    this.outline = [...this.outline.filter(({ op }, at) => at < start || !LOCAL_OPS.includes(op)), END];
    this.testCase.steps.push(END);
    this.isInPass = false;
  }
}
