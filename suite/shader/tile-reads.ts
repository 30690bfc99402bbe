// Turns the subpass inputs of a module into tile images. It works on words, since the compiler and the assembler of
// Debian 12 predate SPV_EXT_shader_tile_image. The numbers are those of the SPIR-V specification.
import type { Aspect } from '../formats/format';
import { HEADER_WORDS, instructionStarts, wordsOf } from './spirv';

export interface Tile {
  aspect: Aspect;
  isCoherent: boolean;
  /** Of colour. */
  location?: number;
}

/** Undefined for an input that the draw does not read. */
export type TileOfVariable = (index: number | undefined, isFloat: boolean) => Tile | undefined;

type Instruction = [opcode: number, ...operands: number[]];

const OP = {
  name: 5,
  extension: 10,
  entryPoint: 15,
  executionMode: 16,
  capability: 17,
  typeFloat: 22,
  typeImage: 25,
  typeArray: 28,
  typeRuntimeArray: 29,
  typePointer: 32,
  typeFunction: 33,
  constant: 43,
  function: 54,
  variable: 59,
  load: 61,
  decorate: 71,
  compositeConstruct: 80,
  copyObject: 83,
  imageRead: 98,
};
const OF_ASPECT: Record<Aspect, { read: number; capability: number; nonCoherentMode: number }> = {
  color: { read: 4160, capability: 4166, nonCoherentMode: 4169 },
  depth: { read: 4161, capability: 4167, nonCoherentMode: 4170 },
  stencil: { read: 4162, capability: 4168, nonCoherentMode: 4171 },
};
const DECORATION = { location: 30, binding: 33, descriptorSet: 34, inputAttachmentIndex: 43 };
const [SUBPASS_DIM, TILE_IMAGE_DIM, TILE_IMAGE_CLASS] = [6, 4173, 4172];
const [INPUT_ATTACHMENT_CAPABILITY, FRAGMENT_MODEL, SAMPLE_OPERAND, FLOAT_ONE] = [40, 4, 0x40, 0x3f800000];
const BOUND_WORD = 3;
const EXTENSION_NAME = wordsOf(Buffer.from('SPV_EXT_shader_tile_image\0\0\0'));

interface InputVariable {
  pointer: number;
  image: number;
  scalar: number;
  isFloat: boolean;
  tile?: Tile;
}

class TileRewrite {
  private readonly header: number[];
  private instructions: Instruction[];
  /** The scalar type of each input type, and the input type of each pointer to one. */
  private readonly images = new Map<number, number>();
  private readonly pointers = new Map<number, number>();
  private readonly variables = new Map<number, InputVariable>();
  /** By the id of the image that is loaded. */
  private readonly loads = new Map<number, InputVariable | undefined>();
  private readonly constants: Instruction[] = [];

  constructor(spirv: Uint8Array, tileOf: TileOfVariable) {
    const words = wordsOf(spirv);
    this.header = [...words.subarray(0, HEADER_WORDS)];
    this.instructions = instructionStarts(words).map((start) => [
      words[start] & 0xffff,
      ...words.subarray(start + 1, start + (words[start] >>> 16)),
    ]);
    for (const [op, first, second, third] of this.instructions) {
      if (op === OP.typeImage && third === SUBPASS_DIM) this.images.set(first, second);
      if (op === OP.typePointer && this.images.has(third)) this.pointers.set(first, third);
      if (op === OP.variable && this.pointers.has(first)) this.addVariable(second, first, tileOf);
      if (op === OP.load && this.images.has(first)) this.loads.set(second, this.variables.get(third));
    }
  }

  /** Each input is a variable of its own, and each read loads it directly. */
  isPossible(): boolean {
    const isInputType = (id: number): boolean => this.images.has(id) || this.pointers.has(id);
    return this.instructions.every(([op, ...operands]) => {
      if ([OP.typeArray, OP.typeRuntimeArray, OP.typeFunction].includes(op)) return !operands.some(isInputType);
      if (op === OP.load) return !this.loads.has(operands[1]) || !!this.loads.get(operands[1])?.tile;
      return op !== OP.copyObject || !isInputType(operands[0]);
    });
  }

  result(): Uint8Array {
    const tiles = [...this.variables.values()].flatMap(({ tile }) => tile ?? []);
    const modes = new Set(
      tiles.flatMap(({ aspect, isCoherent }) => (isCoherent ? [] : OF_ASPECT[aspect].nonCoherentMode)),
    );
    const capabilities = new Set(tiles.map(({ aspect }) => OF_ASPECT[aspect].capability));
    const entries = this.instructions.filter(([op, model]) => op === OP.entryPoint && model === FRAGMENT_MODEL);
    this.instructions = this.instructions.flatMap((found) => this.replaced(found));
    this.insert(this.after(OP.capability), [
      ...Array.from(capabilities, (capability): Instruction => [OP.capability, capability]),
      [OP.extension, ...EXTENSION_NAME],
    ]);
    for (const [, , entry] of entries)
      this.insert(
        this.after(OP.entryPoint),
        Array.from(modes, (mode): Instruction => [OP.executionMode, entry, mode]),
      );
    this.insert(
      this.instructions.findIndex(([op]) => op === OP.function),
      this.constants,
    );
    const code = this.instructions.flatMap(([op, ...operands]) => [((operands.length + 1) << 16) | op, ...operands]);
    return new Uint8Array(Uint32Array.from([...this.header, ...code]).buffer);
  }

