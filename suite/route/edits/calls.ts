// Changes single calls of a plan.
import { CaseError, type CasePath } from '../../case/case-error';
import type { CallEdit, CallPlace } from '../../case/mistake';
import { jsonCopy } from '../../common/json';
import { suggestion } from '../../common/suggest';
import type { Call, Struct, Value } from '../../plan/plan';
import { handle } from '../../plan/spelling';

/** Some ids end in a digest, which a case cannot know. */
function isNamed(call: Call, id: string): boolean {
  return call.id === id || call.id?.replace(/_[0-9a-f]{16}$/, '') === id;
}

export function findCall(calls: Call[], { call: fn, step, id }: CallPlace, path: CasePath): number {
  const candidates = calls.filter(
    (call) => (step === undefined || call.tag === `step ${step}`) && (id === undefined || isNamed(call, id)),
  );
  const found = candidates.findLast((call) => call.fn === fn);
  if (found) return calls.indexOf(found);
  const names = [...new Set(candidates.map((call) => call.fn))];
  const advice = names.length > 0 ? suggestion(fn, names) : 'Correct `step` or `id`.';
  throw new CaseError(path, `The plan has no such call of ${fn}. ${advice}`);
}

function isContainer(value: Value | undefined): value is Struct | Value[] {
  return typeof value === 'object' && value !== null;
}

/** Takes a member, an element, or the structure of a chain that has the given type. */
function childOf(parent: Struct | Value[], key: string): Value | undefined {
  if (Array.isArray(parent)) return parent.find((item, at) => key === String(at) || (item as Struct)?.type === key);
  return Object.hasOwn(parent, key) ? parent[key] : undefined;
}

function withMembers(call: Call, members: Struct, path: CasePath): Call {
  // The routes use one object in several places, which a structured clone would preserve.
  const args = jsonCopy(call.args);
  for (const [member, value] of Object.entries(members)) {
    const keys = member.split('.');
    let parent: Struct | Value[] = args;
    for (const key of keys.slice(0, -1)) {
      const child = childOf(parent, key);
      if (!isContainer(child))
        throw new CaseError([...path, member], `${call.fn} has no "${key}" there. Correct the path.`);
      parent = child;
    }
    const last = keys[keys.length - 1];
    if (Array.isArray(parent) && !(Number(last) <= parent.length)) {
      throw new CaseError([...path, member], `"${last}" is past the end of the array. Use 0 to ${parent.length}.`);
    }
    (parent as Struct)[last] = structuredClone(value);
  }
  return { ...call, args, shared: call.shared && false };
}

/** Calls that join the plan before `next`, and share its command buffer. */
function besideCall(next: Call, added: Call[]): Call[] {
  const { commandBuffer } = next.args;
  return added.map((call) => ({
    ...call,
    args: call.fn.startsWith('vkCmd') ? { ...call.args, commandBuffer } : call.args,
    tag: call.tag ?? 'extra',
  }));
}

export function editCall(calls: Call[], edit: CallEdit, path: CasePath): Call[] {
  const { set, remove, moveBefore, insert = [] } = edit;
  const at = findCall(calls, edit, path);
  const call = set ? withMembers(calls[at], set, [...path, 'set']) : calls[at];
  const edited = calls.toSpliced(at, 1, ...besideCall(call, insert), ...(remove || moveBefore ? [] : [call]));
  if (!moveBefore) return edited;
  const destination = findCall(edited, moveBefore, [...path, 'moveBefore']);
  return edited.toSpliced(destination, 0, ...besideCall(edited[destination], [call]));
}

/**
 * A shared object's id stands for its arguments, so the executor would answer an edited call from its cache.
 * An edited object has `shared: false`, and this passes that on to every object that is made from it.
 */
export function unshareDependants(calls: Call[]): Call[] {
  const edited: string[] = [];
  return calls.map((call) => {
    if (call.shared === undefined || !call.id) return call;
    const args = edited.length > 0 ? JSON.stringify(call.args) : '';
    if (call.shared && !edited.some((mention) => args.includes(mention))) return call;
    edited.push(JSON.stringify(handle(call.id)));
    return { ...call, shared: false };
  });
}
