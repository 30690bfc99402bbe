// What the host and the agent say to each other. native/agent/requests.cpp is the other end.
// The agent says hello, answers each request in order, and tells how its worker ended. It ends when its input does.
import { Type, type Static, type TSchema } from '@sinclair/typebox';
import { Check } from '@sinclair/typebox/value';
import type { Question } from '../questions';
import { Garbled } from './frames';

/** Raise it, here and in native/agent/agent.h, whenever an older agent would misread a request. */
export const PROTOCOL_VERSION = 1;

export type Request =
  | { kind: 'devices' | 'close' }
  | { kind: 'open'; device: string; validate: boolean }
  | { kind: 'ask'; questions: Question[] }
  /** The parts are the plan's lines, then a blob for each key of `keep`. `blobs` gives a key for each name. */
  | { kind: 'run'; blobs: Record<string, string>; keep: string[]; forget: string[] };

const Text = Type.String();
const Texts = Type.Array(Text);
const Count = Type.Integer({ minimum: 0 });
const oneOf = <Name extends string>(...names: Name[]): TSchema & { static: Name } =>
  Type.Union(names.map((name) => Type.Literal(name)));

const Identity = Type.Object({
  name: Text,
  type: oneOf('discrete', 'integrated', 'virtual', 'cpu', 'other'),
  apiVersion: Text,
  driverName: Text,
  driverInfo: Text,
  driverVersion: Count,
  vendorId: Count,
  deviceId: Count,
});
const Messages = Type.Array(
  Type.Object({ severity: oneOf('error', 'warning'), id: Text, text: Text, call: Type.Optional(Count) }),
);

const REPLIES = {
  devices: Type.Object({ devices: Type.Array(Type.Object({ identity: Identity, localRead: Type.Boolean() })) }),
  open: Type.Object({
    capabilities: Type.Object({
      identity: Identity,
      extensions: Texts,
      features: Type.Record(Text, Texts),
      // JSON has no number for a float that is not finite.
      limits: Type.Record(Text, Type.Unsafe<number>(Type.Union([Type.Number(), Type.Null()]))),
    }),
    layerVersion: Text,
  }),
  ask: Type.Object({ answers: Type.Array(Count) }),
  /** There is a part for each id of `readbacks`. */
  run: Type.Object({
    outcome: oneOf('completed', 'stopped', 'failed', 'device_lost', 'unsupported'),
    error: Type.Optional(Text),
    messages: Messages,
    readbacks: Texts,
    residentBytes: Count,
  }),
  close: Type.Object({ messages: Messages }),
};

export type Reply<Kind extends Request['kind']> = Static<(typeof REPLIES)[Kind]>;

export const Hello = Type.Object({ protocol: Count, core: Type.Optional(Text) });
export const Sized = Type.Object({ sizes: Type.Array(Count) });
/** In place of any reply. */
export const Refusal = Type.Object({ problem: Text });
export const End = Type.Union([
  Type.Object({ kind: Type.Literal('exit'), status: Count, signal: Text, call: Text, lastWords: Text }),
  Type.Object({ kind: Type.Literal('timeout'), call: Text, lastWords: Text }),
  Type.Object({ kind: Type.Literal('garbled') }),
]);

export function shaped<Shape extends TSchema>(shape: Shape, value: unknown): Static<Shape> {
  if (!Check(shape, value)) throw new Garbled('it has the wrong form');
  return value;
}

export function shapedReply<Kind extends Request['kind']>(kind: Kind, head: unknown): Reply<Kind> {
  return shaped(REPLIES[kind], head);
}

export function isRefusal(head: unknown): head is Static<typeof Refusal> {
  return Check(Refusal, head);
}
