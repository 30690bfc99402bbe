// A plan as the executor takes it: one call a line, so that it parses only those that it has not just seen.
import type { Call, Plan } from './plan';

const texts = new WeakMap<Call[], string>();

/** The calls must not change afterwards, as their text is remembered. */
export function textOfCalls(calls: Call[]): string {
  const text = texts.get(calls) ?? calls.map((call) => `\n${JSON.stringify(call)}`).join('');
  texts.set(calls, text);
  return text;
}

/** Undoes `textOfCalls`, but parses the text only if the calls are looked at: most go to the executor as they are. */
export function callsOfText(text: string): Call[] {
  const parse = (calls: Call[]): Call[] => {
    if (calls.length === 0) for (const line of text.split('\n').slice(1)) calls.push(JSON.parse(line));
    return calls;
  };
  const calls = new Proxy<Call[]>([], {
    get: (target, key) => Reflect.get(parse(target), key),
    has: (target, key) => Reflect.has(parse(target), key),
    ownKeys: (target) => Reflect.ownKeys(parse(target)),
    getOwnPropertyDescriptor: (target, key) => Reflect.getOwnPropertyDescriptor(parse(target), key),
  });
  texts.set(calls, text);
  return calls;
}

export function linesOf({ formatVersion, device, readbacks, passThrough, calls }: Plan): string {
  return JSON.stringify({ formatVersion, device, readbacks, passThrough }) + textOfCalls(calls);
}
