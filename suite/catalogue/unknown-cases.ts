// Says what a name or a pattern that matches no case may have been meant to be.
import { existsSync } from 'node:fs';
import { distance } from 'fastest-levenshtein';
import { CannotRun } from '../common/errors';
import { Pattern } from './pattern';
import { entriesOfTier } from './sources';
import type { Tier } from './tiers';

const PREFIX = 'localread.';
const MOST_EXPLAINED = 5;
const MOST_NAMED = 20;
/** In letters that were added, left out or changed. Two that are swapped count twice. */
const MOST_SLIPS = 4;

function withPrefix(text: string): string {
  const [first, ...rest] = text.split('.');
  if (first.startsWith('*')) return text;
  return PREFIX + (distance(`${first}.`, PREFIX) <= MOST_SLIPS || first === 'deqp-vk' ? rest.join('.') : text);
}

/** The ways to mend a selector's parts from those of a name, each with the text that should then equal the selector. */
function mendings(selector: string, name: string): [comparable: string, mended: string][] {
  const [given, parts] = [selector.split('.'), name.split('.')];
  const [firstStar, lastStar] = [given.findIndex(hasStar), given.findLastIndex(hasStar)];
  if (firstStar >= 0) {
    const ending = parts.slice(Math.max(0, parts.length - (given.length - 1 - lastStar)));
    const mended = [...parts.slice(0, firstStar), ...given.slice(firstStar, lastStar + 1), ...ending].join('.');
    return [[mended, mended]];
  }
  const start = parts.slice(0, given.length).join('.');
  return [
    [name, name],
    [parts.slice(0, -1).join('.'), name],
    [start, `${start}.*`],
  ];
}

function hasStar(part: string): boolean {
  return part.includes('*');
}

/** Looks for what one selector meant, among the names that it is shown. */
class Search {
  meant: string | undefined;
  private slips: number;
  private readonly tidied: string;
  private readonly fragment: Pattern;
  private isFragment = false;

  constructor(private readonly selector: string) {
    const plain = selector.toLowerCase().replace(/^["'\s]+|["'\s,.]+$/g, '');
    this.tidied = withPrefix(plain);
    this.fragment = new Pattern(`*${plain}*`.replace(/\*+/g, '*'));
    this.slips = Math.min(MOST_SLIPS, Math.floor(this.tidied.replace(PREFIX, '').length / 2.5)) + 1;
  }

  get isSettled(): boolean {
    return this.slips === 0;
  }

  mayLieUnder(start: string): boolean {
    const [head] = this.tidied.split('*');
    return head.length > PREFIX.length && distance(start.slice(0, head.length), head.slice(0, start.length)) <= 2;
  }

  consider(name: string): void {
    this.isFragment ||= this.fragment.matches(name);
    for (const [comparable, mended] of mendings(this.tidied, name)) {
      if (Math.abs(comparable.length - this.tidied.length) >= this.slips) continue;
      const slips = distance(comparable, this.tidied);
      if (slips < this.slips && new Pattern(mended).matches(name)) [this.slips, this.meant] = [slips, mended];
    }
  }

  hint(tier: Tier | undefined): string {
    const file = [`${this.selector}.json`, `${this.selector}.jsonc`].find((name) => existsSync(name));
    const meant = file ?? (this.isFragment && !this.isSettled ? this.fragment.text : this.meant);
    if (meant === this.selector) return 'A larger tier has it: leave out --tier.';
    if (meant) return `Did you mean "${meant}"?`;
    const list = `\`localread list${tier ? ` --tier ${tier}` : ''}\``;
    return /^(localread\.|\*)/.test(this.selector) ? `See ${list}.` : `Names start with "${PREFIX}". See ${list}.`;
  }
}

function hintsFor(selectors: string[], tier: Tier | undefined): string[] {
  const searches = selectors.map((selector) => new Search(selector));
  const open = (): Search[] => searches.filter(({ isSettled }) => !isSettled);
  const show = (names: Iterable<{ name: string }>): void => {
    for (const { name } of names) for (const search of searches) if (!search.isSettled) search.consider(name);
  };
  // The full tier takes long to list, so only its sweeps with a like start are asked.
  show(entriesOfTier('quick', () => open().length > 0));
  show(entriesOfTier('full', (start) => open().some((search) => search.mayLieUnder(start))));
  return searches.map((search) => search.hint(tier));
}

/** Some names or patterns match no case. */
export class UnknownCases extends CannotRun {
  private readonly problems: string[];

  constructor(
    private readonly selectors: string[],
    tier: Tier | undefined,
  ) {
    super();
    this.problems = hintsFor(selectors.slice(0, MOST_EXPLAINED), tier).map(
      (hint, place) => `no case${tier ? ` of the ${tier} tier` : ''} matches "${selectors[place]}". ${hint}`,
    );
    this.locate(new Map());
  }

  /** Words the message anew, with the place in a file of each selector that has one. */
  locate(places: ReadonlyMap<string, string>): void {
    const placed = (selector: string, text: string): string => [places.get(selector) ?? [], text].flat().join(': ');
    this.message = this.selectors
      .map((selector, index) => placed(selector, this.problems[index] ?? `nor "${selector}"`))
      .slice(0, MOST_NAMED)
      .concat(this.selectors.length > MOST_NAMED ? `and ${this.selectors.length - MOST_NAMED} more match nothing` : [])
      .join('\n');
  }
}
