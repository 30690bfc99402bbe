// The features of a case: each fact that holds in it, and each few that hold together. A bug needs some such set.
import type { Job } from '../../suite/catalogue/job';
import type { CaseView } from '../../suite/model/view';
import type { Draft } from '../../suite/route/draft';
import { CallReader } from '../coverage/api/call-reader';
import { meetingsIn } from '../coverage/api/passes';
import { loadRegistry } from '../coverage/api/registry';
import { situationsOf, type Situation } from './situations';

/** What each kind of feature is worth in all. Its features divide that evenly, so that no kind wins by its number. */
const WORTH = {
  rule: 10,
  rulePair: 15,
  group: 15,
  choice: 40,
  format: 4,
  api: 10,
  callOrder: 5,
  value: 70,
  fact: 60,
  conditionPair: 60,
  conditionTriple: 10,
  detailWithCondition: 8,
  detailWithInput: 15,
  factOnPath: 20,
  conditionOnPath: 70,
  pairOnPath: 20,
  readOnPath: 30,
};
type Kind = keyof typeof WORTH;

/** A driver has a descriptor and a way of reading for each. */
const KINDS_OF_INPUT = ['color', 'depth', 'stencil', 'multisampled', 'multiview'];

/** An invalid case or its valid twin, whose picture need not show whether the driver keeps its rules. */
export const isAboutLayer = (job: Job): boolean => job.case.name.startsWith('validation.');

/** A set of facts. Those with one more fact hang from it, so that no text has to be made for any. */
class FactSet {
  /** Set once it counts as a feature. */
  number = -1;
  lastCase = -1;
  private larger: Map<number, FactSet> | undefined;

  with(fact: number): FactSet {
    this.larger ??= new Map();
    let set = this.larger.get(fact);
    if (!set) this.larger.set(fact, (set = new FactSet()));
    return set;
  }
}

/** Features are numbered from 0, in the order in which they are first met. */
export class Features {
  private readonly kinds: Kind[] = [];
  private readonly facts = new Map<string, number>();
  private readonly empty = new FactSet();
  private readonly reader = new CallReader(loadRegistry());
  private cases = 0;
  private found: number[] = [];

  of(job: Job, view: CaseView, draft: Draft): Int32Array {
    const { rules, invalid, query } = job.case;
    this.cases++;
    this.found = [];
    if (!isAboutLayer(job)) this.addChoices(job);
    if (!isAboutLayer(job)) this.add('rule', [job.route], rules);
    // The other routes are there to be compared with, or need an extension that few drivers have.
    if (!invalid && job.route === 'dynamic') {
      this.add('rulePair', [], rules, 2);
      this.add('fact', [], query ? [query] : []);
      this.add(
        'format',
        [],
        view.draws.flatMap(({ sources }) => sources.map(({ format }) => `${format.name} ${format.aspect}`)),
      );
      this.addPlan(draft);
      for (const situation of situationsOf(job.case, view)) this.addSituation(situation);
    }
    return Int32Array.from(this.found).sort();
  }

  /** By feature. They add up to 1. */
  worths(): Float64Array {
    const counts = new Map<Kind, number>();
    for (const kind of this.kinds) counts.set(kind, 1 + (counts.get(kind) ?? 0));
    const total = [...counts.keys()].reduce((sum, kind) => sum + WORTH[kind], 0);
    return Float64Array.from(this.kinds, (kind) => WORTH[kind] / total / (counts.get(kind) ?? 1));
  }

  /** The words of a name are the choices that its sweep makes. One with a digit is a number or a map, which facts describe. */
  private addChoices({ case: { name }, route }: Job): void {
    const [family, sweep, ...words] = name.split('.');
    this.add('group', [route, family], [sweep]);
    if (route === 'dynamic')
      this.add(
        'choice',
        [family, sweep],
        words.filter((word) => !/^[liu\d]+$/.test(word)),
      );
  }

  private addPlan(draft: Draft): void {
    const { read, remap } = meetingsIn(draft);
    for (const call of new Set([...read, ...remap])) {
      const items = [...this.reader.idsIn(call)];
      if (read.has(call)) this.add('api', ['read'], items);
      if (remap.has(call)) this.add('api', ['remap'], items);
    }
    const commands = draft.calls.map(({ fn }) => fn).filter((fn) => /^vk(Cmd|Queue|BeginCommand)/.test(fn));
    for (const [place, fn] of commands.entries()) this.add('callOrder', [commands[place - 1] ?? 'start'], [fn]);
  }

  private addSituation({ use, conditions, details, paths }: Situation): void {
    const facts = [...conditions, ...details];
    this.add('value', [], facts);
    this.add('fact', [use], facts);
    this.add('conditionPair', [use], conditions, 2);
    // Most that can go wrong does so in a read or a write.
    if (use === 'read' || use === 'write') {
      this.add('conditionTriple', [use], conditions, 3);
      const [start, numbers] = [this.setOf(['detailWithCondition', use]), this.numbersOf(conditions)];
      for (const detail of this.numbersOf(details))
        this.addSubsets('detailWithCondition', start.with(detail), numbers, 1);
    }
    if (use === 'read')
      for (const kind of conditions.filter((condition) => KINDS_OF_INPUT.includes(condition)))
        this.add('detailWithInput', [kind], details);
    for (const path of paths) {
      this.add('factOnPath', [use, path], facts);
      this.add('conditionOnPath', [use, path], conditions);
      this.add('pairOnPath', [use, path], conditions, 2);
      if (use === 'read') this.add('readOnPath', [path], facts);
    }
  }

  /** Adds a feature for each way to take `size` of the facts, together with all of the `given` ones. */
  private add(kind: Kind, given: string[], facts: string[], size = 1): void {
    const numbers = this.numbersOf(facts);
    if (size > 1) numbers.sort((first, second) => first - second);
    this.addSubsets(kind, this.setOf([kind, ...given]), numbers, size);
  }

  private addSubsets(kind: Kind, set: FactSet, facts: number[], size: number, first = 0): void {
    if (size > 0) {
      for (let place = first; place <= facts.length - size; place++)
        this.addSubsets(kind, set.with(facts[place]), facts, size - 1, place + 1);
    } else if (set.lastCase !== this.cases) {
      if (set.number < 0) set.number = this.kinds.push(kind) - 1;
      set.lastCase = this.cases;
      this.found.push(set.number);
    }
  }

  private setOf(facts: string[]): FactSet {
    return this.numbersOf(facts).reduce((set, fact) => set.with(fact), this.empty);
  }

  private numbersOf(facts: string[]): number[] {
    return facts.map((fact) => this.facts.get(fact) ?? this.facts.set(fact, this.facts.size).size - 1);
  }
}
