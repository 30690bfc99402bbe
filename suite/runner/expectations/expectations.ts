import { merged } from '../../common/merged';
import { ALL_CHECKS, type Checks } from '../../plan/checks';
import { Baseline, statusesOf, isAsPredicted } from './baseline';
import { type NameTest, readExpressions } from './expressions';
import { type CaseResult, isFailure, wasLeftOut } from '../results';

export interface ExpectationFiles {
  baseline?: string;
  skips?: readonly string[];
  flakes?: readonly string[];
}

/** What the baseline, skips and flakes files say of each case. They never change a status. */
export class Expectations {
  readonly baseline: Baseline;
  private readonly skips: NameTest[];
  private readonly flakes: NameTest[];

  constructor({ baseline, skips = [], flakes = [] }: ExpectationFiles = {}) {
    this.baseline = baseline === undefined ? new Baseline() : Baseline.read(baseline);
    this.skips = skips.flatMap(readExpressions);
    this.flakes = flakes.flatMap(readExpressions);
  }

  shouldSkip(name: string): boolean {
    return this.skips.some((matches) => matches(name));
  }

  /** A known crash that does not happen may still have damaged the memory of its process. */
  mayDamageWorker(name: string): boolean {
    const statuses = statusesOf(this.baseline.find(name));
    return statuses.length > 1 && statuses.includes('crash');
  }

  /** Sets `expected`, and the fields that explain it. */
  assess(result: CaseResult, checks: Checks = ALL_CHECKS): CaseResult {
    const { name, status } = result;
    const listed =
      wasLeftOut(result) || this.baseline.mayGoUnseen(result, checks) ? undefined : this.baseline.find(name);
    const entry = listed && isFailure(listed.status) ? listed : undefined;
    const asPredicted = isAsPredicted(status, entry);
    const flake = (!asPredicted && this.flakes.some((matches) => matches(name))) || undefined;
    const baseline = statusesOf(entry).includes(status) ? status : entry?.status;
    const assessment = { expected: flake ?? asPredicted, baseline, finding: entry?.finding, flake };
    return merged(result, assessment);
  }
}
