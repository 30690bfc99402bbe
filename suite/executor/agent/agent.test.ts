// The agent's own end of the protocol.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import fc from 'fast-check';
import { ensureAgent } from '../../stack/target/agent-build';
import { shellWord } from '../../common/shell';
import { runInChild } from '../testing/in-child';
import { command, create, drawPlan, fill, planOf, renderPlan } from '../testing/plans';
import { FrameDecoder, FrameEncoder } from './frames';
import { encodeMessage, MessageDecoder } from './messages';
import { damaged, damages, inPieces, places } from './testing/streams';

const SEEDED = { seed: 1, numRuns: 60 };
let agent: string;
beforeAll(() => void (agent = ensureAgent()));

/** Feeds an agent, and ends its input once it has made that many replies. */
async function feed(pieces: Buffer[], awaitedReplies: number) {
  const child = spawn(agent, { stdio: ['pipe', 'pipe', 'inherit'] });
  const closed = once(child, 'close');
  const [replies, ends, frames] = [[], [], new FrameDecoder()];
  const messages = new MessageDecoder(
    () => [],
    ({ head }) => replies.push(head) === awaitedReplies && child.stdin.end(),
  );
  child.stdin.on('error', () => undefined);
  child.stdout.on('data', (bytes) => {
    for (const { kind, payload } of frames.decode(bytes)) {
      if (kind === 'data') messages.decode(payload);
      if (kind === 'end') ends.push(JSON.parse(payload.toString()).kind);
    }
  });
  for (const piece of pieces) await nextTurn(child.stdin.write(piece));
  if (awaitedReplies === 0) child.stdin.end();
  const [status] = await closed;
  return { problems: replies.map(({ problem }) => problem), ends, status };
}

const streamOf = (messages) => new FrameEncoder().encode('data', Buffer.concat(messages));
// The agent quotes a kind that it does not know, which shows that each request reached it whole and in its turn.
const requests = fc.array(fc.tuple(fc.string({ unit: 'grapheme' }), fc.array(fc.nat(9000), { maxLength: 3 })), {
  minLength: 1,
  maxLength: 5,
});
const encoded = (list) =>
  streamOf(
    list.map(([text, sizes]) =>
      encodeMessage({ head: { kind: `?${text}` }, parts: sizes.map((size) => Buffer.alloc(size, size)) }),
    ),
  );
const echoes = (list) => list.map(([text]) => `unknown request ?${text}`.split('\0')[0]);

test('it answers each request in order, however the stream is split, and ends with its input', async () => {
  const property = fc.asyncProperty(requests, places, async (list, cuts) => {
    expect(await feed(inPieces(encoded(list), cuts), list.length)).toEqual({
      problems: echoes(list),
      ends: [],
      status: 0,
    });
  });
  await fc.assert(property, SEEDED);
});

test('a damaged stream ends it, and is never served or laid at the driver', async () => {
  let noticed = 0;
  const property = fc.asyncProperty(requests, damages, async (list, damage) => {
    const { problems, ends, status } = await feed([damaged(encoded(list), damage)], 0);
    expect(problems).toEqual(echoes(list).slice(0, problems.length));
    expect(damage.kind === 'cut' ? [[]] : [[], ['garbled']]).toContainEqual(ends);
    expect(status).toBe(0);
    noticed += ends.length;
  });
  await fc.assert(property, SEEDED);
  expect(noticed).toBeGreaterThan(SEEDED.numRuns / 3);
});

test('sound frames that hold nonsense are refused, and crash nothing', async () => {
  const anything = fc.jsonValue({ maxDepth: 3 });
  const head = fc.record(
    { kind: fc.oneof(fc.constantFrom('run', 'ask'), anything), milliseconds: anything, questions: anything },
    { requiredKeys: [] },
  );
  const blobs = fc.record({
    forget: fc.constant([]),
    keep: fc.oneof(fc.array(fc.string()), anything),
    blobs: anything,
  });
  const property = fc.asyncProperty(head, blobs, async (first, second) => {
    const { problems, ends } = await feed([streamOf([encodeMessage({ head: { ...first, ...second }, parts: [] })])], 1);
    expect([problems.length, ends]).toEqual([1, []]);
  });
  await fc.assert(property, SEEDED);

  const sized = (text) => Buffer.concat([Buffer.from(Uint32Array.of(text.length).buffer), Buffer.from(text)]);
  for (const message of [Buffer.alloc(4, 0xff), sized('['.repeat(100000)), sized('{"sizes":["a"]}'), sized('7')])
    expect(await feed([streamOf([message])], 1)).toEqual({ problems: [], ends: ['garbled'], status: 0 });
});

test('it gives what the addon gives: answers, pictures, messages, errors and large readbacks', async () => {
  const usage = 'VK_BUFFER_USAGE_TRANSFER_DST_BIT';
  const large = create('Buffer', 'large', { size: 8 << 20, usage }, { memory: 'host', upload: '#bytes' });
  const bytes = new Uint8Array(Buffer.alloc(8 << 20, 'seven b'));
  const plans = [
    drawPlan('pipeline', 42),
    renderPlan(1, [], [command('vkCmdDraw', { vertexCount: 3, instanceCount: 1 })]),
    planOf([], [command('vkCmdNothing')]),
    drawPlan('another', 7),
    planOf([large], [fill(1)], { readbacks: ['result', 'large'], blobs: { bytes } }),
  ];
  const there = await runInChild({ driver: 'lavapipe', target: `exec:${shellWord(agent)}` }, plans);
  expect(Buffer.compare(there.executions[4].readbacks.large, bytes)).toBe(0);
  const plain = (answer) =>
    JSON.stringify(answer, (key, value) =>
      key === 'large' || key === 'text' ? undefined : value?.buffer ? [...value] : value,
    );
  expect(JSON.parse(plain(there))).toEqual(JSON.parse(plain(await runInChild({ driver: 'lavapipe' }, plans))));
});
