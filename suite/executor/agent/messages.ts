// The `data` frames of each direction join into a stream of messages. A message is the length of its head (4 bytes,
// little-endian), the head as JSON, and binary parts whose lengths the head lists in `sizes`.
import { Garbled } from './frames';

const LENGTH_BYTES = 4;
const LARGEST_HEAD = 16 << 20;

export interface Message<Head = unknown> {
  head: Head;
  parts: Uint8Array[];
}

export function encodeMessage({ head, parts }: Message<object>): Buffer {
  const text = Buffer.from(JSON.stringify({ ...head, sizes: parts.map(({ length }) => length) }));
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32LE(text.length);
  return Buffer.concat([length, text, ...parts]);
}

export function parseJson(bytes: Buffer): unknown {
  try {
    return JSON.parse(bytes.toString());
  } catch {
    throw new Garbled('it is not JSON');
  }
}

/** Puts messages together. It allocates for parts only what `sizesOf` grants, having seen the head. */
export class MessageDecoder {
  private readonly steps = this.read();
  private target: Uint8Array = this.steps.next().value;
  private filled = 0;

  constructor(
    private readonly sizesOf: (head: unknown) => number[],
    private readonly onMessage: (message: Message) => void,
  ) {}

  decode(bytes: Uint8Array): void {
    for (let start = 0; start < bytes.length;) {
      const piece = bytes.subarray(start, start + this.target.length - this.filled);
      this.target.set(piece, this.filled);
      start += piece.length;
      this.filled += piece.length;
      for (; this.filled === this.target.length; this.filled = 0) this.target = this.steps.next().value;
    }
  }

  /** Yields each array that is to be filled. */
  private *read(): Generator<Uint8Array, never> {
    for (const length = Buffer.alloc(LENGTH_BYTES); ;) {
      yield length;
      if (length.readUInt32LE() > LARGEST_HEAD) throw new Garbled('a reply is too long');
      const text = Buffer.allocUnsafe(length.readUInt32LE());
      yield text;
      const head = parseJson(text);
      const parts = this.sizesOf(head).map((size) => new Uint8Array(size));
      yield* parts;
      this.onMessage({ head, parts });
    }
  }
}
