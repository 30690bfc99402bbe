import { existsSync } from 'node:fs';
import path from 'node:path';
import { Pattern } from '../../catalogue/pattern';
import { readList } from '../../common/read-text';
import { CannotRun } from '../../common/errors';
import { packageRoot } from '../../common/paths';
import type { Status } from '../../judge/verdict';
import { checksLeftOut, type Checks } from '../../plan/checks';
import { buildsOf, type CaseResult, isFailure, type NewBuild, type RunHeader, STATUSES } from '../results';

export interface BaselineEntry {
  /** A case's name, or a pattern with `*`. */
  name: string;
  status: Status;
  /** The other ways in which the same bug may end, from the columns that follow. */
  otherStatuses?: Status[];
  /** From the nearest `# finding: ID` above. */
  finding?: string;
  /** From 1. */
  line: number;
}

/** deqp-runner's words. Those that describe a surprise rather than a failure predict a pass. */
const STATUS_OF_WORD = new Map<string, Status>([
  ['Pass', 'pass'],
  ['Fail', 'fail'],
  ['Crash', 'crash'],
  ['Timeout', 'timeout'],
  ['Skip', 'skip'],
  ['Warn', 'warn'],
  ['Missing', 'crash'],
  ['ExpectedFail', 'fail'],
  ['Flake', 'pass'],
  ['KnownFlake', 'pass'],
  ['UnexpectedPass', 'pass'],
]);

export function wordOfStatus(status: Status): string {
  return status[0].toUpperCase() + status.slice(1);
}

export function findingOfComment(line: string): string | undefined {
  return /^\s*#\s*finding:\s*(\S+)/.exec(line)?.[1];
}

/** The comments that say how a baseline was made, as `# NOTE: VALUE`. Each may be repeated. */
export const NOTES = { driver: 'checked on driver', layer: 'checked on layer', leftOut: 'left out' } as const;

export function noteOfComment(line: string, note: string): string | undefined {
  const [, label, value] = /^\s*#\s*([a-z ]+):(.*)/.exec(line) ?? [];
  return label === note ? value.trim() : undefined;
}

/** The comments of a baseline that was made without some checks. */
export function leftOutComments(checks: Checks): string[] {
  return checksLeftOut(checks).map((check) => `# ${NOTES.leftOut}: ${check}`);
}

function parseEntry(text: string, place: string): Pick<BaselineEntry, 'name' | 'status' | 'otherStatuses'> {
  const [name, word = '', ...rest] = text.split(',').map((field) => field.trim());
  const status = STATUS_OF_WORD.get(word.replace(/^UnexpectedImprovement\((\w+)\)$/, '$1'));
  if (!name || !status) {
    const form = '"name,Status" with Fail, Crash, Timeout, Warn, Skip or Pass, or such as "name,Fail,Crash"';
    throw new CannotRun(`${place}: expected ${form}, not "${text}"`);
  }
  // deqp-runner ignores these columns, and its results have a time there.
  const otherStatuses = STATUSES.filter((other) => rest.some((column) => column.toLowerCase() === other));
  return isFailure(status) && otherStatuses.length > 0 ? { name, status, otherStatuses } : { name, status };
}

/** deqp-runner's `name,Status` file, in which a name may also be a pattern. */
export class Baseline {
  private readonly byName = new Map<string, BaselineEntry>();
  private readonly patterns: [Pattern, BaselineEntry][] = [];
  private readonly notes: Record<keyof typeof NOTES, string[]>;

  static read(file: string): Baseline {
    return new Baseline(readList(file), file);
  }

  constructor(text = '', file = 'baseline') {
    const lines = text.split('\n');
    const valuesOf = (note: string): string[] => lines.flatMap((line) => noteOfComment(line, note) ?? []);
    this.notes = { driver: valuesOf(NOTES.driver), layer: valuesOf(NOTES.layer), leftOut: valuesOf(NOTES.leftOut) };
    let finding: string | undefined;
    for (const [index, content] of lines.entries()) {
      const trimmed = content.trim();
      finding = findingOfComment(trimmed) ?? finding;
      if (trimmed === '' || trimmed.startsWith('#')) continue;

      const line = index + 1;
      const entry = { ...parseEntry(trimmed, `${file}:${line}`), finding, line };
      const earlier = this.byName.get(entry.name);
      if (earlier) throw new CannotRun(`${file}:${line}: ${entry.name} is already on line ${earlier.line}`);
      this.byName.set(entry.name, entry);
      if (entry.name.includes('*')) this.patterns.push([new Pattern(entry.name), entry]);
    }
  }

  get entries(): BaselineEntry[] {
    return [...this.byName.values()];
  }

  /** The entry with this very name, or else the first pattern that matches. */
  find(name: string): BaselineEntry | undefined {
    return this.byName.get(name) ?? this.findPattern(name);
  }

  /** The builds of a run that are not among those that the baseline names, if it names any. */
  newBuildsIn(run: RunHeader): NewBuild[] {
    const parts = run.checks.layer ? (['driver', 'layer'] as const) : (['driver'] as const);
    return parts
      .map((part) => ({ part, build: buildsOf(run)[part], checkedOn: this.notes[part] }))
      .filter(({ build, checkedOn }) => checkedOn.length > 0 && !checkedOn.includes(build));
  }

  /** Whether the baseline was made with a check that these leave out. */
  needsMoreThan(checks: Checks): boolean {
    return checksLeftOut(checks).some((check) => !this.notes.leftOut.includes(check));
  }

  /** A case that passes without such a check need not have been fixed. */
  mayGoUnseen({ status }: CaseResult, checks: Checks): boolean {
    return (status === 'pass' || status === 'warn') && this.needsMoreThan(checks);
  }

  findPattern(name: string): BaselineEntry | undefined {
    return this.patterns.find(([pattern]) => pattern.matches(name))?.[1];
  }
}

/** The statuses that an entry for a failure allows. */
export function statusesOf(entry: BaselineEntry | undefined): Status[] {
  return entry && isFailure(entry.status) ? [entry.status, ...(entry.otherStatuses ?? [])] : [];
}

/** Whether a status is acceptable for a case with this entry, or with none. */
export function isAsPredicted(status: Status, entry: BaselineEntry | undefined): boolean {
  if (!entry || !isFailure(entry.status)) return !isFailure(status);
  // A pattern may well cover cases that the device cannot run.
  return statusesOf(entry).includes(status) || (status === 'skip' && entry.name.includes('*'));
}

/** The file that the project ships for a bundled driver. Any other driver has none. */
export function shippedBaseline(driver: string): string | undefined {
  const file = path.join(packageRoot, 'cases/baselines', `${driver}-fails.txt`);
  return /^[\w-]+$/.test(driver) && existsSync(file) ? file : undefined;
}
