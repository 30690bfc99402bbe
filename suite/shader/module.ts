// A SPIR-V module as a list of instructions that can be read and changed. SPIRV-Tools does the parsing and the encoding.
import { hash } from 'node:crypto';
import { fromCompiler } from './compiler';
import { wordsOf } from './spirv';

/** As in SPIR-V assembly: `%7 = OpLoad %3 %5` has the id `%7`, the op `Load`, and two operands. */
export interface Instruction {
  id: string;
  op: string;
  operands: string[];
}

/** The ops of each section before the types, in the order that a module must have them. */
const SECTIONS = [
  /^Capability/,
  /^Extension/,
  /^ExtInstImport/,
  /^MemoryModel/,
  /^EntryPoint/,
  /^ExecutionMode/,
  /^(String|Source)/,
  /^(Member)?Name$/,
  /^ModuleProcessed/,
  /Decorat/,
];

const TOKEN = /"(?:[^"\\]|\\[^])*"|\n|[^\s"]+/g;
const VERSION_WORD = 1;

export const keyOf = (spirv: Uint8Array): string => hash('sha256', spirv);

export function instruction(op: string, ...operands: (string | number)[]): Instruction {
  return { id: '', op, operands: operands.map(String) };
}

export function unquoted(literal: string): string {
  return literal.slice(1, -1).replace(/\\([^])/g, '$1');
}

/** Runs these flags of spirv-opt on a valid module. */
export function optimized(spirv: Uint8Array, flags: string[]): Uint8Array {
  return fromCompiler(`optimize ${flags} ${keyOf(spirv)}`, (tools) => tools.optimize(spirv, flags));
}

/** Throws a GlslError unless the module is valid for a Vulkan device with the right features. */
export function validate(spirv: Uint8Array, withoutScalarLayout = false): void {
  fromCompiler(`validate ${withoutScalarLayout} ${keyOf(spirv)}`, (tools) => {
    tools.validate(spirv, withoutScalarLayout);
    return new Uint8Array(1);
  });
}

export function assembled(text: string, minorVersion: number): Uint8Array {
  const words = wordsOf(fromCompiler(`assemble ${hash('sha256', text)}`, (tools) => tools.assemble(text)));
  words[VERSION_WORD] = (1 << 16) | (minorVersion << 8);
  return new Uint8Array(words.buffer);
}

export class SpirvModule {
  instructions: Instruction[] = [];
  readonly minorVersion: number;
  private readonly definitions = new Map<string, Instruction>();

  constructor(spirv: Uint8Array) {
    this.minorVersion = spirv[4 * VERSION_WORD + 1];
    const text = fromCompiler(`disassemble ${keyOf(spirv)}`, (tools) => Buffer.from(tools.disassemble(spirv)));
    let tokens: string[] = [];
    for (const [token] of Buffer.from(text).toString().matchAll(TOKEN)) {
      if (token !== '\n') tokens.push(token);
      else if (tokens.length > 0) {
        const id = tokens[1] === '=' ? tokens.splice(0, 2)[0] : '';
        const parsed = { id, op: tokens[0].slice('Op'.length), operands: tokens.slice(1) };
        this.instructions.push(parsed);
        if (id) this.definitions.set(id, parsed);
        tokens = [];
      }
    }
  }

  toText(): string {
    const lines = this.instructions.map(({ id, op, operands }) => `${id && `${id} = `}Op${op} ${operands.join(' ')}\n`);
    return `; Version: 1.${this.minorVersion}\n${lines.join('')}`;
  }

  toSpirv(): Uint8Array {
    return assembled(this.toText(), this.minorVersion);
  }

  all(op: string): Instruction[] {
    return this.instructions.filter((found) => found.op === op);
  }

  /** The instruction that gives an id. For anything but an id, it is one that does nothing. */
  at(id: string | undefined): Instruction {
    return this.definitions.get(id ?? '') ?? instruction('Nop');
  }

  typeOf(value: string): Instruction {
    return this.at(this.at(value).operands[0]);
  }

  /** The type that a pointer, such as a variable, points to. */
  pointeeOf(pointer: string): Instruction {
    return this.at(this.typeOf(pointer).operands[1]);
  }

  variables(storageClass: string): Instruction[] {
    return this.all('Variable').filter(({ operands }) => operands[1] === storageClass);
  }

  /** The values of a decoration, if the id has it. */
  decoration(id: string, kind: string): string[] | undefined {
    return this.instructions
      .find(({ op, operands }) => op === 'Decorate' && operands[0] === id && operands[1] === kind)
      ?.operands.slice(2);
  }

  /** An instruction with a new id, which is not yet in the module. */
  make(op: string, ...operands: (string | number)[]): Instruction {
    const made = { ...instruction(op, ...operands), id: `%new${this.definitions.size}` };
    this.definitions.set(made.id, made);
    return made;
  }

  /** Puts an instruction at the end of the section that it belongs to, which is outside the functions. */
  add(added: Instruction): string {
    const sectionOf = ({ op }: Instruction): number => {
      const section = SECTIONS.findIndex((ops) => ops.test(op));
      return section >= 0 ? section : SECTIONS.length + Number(op === 'Function');
    };
    const section = sectionOf(added);
    const end = this.instructions.findIndex((other) => sectionOf(other) > section);
    this.instructions.splice(end, 0, added);
    return added.id;
  }

  /** The id of a type or a constant, which is added unless the module has it. */
  declare(op: string, ...operands: (string | number)[]): string {
    const known = this.all(op).find((other) => other.operands.join() === operands.join());
    return known?.id ?? this.add(this.make(op, ...operands));
  }

  /** Adds a capability, an extension or a decoration, unless the module has it. */
  state(op: string, ...operands: (string | number)[]): void {
    if (!this.all(op).some((other) => other.operands.join() === operands.join()))
      this.add(instruction(op, ...operands));
  }

  /** Puts what `change` gives in the place of each instruction, unless that is nothing. `change` must not add any. */
  replace(change: (found: Instruction) => Instruction[] | undefined): void {
    this.instructions = this.instructions.flatMap((found) => change(found) ?? found);
  }

  insertBefore(later: Instruction, ...added: Instruction[]): void {
    this.instructions.splice(this.instructions.indexOf(later), 0, ...added);
  }

  /** Takes out a variable, with its name, its decorations and its place in the entry points. */
  removeVariable(variable: string): void {
    for (const entry of this.all('EntryPoint')) entry.operands = entry.operands.filter((id) => id !== variable);
    this.replace(({ id, op, operands }) =>
      id === variable || (/^(Name|Decorate)/.test(op) && operands[0] === variable) ? [] : undefined,
    );
  }

  /** The instructions inside functions. */
  get code(): Instruction[] {
    return this.instructions.slice(this.instructions.findIndex(({ op }) => op === 'Function'));
  }

  /** A type without the arrays around it. */
  elementOf(type: Instruction): Instruction {
    return type.op.endsWith('Array') ? this.elementOf(this.at(type.operands[0])) : type;
  }

  /** The reads of subpass inputs. Their operands are a type, an image, a coordinate, and then any others. */
  inputReads(): Instruction[] {
    return this.all('ImageRead').filter(({ operands }) => isInputType(this.typeOf(operands[1])));
  }
}

export function isInputType({ op, operands }: Instruction): boolean {
  return op === 'TypeImage' && operands[1] === 'SubpassData';
}
