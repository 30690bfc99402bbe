// Builds mixes greedily: each starts from a tuple that none holds yet, and grows by the member that adds the most.
import { isDeepStrictEqual } from 'node:util';
import type { Mix } from '../../cases/combination/mixes';
import { SHADER_FORMS } from '../../suite/case/shader-forms';
import { isSequence, memberOf, MEMBERS, shareAnAxis, withEnablers, type Member } from './members';
import { findingsOf, tryMix, type Outcome } from './trial';
import { isImpossible, Tuples } from './tuples';

export interface Limits {
  traits: number;
  /** A device that lacks one of a mix's optional traits skips all that it holds. */
  optionalTraits: number;
}

/** The sequences that tuples of traits are tried on, in turn. Both read. */
const CARRIERS = ['deferred', 'set_once'].map(memberOf);
/** A pair counts for more than any number of triples. */
const PAIR_WEIGHT = 1000;

interface Trial extends Outcome {
  mix: Mix;
}

function inOrder(words: string[]): Mix {
  return words.toSorted((first, second) => memberOf(first).id - memberOf(second).id);
}

function keyOf(tuple: Member[]): string {
  return tuple
    .map(({ id }) => id)
    .sort()
    .join();
}

export class Mixer {
  readonly held = new Tuples();
  private readonly uses = new Map<string, number>();
  private readonly smallest = new Map<string, Trial | undefined>();
  private readonly findings = new Map<string, string[] | undefined>();
  private readonly counted: { members: Set<Member>; findings: string[] }[] = [];
  private made = 0;

  constructor(
    private readonly impossible: Tuples,
    private readonly onImpossible: (tuple: Member[]) => void,
  ) {}

  /**
   * A mix that meets a known bug says nothing more on that driver. So it counts only for the tuples that have all the
   * members which bring the bug about, and the others get a mix without it.
   */
  count(mix: Mix, findings: string[]): void {
    for (const word of mix) this.uses.set(word, (this.uses.get(word) ?? 0) + 1);
    const members = mix.map(memberOf);
    this.counted.push({ members: new Set(members), findings });
    for (const core of this.coresOf(members, findings)) this.held.addAll(members, core);
  }

  isOptional(member: Member): boolean {
    return !isSequence(member) && !!this.smallestWith([member])?.isOptional;
  }

  /** A new mix that holds the tuple, unless an earlier one does or none can. */
  mixFor(tuple: Member[], limits: Limits): Mix | undefined {
    if (this.held.has(tuple[0], tuple[1], tuple[2]) || isImpossible(this.impossible, tuple)) return undefined;
    this.made++;
    const seed = this.search(tuple);
    if (!seed || this.isMatched(tuple, seed)) return undefined;
    const additions = this.bestAdditions(seed, limits);
    // Shader forms come last, as each trial with them has shaders to compile.
    const [forms, others] = [true, false].map((isForm) =>
      additions.filter(({ axis }) => axis in SHADER_FORMS === isForm),
    );
    const grown = this.adding(this.adding(seed, others, limits), forms, limits);
    this.count(grown.mix, grown.findings);
    this.held.add(tuple);
    return grown.mix;
  }

  /** Whether an earlier mix holds the tuple, and meets no bug that a new one would avoid. */
  private isMatched(tuple: Member[], seed: Trial): boolean {
    return this.counted.some(
      ({ members, findings }) =>
        tuple.every((member) => members.has(member)) && findings.every((id) => seed.findings.includes(id)),
    );
  }

  private leastUsed({ words }: Member): string[] {
    return words.toSorted((first, second) => (this.uses.get(first) ?? 0) - (this.uses.get(second) ?? 0));
  }

  /** The mixes that hold the tuple and nothing that it can do without. */
  private wordingsOf(tuple: Member[]): Mix[] {
    const members = withEnablers(tuple);
    if (shareAnAxis(members)) return [];
    const carriers = (this.made % 2 ? CARRIERS.toReversed() : CARRIERS).map(({ name }) => name);
    const choices = [
      ...(members.some(isSequence) ? [] : [carriers]),
      ...members.map((member) => this.leastUsed(member)),
    ];
    const all = choices.reduce<Mix[]>(
      (mixes, words) => words.flatMap((word) => mixes.map((mix) => [...mix, word])),
      [[]],
    );
    return all.map(inOrder);
  }

  /** The tuple alone on a sequence, with as few known bugs as any wording has. */
  private search(tuple: Member[]): Trial | undefined {
    const fewest = this.findingsWith(tuple)?.length;
    const later: Mix[] = [];
    const attempt = (mix: Mix): Trial | undefined => {
      const outcome = tryMix(mix);
      return outcome && { ...outcome, mix };
    };
    for (const mix of fewest === undefined ? [] : this.wordingsOf(tuple)) {
      const count = findingsOf(mix)?.length;
      const trial = count === fewest && attempt(mix);
      if (trial) return trial;
      if (count !== undefined && count !== fewest) later.push(mix);
    }
    for (const mix of later) {
      const trial = attempt(mix);
      if (trial) return trial;
    }
    // A pair that cannot be explains many triples, so it is the better thing to record.
    const isExplained = tuple.length === 3 && [0, 1, 2].some((left) => !this.smallestWith(tuple.toSpliced(left, 1)));
    if (tuple.length > 1 && !isExplained) {
      this.impossible.add(tuple);
      this.onImpossible(tuple);
    }
    return undefined;
  }

