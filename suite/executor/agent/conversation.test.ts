import fc from 'fast-check';
import { CannotRun } from '../../common/errors';
import { coreDigest } from '../../stack/target/agent-build';
import { DriverEnded, LinkLost } from '../ending';
import { Conversation } from './conversation';
import { FrameEncoder } from './frames';
import { encodeMessage } from './messages';
import { PROTOCOL_VERSION } from './protocol';
import { damaged, damages, inPieces, places } from './testing/streams';

const SEEDED = { seed: 1, numRuns: 200 };
const HELLO = { protocol: PROTOCOL_VERSION, core: coreDigest() };
const RUN = { kind: 'run' as const, blobs: {}, keep: [], forget: [] };
const COMPLETED = { outcome: 'completed', messages: [], readbacks: ['result'], residentBytes: 0 };
const CRASH = { kind: 'exit', status: 0, signal: 'SIGSEGV', call: 'in call 3, vkCmdDraw', lastWords: 'oh\nno\n' };
const json = (value) => Buffer.from(JSON.stringify(value));

/** What an agent sends, a frame at a time. */
function framesOf(messages: Buffer[], hello: object = HELLO, end?: object): Buffer[] {
  const encoder = new FrameEncoder();
  const frames = [encoder.encode('hello', json(hello))];
  for (const message of messages) {
    for (let start = 0; start < message.length; start += 3000)
      frames.push(
        encoder.encode('data', message.subarray(start, start + 3000)),
        encoder.encode('working', Buffer.of()),
      );
  }
  return end ? [...frames, encoder.encode('end', json(end))] : frames;
}

/** For each request its bytes, or its error. The stream ends after the last piece. */
async function converse(sizes: number[], pieces: Buffer[]) {
  const output = [];
  const conversation = new Conversation({
    write() {},
    output: (bytes) => output.push(bytes),
    progressed() {},
    ended() {},
  });
  const replies = sizes.map((size) =>
    conversation.request(RUN, { seconds: 1, sizesOf: () => [size] }).then(
      ({ parts }) => Buffer.from(parts[0]).toString('hex'),
      (error) => error,
    ),
  );
  for (const piece of pieces) conversation.receive(piece);
  conversation.lose('the end');
  return { replies: await Promise.all(replies), output: Buffer.concat(output) };
}

const readback = fc
  .tuple(fc.nat(9000), fc.uint8Array({ minLength: 1 }))
  .map(([size, fill]) => Buffer.alloc(size, fill));
const readbacks = fc.array(readback, { minLength: 1, maxLength: 4 });
const sizesOf = (parts) => parts.map(({ length }) => length);
const repliesWith = (parts) => parts.map((part) => encodeMessage({ head: COMPLETED, parts: [part] }));
const hex = (parts) => parts.map((part) => part.toString('hex'));

test('replies survive any splitting, and any noise between frames', async () => {
  const likeAFrame = fc.nat(19).map((length) => framesOf([])[0].subarray(0, length));
  const noise = fc.array(fc.oneof(fc.uint8Array(), likeAFrame), { minLength: 1 });
  const property = fc.asyncProperty(readbacks, noise, places, async (parts, noises, cuts) => {
    const frames = framesOf(repliesWith(parts));
    const between = frames.map((_, place) => noises[place % noises.length]);
    const stream = Buffer.concat(frames.flatMap((frame, place) => [between[place], frame]));
    const { replies, output } = await converse(sizesOf(parts), inPieces(stream, cuts));
    expect(replies).toEqual(hex(parts));
    expect(output.equals(Buffer.concat(between))).toBe(true);
  });
  await fc.assert(property, SEEDED);
});

test('a cut or garbled stream gives true replies and then errors, none of which blames the driver', async () => {
  let errors = 0;
  const property = fc.asyncProperty(readbacks, damages, places, async (parts, damage, cuts) => {
    const stream = damaged(Buffer.concat(framesOf(repliesWith(parts))), damage);
    const { replies } = await converse(sizesOf(parts), inPieces(stream, cuts));
    const whole = replies.filter((reply) => typeof reply === 'string');
    expect(replies.slice(0, whole.length)).toEqual(hex(parts).slice(0, whole.length));
    for (const error of replies.slice(whole.length)) {
      expect(error).toBeInstanceOf(damage.kind === 'cut' ? LinkLost : CannotRun);
      expect(error).not.toBeInstanceOf(DriverEnded);
    }
    errors += Number(whole.length < parts.length);
  });
  await fc.assert(property, SEEDED);
  expect(errors).toBeGreaterThan(SEEDED.numRuns / 2);
});

test('sound frames that hold anything else are refused, before any part is allocated', async () => {
  const framed = (head) => Buffer.concat([Buffer.from(Uint32Array.of(json(head).length).buffer), json(head)]);
  const message = fc.oneof(
    fc.jsonValue().map(framed),
    fc.array(fc.integer({ min: 9, max: 2 ** 52 })).map((sizes) => framed({ ...COMPLETED, sizes })),
    fc.constantFrom(...Object.keys(COMPLETED)).map((member) => framed({ ...COMPLETED, sizes: [8], [member]: -1 })),
    fc.constant(framed({ problem: 'with parts', sizes: [2 ** 40] })),
    fc.integer({ min: 2 ** 24 + 1, max: 2 ** 32 - 1 }).map((length) => Buffer.from(Uint32Array.of(length).buffer)),
  );
  const property = fc.asyncProperty(message, async (bytes) => {
    const { replies } = await converse([8], framesOf([bytes]));
    expect(replies[0].message).toContain('is garbled');
  });
  await fc.assert(property, SEEDED);
});

test('the request under way answers for a crash, and those behind it do not', async () => {
  const { replies } = await converse([1, 1, 1], framesOf(repliesWith([Buffer.of(7)]), HELLO, CRASH));
  expect(replies).toEqual(['07', expect.any(DriverEnded), expect.any(LinkLost)]);
  expect(replies[1].ending).toEqual({
    kind: 'crash',
    description: 'was killed by SIGSEGV in call 3, vkCmdDraw; its last output: oh | no',
  });
});

test.each([
  [framesOf([], { protocol: 99 }), `version 99 of the protocol, and this suite version ${PROTOCOL_VERSION}`],
  [framesOf([], { ...HELLO, core: 'other' }), 'whose executor differs'],
  [[new FrameEncoder().encode('data', Buffer.of(1))], 'does not begin with one greeting'],
  [Array(20).fill(Buffer.alloc(65536, 'y\n')), 'no agent answers'],
])('what is not this agent is named: %#', async (frames, cause) => {
  const [error] = (await converse([1], frames)).replies;
  expect(error.message).toContain(cause);
  expect(error).not.toBeInstanceOf(LinkLost);
});
