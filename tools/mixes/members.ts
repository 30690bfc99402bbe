// The things that mixes combine: sequences, traits that change the picture, and variations.
import { MIXED_SEQUENCES, MORE_TRAITS } from '../../cases/combination/more-traits';
import { TRAITS } from '../../cases/combination/traits';
import { ENABLED_BY, VARIED } from '../../cases/combination/varied';

export interface Member {
  /** Its place in MEMBERS. */
  id: number;
  name: string;
  /** Members of one axis exclude each other. */
  axis: string;
  /** The words of a mix, any one of which stands for it. */
  words: string[];
}

const SEQUENCE_AXIS = 'sequence';

const unnumbered: Omit<Member, 'id'>[] = [
  ...Object.keys(MIXED_SEQUENCES).map((name) => ({ name, axis: SEQUENCE_AXIS, words: [name] })),
  ...[...TRAITS, ...MORE_TRAITS].map(({ name, axis }) => ({ name, axis, words: [name] })),
  ...Object.entries(VARIED).flatMap(([field, traits]) =>
    Object.entries<unknown[]>(traits).map(([name, values]) => ({
      name,
      axis: field === 'state' ? name : field,
      words: values.map((value) => `${field}=${value}`),
    })),
  ),
];

export const MEMBERS: Member[] = unnumbered.map((member, id) => ({ id, ...member }));

const BY_WORD = new Map(MEMBERS.flatMap((member) => [member.name, ...member.words].map((word) => [word, member])));

/** Takes a word of a mix, or the name of a member. */
export function memberOf(word: string): Member {
  const member = BY_WORD.get(word);
  if (!member) throw new Error(`"${word}" is neither a sequence nor a trait`);
  return member;
}

export function isSequence({ axis }: Member): boolean {
  return axis === SEQUENCE_AXIS;
}

/** The members, and those without which they would do nothing. */
export function withEnablers(members: Member[]): Member[] {
  const names = members.map(({ name }) => name);
  // The sequences of applications have depth already.
  if (names.some((name) => name.startsWith('application_'))) names.push('depth');
  const enablers = members.flatMap(({ name }) => {
    const choices = Object.hasOwn(ENABLED_BY, name) ? ENABLED_BY[name] : [name];
    return choices.some((choice) => names.includes(choice)) ? [] : [memberOf(choices[0])];
  });
  return [...new Set([...members, ...enablers])];
}

export function shareAnAxis(members: Member[]): boolean {
  return new Set(members.map(({ axis }) => axis)).size < members.length;
}
