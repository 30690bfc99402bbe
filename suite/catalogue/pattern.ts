/** A name in which `*` matches anything. A glob library has more wildcards, and no test of a name's start. */
export class Pattern {
  private readonly literals: string[];

  constructor(readonly text: string) {
    this.literals = text.split('*');
  }

  get isExact(): boolean {
    return this.literals.length === 1;
  }

  matches(name: string): boolean {
    const { literals } = this;
    if (this.isExact) return name === this.text;
    const last = literals[literals.length - 1];
    if (!name.startsWith(literals[0]) || !name.endsWith(last)) return false;
    let end = literals[0].length;
    for (let place = 1; place < literals.length - 1; place++) {
      const found = name.indexOf(literals[place], end);
      if (found < 0) return false;
      end = found + literals[place].length;
    }
    return end <= name.length - last.length;
  }

  /** Whether a name with this start could match. */
  mayMatchFrom(start: string): boolean {
    return this.literals[0].startsWith(start) || (!this.isExact && start.startsWith(this.literals[0]));
  }
}

/** `a.b.c` gives `a.` and `a.b.`. */
export function startsOf(name: string): string[] {
  return Array.from(name.matchAll(/\./g), ({ index }) => name.slice(0, index + 1));
}

/** Many patterns at once. A case list may hold a whole tier, so exact names are looked up and not searched. */
export class PatternSet {
  private readonly exact = new Map<string, Pattern>();
  /** Every start of an exact name that ends in a dot. */
  private readonly starts = new Set<string>();
  private readonly inexact: Pattern[];

  constructor(patterns: Pattern[]) {
    this.inexact = patterns.filter(({ isExact }) => !isExact);
    for (const pattern of patterns.filter(({ isExact }) => isExact)) {
      this.exact.set(pattern.text, pattern);
      for (const start of startsOf(pattern.text)) this.starts.add(start);
    }
  }

  /** The most names that can match. */
  get mostMatches(): number {
    return this.inexact.length > 0 ? Infinity : this.exact.size;
  }

  matching(name: string): Pattern[] {
    const [matches, exact] = [this.inexact.filter((pattern) => pattern.matches(name)), this.exact.get(name)];
    return exact ? [exact, ...matches] : matches;
  }

  /** Whether a name with this start, which ends in a dot, could match. */
  mayMatchFrom(start: string): boolean {
    return this.starts.has(start) || this.inexact.some((pattern) => pattern.mayMatchFrom(start));
  }
}