  private addVariable(id: number, pointer: number, tileOf: TileOfVariable): void {
    const image = Number(this.pointers.get(pointer));
    const scalar = Number(this.images.get(image));
    const isFloat = this.instructions.some(([op, type]) => op === OP.typeFloat && type === scalar);
    const index = this.instructions.find(
      ([op, target, kind]) => op === OP.decorate && target === id && kind === DECORATION.inputAttachmentIndex,
    )?.[3];
    this.variables.set(id, { pointer, image, scalar, isFloat, tile: tileOf(index, isFloat) });
  }

  private after(op: number): number {
    return this.instructions.findLastIndex(([found]) => found === op) + 1;
  }

  private insert(place: number, added: Instruction[]): void {
    this.instructions.splice(place, 0, ...added);
  }

  private newId(): number {
    return this.header[BOUND_WORD]++;
  }

  /** Only colour keeps its variable, with its types and its loads. */
  private isDropped(id: number): boolean {
    const isColor = (variable: InputVariable | undefined): boolean => variable?.tile?.aspect === 'color';
    if (this.variables.has(id)) return !isColor(this.variables.get(id));
    if (this.loads.has(id)) return !isColor(this.loads.get(id));
    if (!this.images.has(id) && !this.pointers.has(id)) return false;
    return ![...this.variables.values()].some((own) => isColor(own) && (own.image === id || own.pointer === id));
  }

  private replaced(found: Instruction): Instruction[] {
    const [op, first, second, third] = found;
    switch (op) {
      case OP.capability:
        return first === INPUT_ATTACHMENT_CAPABILITY ? [] : [found];
      case OP.entryPoint: {
        // The name ends with the first word whose top byte is 0.
        const nameEnd = found.findIndex((word, at) => at >= 3 && word >>> 24 === 0);
        return [found.filter((word, at) => at <= nameEnd || !this.isDropped(word)) as Instruction];
      }
      case OP.name:
        return this.isDropped(first) ? [] : [found];
      case OP.decorate:
        return this.isDropped(first) ? [] : this.decoration(found);
      case OP.typeImage:
        if (!this.images.has(first)) return [found];
        return this.isDropped(first) ? [] : [[op, first, second, TILE_IMAGE_DIM, 0, 0, 0, 2, 0]];
      case OP.typePointer:
        if (!this.pointers.has(first)) return [found];
        return this.isDropped(first) ? [] : [[op, first, TILE_IMAGE_CLASS, third]];
      case OP.variable:
        if (!this.variables.has(second)) return [found];
        return this.isDropped(second) ? [] : [[op, first, second, TILE_IMAGE_CLASS]];
      case OP.load:
        return this.isDropped(second) ? [] : [found];
      case OP.imageRead:
        return this.read(found);
      default:
        return [found];
    }
  }

  private decoration(found: Instruction): Instruction[] {
    const [op, target, kind] = found;
    const location = this.variables.get(target)?.tile?.location;
    if (location === undefined) return [found];
    if (kind === DECORATION.binding) return [[op, target, DECORATION.location, location]];
    return kind === DECORATION.descriptorSet || kind === DECORATION.inputAttachmentIndex ? [] : [found];
  }

  private read(found: Instruction): Instruction[] {
    const [, vector, result, image, , mask = 0, operand] = found;
    const variable = this.loads.get(image);
    if (!variable?.tile) return [found];
    const { scalar, isFloat, tile } = variable;
    const { read } = OF_ASPECT[tile.aspect];
    const sample = mask & SAMPLE_OPERAND ? [operand] : [];
    if (tile.aspect === 'color') return [[read, vector, result, image, ...sample]];
    const [value, zero, one] = [this.newId(), this.newId(), this.newId()];
    this.constants.push([OP.constant, scalar, zero, 0], [OP.constant, scalar, one, isFloat ? FLOAT_ONE : 1]);
    return [
      [read, scalar, value, ...sample],
      [OP.compositeConstruct, vector, result, value, zero, zero, one],
    ];
  }
}

/** Undefined if an input is in an array, is passed to a function or is copied. */
export function withTileReads(spirv: Uint8Array, tileOf: TileOfVariable): Uint8Array | undefined {
  const rewrite = new TileRewrite(spirv, tileOf);
  return rewrite.isPossible() ? rewrite.result() : undefined;
}
