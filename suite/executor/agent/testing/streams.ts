// What a link may do to a stream of bytes, for property tests. A place is a fraction of the stream's length.
import fc from 'fast-check';

const place = fc.noBias(fc.nat(9999)).map((count) => count / 10000);
export const places = fc.array(place, { maxLength: 30 });

export interface Damage {
  kind: 'cut' | 'flip' | 'drop' | 'insert' | 'repeat';
  at: number;
  count: number;
}

export const damages: fc.Arbitrary<Damage> = fc.record({
  kind: fc.constantFrom('cut', 'flip', 'drop', 'insert', 'repeat'),
  at: place,
  count: fc.integer({ min: 1, max: 5000 }),
});

export function inPieces(stream: Buffer, cuts: number[]): Buffer[] {
  const ends = [...cuts.map((cut) => Math.floor(cut * stream.length)).sort((a, b) => a - b), stream.length];
  return ends.map((end, index) => stream.subarray(ends[index - 1] ?? 0, end));
}

export function damaged(stream: Buffer, { kind, at, count }: Damage): Buffer {
  const start = Math.floor(at * stream.length);
  const rests = {
    cut: [],
    flip: [Buffer.of(stream[start] ^ (1 << (count % 8))), stream.subarray(start + 1)],
    drop: [stream.subarray(start + count)],
    insert: [Buffer.alloc(count, '\r'), stream.subarray(start)],
    repeat: [stream.subarray(Math.max(0, start - count))],
  };
  return Buffer.concat([stream.subarray(0, start), ...rests[kind]]);
}
