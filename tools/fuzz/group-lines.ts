// What a terminal gets of the fuzzer's groups. They share a run's hundred lines with its causes.
import type { Room } from '../../suite/report/causes';
import { oneLine, plural } from '../../suite/report/text';
import type { Triage } from './triage';

export const ROOM_FOR_CAUSES: Room = { lines: 24, causes: 10 };
const ROOM_FOR_GROUPS = { lines: 32, groups: 20 };

export class GroupLines {
  private linesLeft: number;
  private readonly mostListed: number;

  constructor(verbose?: boolean) {
    this.linesLeft = verbose ? Infinity : ROOM_FOR_GROUPS.lines;
    this.mostListed = verbose ? Infinity : ROOM_FOR_GROUPS.groups;
  }

  /** How the minimal case of a new group fails, for as long as there is room. */
  inFull(account: string): string[] {
    const lines = ['', ...account.split('\n')];
    this.linesLeft -= lines.length;
    return this.linesLeft >= 0 ? lines : [];
  }

  /** A line for each group, the largest first. */
  summary({ groups, unsorted }: Pick<Triage, 'groups' | 'unsorted'>): string[] {
    const failures = groups.reduce((sum, { members }) => sum + members.length, unsorted.length);
    const listed = groups.toSorted((a, b) => b.members.length - a.members.length).slice(0, this.mostListed);
    const unlisted = groups.length - listed.length;
    const more = unlisted > 0 ? `, and ${unlisted} more` : '';
    return [
      '',
      `${plural(failures, 'failure')} in ${plural(groups.length, 'group')}:`,
      ...listed.map(({ members, symptom }) => oneLine(`${members.length} like ${members[0]}, ${symptom}`)),
      ...(this.linesLeft < 0 || more
        ? [`--verbose has these groups in full${more}. Their minimal cases are in the output folder.`]
        : []),
      ...(unsorted.length > 0 ? [`${unsorted.length} in no group. Raise --max-shrinks.`] : []),
    ];
  }
}
