import { familyOf, routeOf } from '../../../runner/results';
import { type Entry, subjectOf } from './entries';

/** An empty field lets every case through. */
export const NO_FILTER = {
  search: '',
  outcome: '',
  subject: '',
  status: '',
  family: '',
  route: '',
  rule: '',
  cause: '',
  /** The rule that a case's cause points to. */
  broken: '',
  change: '',
};
export type Filter = typeof NO_FILTER;

export function applyFilter(entries: Entry[], filter: Filter): Entry[] {
  const words = filter.search.toLowerCase().split(/\s+/).filter(Boolean).map(wordMatcher);
  return entries.filter(
    (entry) =>
      (!filter.outcome || entry.outcome === filter.outcome) &&
      (!filter.subject || subjectOf(entry) === filter.subject) &&
      (!filter.change || entry.change === filter.change) &&
      (!filter.status || entry.result?.status === filter.status) &&
      (!filter.rule || entry.result?.rules.includes(filter.rule)) &&
      (!filter.cause || String(entry.cause?.number) === filter.cause) &&
      (!filter.broken || entry.cause?.rule === filter.broken) &&
      (!filter.family || familyOf(entry) === filter.family) &&
      (!filter.route || routeOf(entry) === filter.route) &&
      words.every((matches) => matches(entry)),
  );
}

/** A word with a `*` is looked for in the name. Any other may also be in the rules, the reason or the messages. */
function wordMatcher(word: string): (entry: Entry) => boolean {
  const pieces = word.split('*');
  if (pieces.length > 1) return ({ name }) => containsInOrder(name, pieces);
  return (entry) => entry.name.includes(word) || textOf(entry).includes(word);
}

function containsInOrder(text: string, pieces: string[]): boolean {
  let from = 0;
  return pieces.every((piece) => {
    const found = text.indexOf(piece, from);
    from = found + piece.length;
    return found >= 0;
  });
}

function textOf({ result }: Entry): string {
  if (!result) return '';
  const { rules, vuids, reason, description, finding, messages = [], mismatches = [] } = result;
  const details = [...messages.map(({ id, text }) => `${id} ${text}`), ...mismatches.map(({ format }) => format)];
  return [...rules, ...vuids, reason, description, finding, ...details].join(' ').toLowerCase();
}
