import type { Build, Case } from '../../../suite/case/case';
import { CannotRun } from '../../../suite/common/errors';
import { firstPassing, plain } from '../data';
import type { Gate } from '../gate';
import { labelled } from '../labels';
import { randomCase } from './case';
import { Dice } from './dice';
import { randomTheme, type Theme } from './theme';
import { withVariations } from './variations';

const CASES_IN_THEME = 100;
const ATTEMPTS_FOR_THEME = 20;
const ATTEMPTS_FOR_CASE = 500;

function refuse(): never {
  throw new CannotRun('the device can run none of the random cases. See `localread doctor`.');
}

/** The endless series of valid cases for a seed. Each depends on the seed, its index and the gate alone. */
export class CaseGenerator {
  private current: { index: number; theme: Theme } | undefined;

  constructor(
    private readonly seed: number,
    private readonly gate: Gate,
  ) {}

  caseAt(index: number): Case {
    const { seed, gate } = this;
    const theme = this.themeAt(Math.floor(index / CASES_IN_THEME));
    const dice = new Dice(`seed ${seed}, case ${index}`);
    const isUseful = (testCase: Case): boolean =>
      testCase.steps.some(({ op }) => op === 'draw') && gate.admits(testCase);
    let way = 0;
    const propose = (): Case => {
      way = dice.between(0, theme.builds.length - 1);
      return randomCase(dice, gate, { ...theme, builds: [theme.builds[way]] });
    };
    const found = firstPassing(ATTEMPTS_FOR_CASE, propose, isUseful) ?? refuse();
    const suits = (build: Build): boolean => gate.runs({ ...found, build });
    const shared = { ...found.build, ...theme.varied[way] };
    const isVaried = JSON.stringify(shared) !== JSON.stringify(found.build) && suits(shared);
    const named = {
      ...found,
      // Further variations cost a case pipelines of its own, so most get none.
      build: withVariations(dice, isVaried ? shared : (found.build ?? {}), dice.pick([0, 0, 0, 0, 1, 2]), suits),
      name: `fuzz.seed_${seed}.case_${index}`,
      description: `Random case ${index} of seed ${seed}.`,
    };
    return plain(labelled(named));
  }

  private themeAt(index: number): Theme {
    if (this.current?.index === index) return this.current.theme;
    const dice = new Dice(`seed ${this.seed}, theme ${index}`);
    const hasDraws = ({ repertoires }: Theme): boolean => repertoires.length > 0;
    const theme = firstPassing(ATTEMPTS_FOR_THEME, () => randomTheme(dice, this.gate), hasDraws) ?? refuse();
    this.current = { index, theme };
    return theme;
  }
}
