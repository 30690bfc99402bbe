import type { Build, Case } from '../../../suite/case/case';
import { CannotRun } from '../../../suite/common/errors';
import { jsonCopy } from '../../../suite/common/json';
import { firstPassing } from '../data';
import type { CaseFilter } from '../case-filter';
import { labelled } from '../labels';
import { randomCase } from './case';
import { Random } from './random';
import { randomGroup, type CaseGroup } from './group';
import { withVariations } from './variations';

const CASES_IN_GROUP = 100;
const ATTEMPTS_FOR_GROUP = 20;
const ATTEMPTS_FOR_CASE = 500;

function refuse(): never {
  throw new CannotRun('the device can run none of the random cases. See `localread doctor`.');
}

/** The endless series of valid cases for a seed. Each depends on the seed, its index and the filter alone. */
export class CaseGenerator {
  private current: { index: number; group: CaseGroup } | undefined;

  constructor(
    private readonly seed: number,
    private readonly caseFilter: CaseFilter,
  ) {}

  caseAt(index: number): Case {
    const { seed, caseFilter } = this;
    const group = this.groupAt(Math.floor(index / CASES_IN_GROUP));
    const random = new Random(`seed ${seed}, case ${index}`);
    const isUseful = (testCase: Case): boolean =>
      testCase.steps.some(({ op }) => op === 'draw') && caseFilter.admits(testCase);
    let way = 0;
    const propose = (): Case => {
      way = random.between(0, group.builds.length - 1);
      return randomCase(random, caseFilter, { ...group, builds: [group.builds[way]] });
    };
    const found = firstPassing(ATTEMPTS_FOR_CASE, propose, isUseful) ?? refuse();
    const suits = (build: Build): boolean => caseFilter.runs({ ...found, build });
    const shared = { ...found.build, ...group.varied[way] };
    const isVaried = JSON.stringify(shared) !== JSON.stringify(found.build) && suits(shared);
    const named = {
      ...found,
      // Further variations cost a case pipelines of its own, so most get none.
      build: withVariations(random, isVaried ? shared : (found.build ?? {}), random.pick([0, 0, 0, 0, 1, 2]), suits),
      name: `fuzz.seed_${seed}.case_${index}`,
      description: `Random case ${index} of seed ${seed}.`,
    };
    return jsonCopy(labelled(named));
  }

  private groupAt(index: number): CaseGroup {
    if (this.current?.index === index) return this.current.group;
    // The label seeds every choice: to reword it would change the cases of each seed.
    const random = new Random(`seed ${this.seed}, theme ${index}`);
    const hasDraws = ({ drawSets }: CaseGroup): boolean => drawSets.length > 0;
    const group = firstPassing(ATTEMPTS_FOR_GROUP, () => randomGroup(random, this.caseFilter), hasDraws) ?? refuse();
    this.current = { index, group };
    return group;
  }
}
