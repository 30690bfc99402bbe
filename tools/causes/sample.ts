import { groupBy } from '../../suite/common/groups';
import { hashOfText } from '../../suite/scenario/hash';
import { type Fault, groupOf } from '../faults/catalogue';

/** Half are faults of hardware. Each mechanism, and each group of rules, gives one in turn, in an order that the seed fixes. */
export function sampleOf(faults: Fault[], size: number, seed: number): Fault[] {
  const shuffled = faults.toSorted((a, b) => hashOfText(`${seed} ${a.name}`) - hashOfText(`${seed} ${b.name}`));
  const inTurns = (some: Fault[], count: number): Fault[] =>
    groupBy(some, (fault) => [fault.mechanism ?? groupOf(fault)])
      .flatMap(([, members]) => members.map((fault, turn) => ({ fault, turn })))
      .sort((a, b) => a.turn - b.turn)
      .slice(0, count)
      .map(({ fault }) => fault);
  const [ofHardware, ofRules] = [true, false].map((is) => shuffled.filter(({ mechanism }) => !!mechanism === is));
  return [...inTurns(ofHardware, Math.ceil(size / 2)), ...inTurns(ofRules, Math.floor(size / 2))];
}
