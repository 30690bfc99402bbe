// Packs the values of `build` into few cases: each goes into the first pack in which it works and changes the plan.
import { caseOfPack, type Pack } from '../../cases/combination/packs';
import { build } from '../../suite/case/schema/build';
import type { SchemaNode } from '../../suite/case/schema-node';
import { SHADER_FORMS } from '../../suite/case/shader-forms';
import type { Capabilities } from '../../suite/plan/device';
import { fitToDevice } from '../../suite/route/device/fit';
import { knownFindingsOf } from '../fuzz/findings/known';
import { tryCase } from './trial';

/** Each variation may turn off the path on which another goes wrong. */
const MOST_WORDS = 12;

/** What a value may need beside it, if it is to work and to change anything. */
const HELPERS: Pack[] = [
  [],
  ['secondaries'],
  ['pipelines=libraries'],
  ['next_primary'],
  ['multisample'],
  ['blend'],
  ['inputArrays=joined'],
  ['stages=geometry'],
  ['stages=tessellation'],
  ['stages=mesh'],
];

/** One is of grade C, and the other would undo the forms beside it. */
const LEFT_OUT = ['keepMapsAfterSecondaries', 'optimizer'];

const fieldOf = (word: string): string => word.split('=')[0];

/** A driver compiles a shader anew for each of these, so they come first and leave the later packs the same shaders. */
const isCompiled = (field: string): boolean => field in SHADER_FORMS || ['state', 'stages'].includes(field);

function everyWord(): string[] {
  const fields = Object.entries(build.properties as Record<string, SchemaNode>).filter(
    ([field]) => !LEFT_OUT.includes(field),
  );
  return fields
    .map(([field, node]) => ({ field, values: node.enum ?? node.items?.enum ?? [true] }))
    .sort(
      (first, second) =>
        Number(isCompiled(second.field)) - Number(isCompiled(first.field)) ||
        second.values.length - first.values.length,
    )
    .flatMap(({ field, values }) => values.map((value) => `${field}=${value}`));
}

interface Tried {
  pack: Pack;
  isOptional: boolean;
  plan: string;
}

/** Nothing if the device cannot run it or it meets a known bug, either of which would hide all else in it. */
function tryPack(pack: Pack, device: Capabilities): Tried | undefined {
  const fields = pack.map(fieldOf).filter((field) => field !== 'state');
  const tried = new Set(fields).size === fields.length && tryCase(caseOfPack('pack.trial', pack));
  if (!tried || tried.findings.length > 0 || 'unmet' in fitToDevice(tried.draft, device)) return undefined;
  if (knownFindingsOf('lavapipe-next').some(({ isTriggeredBy }) => isTriggeredBy(tried.view))) return undefined;
  // Any variation puts the objects in another order, and keeps them under other names.
  const calls = tried.draft.calls.map((call) => JSON.stringify({ ...call, keptAs: undefined }));
  const isCommand = (call: string): boolean => call.startsWith('{"fn":"vkCmd');
  const plan = [...calls.filter(isCommand), ...calls.filter((call) => !isCommand(call)).sort()].join();
  return { pack, isOptional: tried.isOptional, plan };
}

/** The pack with the word and its helpers, if the word makes a difference there. */
function adding(word: string, helpers: Pack, pack: Pack, device: Capabilities): Tried | undefined {
  const helped = [...new Set([...pack, ...helpers])];
  const tried = helped.length < MOST_WORDS ? tryPack([...helped, word], device) : undefined;
  return tried && tried.plan !== tryPack(helped, device)?.plan ? tried : undefined;
}

function firstOf<Item>(items: Item[], attempt: (item: Item) => Tried | undefined): [Item, Tried] | undefined {
  for (const item of items) {
    const tried = attempt(item);
    if (tried) return [item, tried];
  }
  return undefined;
}

/** New packs for the values that `earlier` lack. Those that most devices can run are kept apart from the others. */
export function morePacks(earlier: Pack[], device: Capabilities, words: string[] = everyWord()): Pack[] {
  const packs: Tried[] = [];
  for (const word of words) {
    if ([...earlier, ...packs.map(({ pack }) => pack)].some((pack) => pack.includes(word))) continue;
    const found = firstOf(HELPERS, (helpers) => adding(word, helpers, [], device));
    if (!found) continue;
    const [helpers, alone] = found;
    const joining = ({ pack, isOptional }: Tried): Tried | undefined => {
      const tried = isOptional === alone.isOptional ? adding(word, helpers, pack, device) : undefined;
      return tried?.isOptional === isOptional ? tried : undefined;
    };
    const joined = firstOf(packs, joining);
    if (joined) Object.assign(...joined);
    else packs.push(alone);
  }
  // Every value has a case of its own already.
  return packs.map(({ pack }) => pack).filter((pack) => pack.length > 1);
}
