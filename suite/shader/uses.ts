// What the code of an entry point does with a module's variables.
import type { Instruction, SpirvModule } from './module';

/** These give a part of what their first argument points to, or a copy of it. */
const PASSING_ON = /^((InBounds)?AccessChain|CopyObject|Load|Image|ImageTexelPointer)$/;

export class Uses {
  /** That of the entry point, and of every function that it can call. */
  readonly code: Instruction[] = [];
  private readonly mentioned: Set<string>;
  /** For each parameter, what is passed to it. */
  private readonly passed = new Map<string, string[]>();

  constructor(
    private readonly module: SpirvModule,
    entry: string,
  ) {
    const bodies = new Map<string, Instruction[]>();
    let body: Instruction[] = [];
    for (const found of module.code) {
      if (found.op === 'Function') bodies.set(found.id, (body = []));
      // Debug information mentions variables that nothing uses.
      if (found.op !== 'ExtInst' || !module.at(found.operands[1]).operands[0].includes('NonSemantic')) body.push(found);
    }
    const reached = new Set([entry]);
    for (const id of reached) {
      for (const found of bodies.get(id) ?? []) {
        this.code.push(found);
        if (found.op !== 'FunctionCall') continue;
        const [, callee, ...values] = found.operands;
        reached.add(callee);
        const parameters = bodies.get(callee)?.filter(({ op }) => op === 'FunctionParameter') ?? [];
        parameters.forEach(({ id: parameter }, place) => {
          if (!this.passed.has(parameter)) this.passed.set(parameter, []);
          this.passed.get(parameter)?.push(values[place]);
        });
      }
    }
    this.mentioned = new Set(this.code.flatMap(({ operands }) => operands));
  }

  has(id: string): boolean {
    return this.mentioned.has(id);
  }

  /** The variables that a pointer, an image or a sampled image may come from. */
  variablesBehind(value: string): string[] {
    const seen = new Set([value]);
    for (const id of seen) {
      const { op, operands } = this.module.at(id);
      const sources =
        op === 'SampledImage' ? operands.slice(1) : PASSING_ON.test(op) ? [operands[1]] : this.passed.get(id);
      for (const source of sources ?? []) seen.add(source);
    }
    return [...seen].filter((id) => this.module.at(id).op === 'Variable');
  }

  /** The textures and samplers of depth comparisons. */
  comparing(): Set<string> {
    const comparisons = this.code.filter(({ op }) => /^Image\w*Dref/.test(op));
    return new Set(comparisons.flatMap(({ operands }) => this.variablesBehind(operands[1])));
  }

  /** The components of a vector that some instruction may write. Where that cannot be told, it is all of them. */
  writtenComponents(variable: string, size: number): number[] {
    const all = [...Array(size).keys()];
    const componentsOf = ({ id, op, operands }: Instruction): number[] => {
      if (op === 'Load') return [];
      if (op === 'AccessChain' && this.module.at(operands[2]).op === 'Constant')
        return this.code.some((user) => user.op !== 'Load' && user.operands.includes(id))
          ? [Number(this.module.at(operands[2]).operands[1])]
          : [];
      // Older compilers write part of a vector by loading it, mixing the new components in, and storing it whole.
      const value = this.module.at(operands[1]);
      const isMixed =
        op === 'Store' && value.op === 'VectorShuffle' && this.module.at(value.operands[1]).operands[1] === variable;
      return isMixed ? all.filter((component) => Number(value.operands[3 + component]) >= size) : all;
    };
    const written = new Set(this.code.filter(({ operands }) => operands.includes(variable)).flatMap(componentsOf));
    return all.filter((component) => written.has(component));
  }
}
