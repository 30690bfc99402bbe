// The frames in which everything crosses the link. native/agent/frames.cpp is the other end. A header is, little-endian:
//   magic (4 bytes), kind (2), length of the payload (2), sequence number (4), CRC-32 of the payload (4), of the header (4)
// This layout and the first frame, which gives the protocol's version, are the same in every version.
import { crc32 } from 'node:zlib';

/** `working` and `idle` come once a second. `output` is what the driver prints. The host sends only `data`. */
const FRAME_KINDS = ['hello', 'data', 'output', 'working', 'idle', 'end'] as const;
export type FrameKind = (typeof FRAME_KINDS)[number];

export const HEADER_BYTES = 20;
const LARGEST_PAYLOAD = 4096 - HEADER_BYTES;
/** No text in UTF-8 holds it. */
const MAGIC = Buffer.from([0xf5, 0x4c, 0x52, 0xfa]);

/** What came over the link is not what the other end can have sent. */
export class Garbled extends Error {}

export class FrameEncoder {
  private sequence = 0;

  /** As many frames as the payload needs. */
  encode(kind: FrameKind, payload: Uint8Array): Buffer {
    const count = Math.max(1, Math.ceil(payload.length / LARGEST_PAYLOAD));
    const frames = Buffer.allocUnsafe(count * HEADER_BYTES + payload.length);
    for (let index = 0; index < count; index++) {
      const piece = payload.subarray(index * LARGEST_PAYLOAD, (index + 1) * LARGEST_PAYLOAD);
      const frame = frames.subarray(index * (HEADER_BYTES + LARGEST_PAYLOAD));
      frame.set(MAGIC);
      frame.writeUInt16LE(FRAME_KINDS.indexOf(kind), 4);
      frame.writeUInt16LE(piece.length, 6);
      frame.writeUInt32LE(this.sequence++ >>> 0, 8);
      frame.writeUInt32LE(crc32(piece), 12);
      frame.writeUInt32LE(crc32(frame.subarray(0, 16)), 16);
      frame.set(piece, HEADER_BYTES);
    }
    return frames;
  }
}

/** Where a frame may start, even one of which only the first bytes have come. */
function nextMagic(bytes: Buffer, from: number): number {
  const whole = bytes.indexOf(MAGIC, from);
  if (whole >= 0) return whole;
  let start = Math.max(from, bytes.length - MAGIC.length + 1);
  while (!bytes.subarray(start).equals(MAGIC.subarray(0, bytes.length - start))) start++;
  return start;
}

/** Finds the frames in a stream. It holds back less than one frame, whatever comes. */
export class FrameDecoder {
  private rest: Buffer = Buffer.alloc(0);
  private sequence = 0;

  /** Bytes between frames are `noise`. So is a frame with a damaged header, which the next one's number gives away. */
  *decode(chunk: Buffer): Generator<{ kind: FrameKind | 'noise'; payload: Buffer }> {
    let bytes = this.rest.length > 0 ? Buffer.concat([this.rest, chunk]) : chunk;
    for (let from = 0; ;) {
      const start = nextMagic(bytes, from);
      if (start > 0) yield { kind: 'noise', payload: bytes.subarray(0, start) };
      bytes = bytes.subarray(start);
      if (bytes.length < HEADER_BYTES) break;
      from = crc32(bytes.subarray(0, 16)) === bytes.readUInt32LE(16) ? 0 : 1;
      if (from > 0) continue;

      const [kind, length] = [FRAME_KINDS.at(bytes.readUInt16LE(4)), bytes.readUInt16LE(6)];
      if (bytes.readUInt32LE(8) !== this.sequence >>> 0) throw new Garbled('a frame is missing or repeated');
      if (!kind || length > LARGEST_PAYLOAD) throw new Garbled('a frame has an impossible kind or length');
      if (bytes.length < HEADER_BYTES + length) break;
      const payload = bytes.subarray(HEADER_BYTES, HEADER_BYTES + length);
      if (crc32(payload) !== bytes.readUInt32LE(12)) throw new Garbled('a frame does not match its checksum');
      this.sequence++;
      bytes = bytes.subarray(HEADER_BYTES + length);
      yield { kind, payload };
    }
    this.rest = bytes;
  }
}
