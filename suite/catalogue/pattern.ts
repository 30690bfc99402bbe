/** A name in which `*` matches anything. */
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
