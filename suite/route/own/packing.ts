// Lays values out as their declared types ask, and has a value for whatever the case leaves out.
import { CaseError, type CasePath } from '../../case/case-error';
import { isRecord } from '../../case/schema-node';
import { CannotRun } from '../../common/errors';
import { suggestion } from '../../common/suggest';
import { codeOf } from '../../formats/codes';
import { formatNamed } from '../../formats/format';
import type { DataType, Decorations, ScalarType } from '../../shader/data-types';

/** What the case gives for a variable or a part of it, and where it says so. */
export interface Given {
  value: unknown;
  path: CasePath;
}

/** Not 0, which hides what it multiplies, nor 1, which hides what it is mixed with, and unlike their neighbours. */
const FLOATS = [0.5, 0.75, 0.625, 0.875, 0.375];
export const RUNTIME_LENGTH = 4;
const MOST_BYTES = 16 * 1024 * 1024;
const MOST_VALUES = MOST_BYTES / 4;
const [HALF] = formatNamed('r16_sfloat').aspects[0].channels;

/** An integer is as likely a count as an index, and 1 suits both. */
export function defaultValue({ scalar }: ScalarType, place: number): number {
  return scalar === 'float' ? FLOATS[place % FLOATS.length] : 1;
}

export function scalarBytes({ scalar, bits }: ScalarType, given: unknown): Buffer {
  if (typeof given !== 'number' && typeof given !== 'boolean')
    throw new CannotRun(`The shader has one ${scalar} here. Give a number.`);
  const value = scalar === 'bool' ? Number(!!given) : Number(given);
  const bytes = Buffer.alloc(8);
  if (scalar !== 'float') {
    const [least, end] = scalar === 'int' ? [-(2 ** (bits - 1)), 2 ** (bits - 1)] : [0, 2 ** bits];
    if (!Number.isInteger(value) || value < least || value >= end)
      throw new CannotRun(
        `The shader has a ${bits}-bit ${scalar} here. Give a whole number from ${least} to ${end - 1}.`,
      );
    bytes.writeBigUInt64LE(BigInt.asUintN(64, BigInt(value)));
  } else if (bits === 64) bytes.writeDoubleLE(value);
  else if (bits === 32) bytes.writeFloatLE(value);
  else bytes.writeUInt16LE(codeOf(HALF, value));
  return bytes.subarray(0, bits / 8);
}

export function bytesAt(type: ScalarType, { value, path }: Given): Buffer {
  try {
    return scalarBytes(type, value);
  } catch (error) {
    throw error instanceof CannotRun ? new CaseError(path, error.message) : error;
  }
}

/** The elements of a list, of which there may be fewer than `most`. */
export function listed(given: Given | undefined, most = Infinity): Given[] {
  if (given === undefined) return [];
  const { value, path } = given;
  if (!Array.isArray(value) || value.length > most)
    throw new CaseError(
      path,
      `The shader has ${most === Infinity ? 'an array' : `${most} values`} here. Give a list${most === Infinity ? '' : ' of at most that many'}.`,
    );
  return value.map((element, place) => ({ value: element, path: [...path, place] }));
}

function membersGiven({ members }: DataType & { kind: 'struct' }, given: Given | undefined): (Given | undefined)[] {
  if (!given || !isRecord(given.value)) return listed(given, members.length);
  const [values, names] = [given.value, members.map(({ name }) => name)];
  const unknown = Object.keys(values).find((key) => !names.includes(key));
  if (unknown !== undefined)
    throw new CaseError([...given.path, unknown], `"${unknown}" is no member. ${suggestion(unknown, names)}`);
  return names.map((name) =>
    Object.hasOwn(values, name) ? { value: values[name], path: [...given.path, name] } : undefined,
  );
}

/** The columns of a matrix, which may also be given one after the other in one list. */
function columnsGiven(given: Given | undefined, columns: number, rows: number): Given[][] {
  const isFlat = Array.isArray(given?.value) && !Array.isArray(given.value[0]);
  if (!isFlat) return listed(given, columns).map((column) => listed(column, rows));
  const values = listed(given, columns * rows);
  return Array.from({ length: columns }, (_, column) => values.slice(column * rows, (column + 1) * rows));
}

export interface Placed {
  offset: number;
  type: ScalarType;
  bytes: Buffer;
}

/** Each scalar of a block. `given` holds the block, or else each of its members. */
export function* scalarsOf(block: DataType, given?: Given | (Given | undefined)[]): Generator<Placed> {
  let [count, visits] = [0, 0];
  const place = (
    type: ScalarType,
    offset: number,
    value: Given | undefined,
    byDefault = defaultValue(type, count++),
  ): Placed => {
    if (offset >= MOST_BYTES) throw new CannotRun(`It is over the limit of ${MOST_BYTES} bytes.`);
    return { offset, type, bytes: value ? bytesAt(type, value) : scalarBytes(type, byDefault) };
  };
  function* visit(
    type: DataType,
    offset: number,
    layout: Decorations,
    value?: Given,
    parts?: (Given | undefined)[],
  ): Generator<Placed> {
    if (visits++ > MOST_VALUES) throw new CannotRun(`It has more than ${MOST_VALUES} values.`);
    if (type.kind === 'opaque')
      throw new CannotRun('It holds an address, for which there is no data. Use a buffer with a binding.');
    if (type.kind === 'scalar') yield place(type, offset, value);
    if (type.kind === 'vector') {
      const components = listed(value, type.length);
      for (let at = 0; at < type.length; at++)
        yield place(type.element, offset + (at * type.element.bits) / 8, components[at]);
    }
    if (type.kind === 'matrix') {
      const { element, length: rows } = type.element;
      const steps = [Number(layout.MatrixStride), element.bits / 8];
      const [columnStep, rowStep] = 'RowMajor' in layout ? steps.reverse() : steps;
      const columns = columnsGiven(value, type.length, rows);
      for (let column = 0; column < type.length; column++) {
        for (let row = 0; row < rows; row++)
          yield place(
            element,
            offset + column * columnStep + row * rowStep,
            columns[column]?.[row],
            Number(column === row),
          );
      }
    }
    if (type.kind === 'array') {
      const elements = listed(value, type.length);
      const length = type.length ?? (value ? elements.length : RUNTIME_LENGTH);
      for (let at = 0; at < length; at++) yield* visit(type.element, offset + at * type.stride, layout, elements[at]);
    }
    if (type.kind === 'struct') {
      const members = parts ?? membersGiven(type, value);
      for (const [at, member] of type.members.entries())
        yield* visit(member.type, offset + Number(member.decorations.Offset ?? 0), member.decorations, members[at]);
    }
  }
  yield* Array.isArray(given) ? visit(block, 0, {}, undefined, given) : visit(block, 0, {}, given);
}

/** The size is a multiple of 4, and at least `leastBytes`. */
export function packed(scalars: Iterable<Placed>, leastBytes = 4): Buffer {
  let [buffer, end] = [Buffer.alloc(leastBytes), leastBytes];
  for (const { offset, bytes } of scalars) {
    end = Math.max(end, 4 * Math.ceil((offset + bytes.length) / 4));
    if (end > buffer.length) buffer = Buffer.concat([buffer], 2 * end);
    bytes.copy(buffer, offset);
  }
  return buffer.subarray(0, end);
}
