// The types of a module's variables, with their layouts.
import { CannotRun } from '../common/errors';
import { unquoted, type SpirvModule } from './module';

export interface ScalarType {
  kind: 'scalar';
  scalar: 'float' | 'int' | 'uint' | 'bool';
  bits: number;
}

export interface Member {
  name: string;
  type: DataType;
  /** By kind, with the first value if there is one. */
  decorations: Decorations;
}

export type DataType =
  | ScalarType
  | { kind: 'vector'; element: ScalarType; length: number }
  | { kind: 'matrix'; element: DataType & { kind: 'vector' }; length: number }
  /** A runtime array has no length. */
  | { kind: 'array'; element: DataType; length?: number; stride: number }
  | { kind: 'struct'; name: string; members: Member[]; decorations: Decorations }
  /** An image, a sampler, a pointer or the like, as its instruction. */
  | { kind: 'opaque'; op: string; operands: string[] };

export type Decorations = Partial<Record<string, string>>;

const MOST_NESTING = 32;

/** Looks up names, decorations and types. Specialization constants must have been frozen. */
export class TypeReader {
  private readonly names = new Map<string, string>();
  private readonly decorations = new Map<string, Decorations>();
  private readonly types = new Map<string, DataType>();

  constructor(private readonly module: SpirvModule) {
    for (const { op, operands } of module.instructions) {
      if (!/^(Member)?(Name|Decorate)$/.test(op)) continue;
      const [target, ...rest] = op.startsWith('Member')
        ? [operands.slice(0, 2).join(), ...operands.slice(2)]
        : operands;
      if (op.endsWith('Name')) this.names.set(target, unquoted(rest[0]));
      else this.decorations.set(target, { ...this.decorationsOf(target), [rest[0]]: rest[1] ?? '' });
    }
  }

  nameOf(id: string): string {
    return this.names.get(id) ?? '';
  }

  decorationsOf(id: string): Decorations {
    return this.decorations.get(id) ?? {};
  }

  typeAt(id: string, depth = 0): DataType {
    if (depth > MOST_NESTING) throw new CannotRun(`Its types nest more than ${MOST_NESTING} deep.`);
    const type = this.types.get(id) ?? this.read(id, depth);
    this.types.set(id, type);
    return type;
  }

  private read(id: string, depth: number): DataType {
    const { op, operands } = this.module.at(id);
    const [first, second] = operands;
    const inner = <Type extends DataType>(of: string): Type => this.typeAt(of, depth + 1) as Type;
    const stride = Number(this.decorationsOf(id).ArrayStride ?? 0);
    switch (op) {
      case 'TypeBool':
        return { kind: 'scalar', scalar: 'bool', bits: 32 };
      case 'TypeFloat':
        return { kind: 'scalar', scalar: 'float', bits: Number(first) };
      case 'TypeInt':
        return { kind: 'scalar', scalar: second === '1' ? 'int' : 'uint', bits: Number(first) };
      case 'TypeVector':
        return { kind: 'vector', element: inner<ScalarType>(first), length: Number(second) };
      case 'TypeMatrix':
        return { kind: 'matrix', element: inner<DataType & { kind: 'vector' }>(first), length: Number(second) };
      case 'TypeRuntimeArray':
        return { kind: 'array', element: inner(first), stride };
      case 'TypeArray': {
        const length = Number(this.module.at(second).operands[1]);
        if (!(length >= 1))
          throw new CannotRun(
            'An array has no elements, or a length that cannot be worked out. Give its constant another value.',
          );
        return { kind: 'array', element: inner(first), length, stride };
      }
      case 'TypeStruct': {
        const members = operands.map((type, place) => ({
          name: this.nameOf(`${id},${place}`) || `${place}`,
          type: inner(type),
          decorations: this.decorationsOf(`${id},${place}`),
        }));
        return { kind: 'struct', name: this.nameOf(id), members, decorations: this.decorationsOf(id) };
      }
      default:
        return { kind: 'opaque', op, operands };
    }
  }
}

/** One location of a variable that goes into or out of a stage. */
export interface Slot {
  location: number;
  component: number;
  element: ScalarType;
  size: number;
}

const MOST_LOCATIONS = 128;

export function slotsOf(type: DataType, decorations: Decorations): Slot[] {
  const slots: Slot[] = [];
  let [location, visits] = [0, 0];
  const visit = (part: DataType, { Location, Component }: Decorations): void => {
    location = Number(Location ?? location);
    if (location >= MOST_LOCATIONS || visits++ > MOST_NESTING * MOST_LOCATIONS)
      throw new CannotRun(`It has a location past the limit of ${MOST_LOCATIONS}.`);
    if (part.kind === 'struct') part.members.forEach((member) => visit(member.type, member.decorations));
    if (part.kind === 'array' || part.kind === 'matrix')
      for (let place = 0; place < (part.length ?? 0); place++) visit(part.element, { Component });
    if (part.kind !== 'scalar' && part.kind !== 'vector') return;
    const [element, size] = part.kind === 'scalar' ? [part, 1] : [part.element, part.length];
    slots.push({ location, component: Number(Component ?? 0), element, size });
    location += Math.ceil((size * element.bits) / 128);
  };
  visit(type, decorations);
  return slots;
}
