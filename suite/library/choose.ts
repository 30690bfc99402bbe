import { readCaseLists } from '../catalogue/case-list';
import { type Entry, selectCases } from '../catalogue/catalogue';
import type { Job } from '../catalogue/job';
import { entryOf, nameClash } from '../catalogue/sources';
import { UnknownCases } from '../catalogue/unknown-cases';
import { CannotRun } from '../common/errors';
import { selectionOf, selectionWords, type Selection } from '../runner/selection';
import { checkOptions } from './check-options';
import type { SelectionOptions } from './options';
import { jobsOfOwnCases } from './own-cases';

/** The cases that the options choose, over all shards. */
export class Choice implements Iterable<Entry> {
  /** Of the cases that are in no file, by name. */
  readonly ownJobs: Map<string, Job>;
  private readonly listed: Map<string, string>;
  private readonly named: string[];
  private readonly isWholeTier: boolean;

  constructor(private readonly options: SelectionOptions) {
    const { cases, caselist } = options;
    this.ownJobs = jobsOfOwnCases(cases ?? []);
    this.named = (cases ?? []).filter((source) => typeof source === 'string');
    this.listed = readCaseLists(caselist ?? []);
    this.isWholeTier = !cases && !caselist;
    if (!this.isWholeTier && this.ownJobs.size + this.named.length + this.listed.size === 0)
      throw new CannotRun(caselist?.length ? `${caselist.join(', ')} names no case` : 'no case was given');
  }

  *[Symbol.iterator](): Iterator<Entry> {
    yield* [...this.ownJobs.values()].map(entryOf);
    const selectors = [...this.named, ...this.listed.keys()];
    if (selectors.length === 0 && !this.isWholeTier) return;
    try {
      for (const entry of selectCases(selectors, this.options.tier)) {
        const own = this.ownJobs.get(entry.name);
        if (own) throw nameClash(own, entry.make().source ?? 'the suite');
        yield entry;
      }
    } catch (error) {
      if (error instanceof UnknownCases) error.locate(this.listed);
      throw error;
    }
  }

  /** The part of them that the shard has. */
  select(): Selection {
    const { tier, shard, caselist = [] } = this.options;
    const lists = caselist.map((file) => `--caselist ${file}`);
    const own = this.ownJobs.size > 0 ? [`(${this.ownJobs.size} given as data)`] : [];
    return selectionOf(this, selectionWords([...this.named, ...lists, ...own], tier), shard);
  }
}

/** The names of the chosen cases, in the order in which they run. It needs no driver. */
export function listCases(options: SelectionOptions = {}): string[] {
  checkOptions(options);
  const choice = new Choice(options);
  return Array.from(options.shard ? choice.select() : choice, ({ name }) => name);
}
