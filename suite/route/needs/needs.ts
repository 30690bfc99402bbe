// Works out what a plan needs of the device from the calls and the SPIR-V that it sends, so that nothing declares it.
import type { Needs } from '../../plan/needs';
import type { Plan, Struct, Value } from '../../plan/plan';
import { addDrawNeeds, CALL_RULES, impliedImage, type Reading } from './calls';
import { MEMBER_RULES } from './members';
import { addNeedsOfNames } from './names';
import { shaderFacts } from './shaders';

const NOTHING: Struct = {};

function addNeedsOfValue(needs: Needs, value: Value | undefined): void {
  if (typeof value === 'string') {
    if (value[0] === 'V') addNeedsOfNames(needs, value);
    else if (value[0] === '$') needs.namesLimits = true;
  } else if (Array.isArray(value)) {
    for (const element of value) addNeedsOfValue(needs, element);
  } else if (typeof value === 'object' && value !== null) {
    for (const member in value) {
      const inner = value[member];
      if (!inner) continue;
      MEMBER_RULES.get(member)?.(needs, inner, value);
      addNeedsOfValue(needs, inner);
    }
  }
}

export function addNeedsOfPlan(needs: Needs, { calls, blobs }: Pick<Plan, 'calls' | 'blobs'>): void {
  const infos = new Map<Value | undefined, Struct>();
  const reading: Reading = {
    needs,
    infoOf: (object) => infos.get(object) ?? NOTHING,
    shaderIn(code) {
      const name = String(code).slice(1);
      return Object.hasOwn(blobs, name) ? shaderFacts(name, blobs[name]) : undefined;
    },
  };
  for (const { fn, args, id, onlyWith } of calls) {
    needs.hasOptionalCalls ||= !!onlyWith;
    if (onlyWith) continue;
    const info = args.pCreateInfo ?? args.pAllocateInfo ?? (args.pCreateInfos as Struct[] | undefined)?.[0];
    if (id && info) infos.set(`@${id}`, info as Struct);
    if (fn === 'vkAcquireNextImageKHR') infos.set(`@${id}`, impliedImage(reading.infoOf(args.swapchain)));
    addNeedsOfNames(needs, fn);
    addNeedsOfValue(needs, args);
    CALL_RULES.get(fn)?.(reading, args);
    if (fn.startsWith('vkCmdDraw')) addDrawNeeds(reading);
  }
}
