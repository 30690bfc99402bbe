import { existsSync } from 'node:fs';
import path from 'node:path';
import { Pattern } from '../catalogue/pattern';
import { readText } from '../common/read-text';
import { CannotRun } from '../common/errors';
import { packageRoot } from '../common/paths';
import type { Status } from '../judge/verdict';
import { isFailure } from './results';

export interface BaselineEntry {
  /** A case's name, or a pattern with `*`. */
  name: string;
  status: Status;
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

function parseEntry(text: string, place: string): Pick<BaselineEntry, 'name' | 'status'> {
  const [name, word = ''] = text.split(',').map((field) => field.trim());
  const status = STATUS_OF_WORD.get(word.replace(/^UnexpectedImprovement\((\w+)\)$/, '$1'));
  if (name && status) return { name, status };
  throw new CannotRun(`${place}: expected "name,Status" with Fail, Crash, Timeout, Warn, Skip or Pass, not "${text}"`);
}

/** deqp-runner's `name,Status` file, in which a name may also be a pattern. */
export class Baseline {
  private readonly byName = new Map<string, BaselineEntry>();
  private readonly patterns: [Pattern, BaselineEntry][] = [];

  static read(file: string): Baseline {
    return new Baseline(readText(file), file);
  }

  constructor(text = '', file = 'baseline') {
    let finding: string | undefined;
    for (const [index, content] of text.split('\n').entries()) {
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

  findPattern(name: string): BaselineEntry | undefined {
    return this.patterns.find(([pattern]) => pattern.matches(name))?.[1];
  }
}

/** Whether a status is acceptable for a case with this entry, or with none. */
export function isAsPredicted(status: Status, entry: BaselineEntry | undefined): boolean {
  if (!entry || !isFailure(entry.status)) return !isFailure(status);
  // A pattern may well cover cases that the device cannot run.
  return status === entry.status || (status === 'skip' && entry.name.includes('*'));
}

/** The file that the project ships for a bundled driver. Any other driver has none. */
export function shippedBaseline(driver: string): string | undefined {
  const file = path.join(packageRoot, 'cases/baselines', `${driver}-fails.txt`);
  return /^[\w-]+$/.test(driver) && existsSync(file) ? file : undefined;
}