  private smallestWith(tuple: Member[]): Trial | undefined {
    const key = keyOf(tuple);
    const isRuledOut = tuple.length > 1 && isImpossible(this.impossible, tuple);
    if (!this.smallest.has(key)) this.smallest.set(key, isRuledOut ? undefined : this.search(tuple));
    return this.smallest.get(key);
  }

  /** The known bugs that the tuple cannot avoid. Nothing if its usage is invalid. */
  private findingsWith(tuple: Member[]): string[] | undefined {
    const key = keyOf(tuple);
    if (!this.findings.has(key)) {
      let fewest: string[] | undefined;
      for (const mix of this.wordingsOf(tuple)) {
        const found = findingsOf(mix);
        if (found && (!fewest || found.length < fewest.length)) fewest = found;
        if (fewest?.length === 0) break;
      }
      this.findings.set(key, fewest);
    }
    return this.findings.get(key);
  }

  /**
   * A core is the members that a tuple must have for this mix to count for it. There are two where a member brings a bug
   * through its enabler, as `creation=linked` does: one has the enabler, and the last has the member.
   */
  private coresOf(members: Member[], findings: string[]): Member[][] {
    const own = CARRIERS.includes(members[0]) ? [] : [members[0]];
    if (findings.length === 0) return [own];
    const singles = [...own, ...members.slice(1)].map((member) => [member]);
    const pairs = singles.flatMap((first, place) => singles.slice(place + 1).map((second) => [...first, ...second]));
    const [first, last] = [new Set(own), new Set(own)];
    for (const finding of findings) {
      const brings = (tuple: Member[]): boolean => !!this.findingsWith(tuple)?.includes(finding);
      const bringers = [singles, pairs].find((tuples) => tuples.some(brings)) ?? [];
      for (const member of bringers.find(brings) ?? members) first.add(member);
      for (const member of bringers.findLast(brings) ?? members) last.add(member);
    }
    return (isDeepStrictEqual(first, last) ? [last] : [first, last]).map((core) => [...core]);
  }

  private gainOf(candidate: Member, members: Member[], core: Member[]): number {
    let gain = 0;
    const counts = (first: Member, second: Member): boolean =>
      core.every((member) => member === first || member === second);
    members.forEach((first, place) => {
      if (counts(first, first) && !this.held.has(candidate, first)) gain += PAIR_WEIGHT;
      if (isSequence(first)) return;
      for (let next = place + 1; next < members.length; next++)
        if (counts(first, members[next]) && !this.held.has(candidate, first, members[next])) gain++;
    });
    return gain;
  }

  private bestAdditions(seed: Trial, limits: Limits): Member[] {
    const members = seed.mix.map(memberOf);
    const [core] = this.coresOf(members, seed.findings).slice(-1);
    const start = members.length;
    const getsAlong = (first: Member, second: Member): boolean =>
      first.axis !== second.axis &&
      !this.impossible.has(first, second) &&
      !!this.findingsWith([first, second])?.every((id) => seed.findings.includes(id));
    let candidates = MEMBERS.filter((candidate) => members.every((member) => getsAlong(candidate, member)));
    while (members.length <= limits.traits) {
      const room = limits.optionalTraits - members.filter((member) => this.isOptional(member)).length;
      const fitting = candidates.filter((candidate) => room > 0 || !this.isOptional(candidate));
      const gains = fitting.map((candidate) => this.gainOf(candidate, members, core));
      const most = Math.max(0, ...gains);
      if (most === 0) break;
      const added = withEnablers([fitting[gains.indexOf(most)]]).filter((member) => !members.includes(member));
      members.push(...added);
      candidates = candidates.filter((candidate) => added.every((member) => getsAlong(candidate, member)));
    }
    return members.slice(start);
  }

  /** Adds as many of the members as leave the mix valid, and no nearer to a known bug. */
  private adding(trial: Trial, members: Member[], limits: Limits): Trial {
    if (members.length === 0) return trial;
    const present = trial.mix.map(memberOf);
    const added = withEnablers(members).filter((member) => !present.includes(member));
    const wordings =
      added.length === 1
        ? this.leastUsed(added[0]).map((word) => [word])
        : [added.map((member) => this.leastUsed(member)[0])];
    for (const words of shareAnAxis([...present, ...added]) ? [] : wordings) {
      const mix = inOrder([...trial.mix, ...words]);
      const outcome = findingsOf(mix)?.every((id) => trial.findings.includes(id)) && tryMix(mix);
      if (outcome && (limits.optionalTraits > 0 || trial.isOptional || !outcome.isOptional)) return { ...outcome, mix };
    }
    if (members.length === 1) return trial;
    const half = members.length >> 1;
    return this.adding(this.adding(trial, members.slice(0, half), limits), members.slice(half), limits);
  }
}
