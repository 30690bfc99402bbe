// The part of a draw that a driver compiles: its shader and its fixed-function state.
import { BLEND_NAMES, type Blend } from '../../../suite/case/blends';
import type { StepOf } from '../../../suite/case/case';
import { aspectOf, formatNamed, type Format } from '../../../suite/formats/format';
import { range, tableOf, unlessEmpty } from '../data';
import { attachedIn, type Cast, type Framing } from './cast';
import type { Dice } from './dice';
import { meshKind } from './geometry';
import { SLOTS, type Mapping } from './maps';

type Draw = StepOf<'draw'>;
type Read = NonNullable<Draw['reads']>[number];

interface Setting extends Mapping {
  dice: Dice;
  cast: Cast;
  framing: Framing;
}

const DEPTH_COMPARES = ['never', 'less', 'less', 'less_or_equal', 'greater', 'greater_or_equal'] as const;
const STENCIL_OPERATIONS = ['keep', 'zero', 'replace', 'invert', 'increment_and_wrap', 'decrement_and_wrap'] as const;

function formatOf({ cast }: Setting, name: string): Format {
  return formatNamed(cast.attachments[name].format ?? '');
}

function aspectsOf(setting: Setting): ('depth' | 'stencil')[] {
  const { depthStencil } = setting.framing;
  return (['depth', 'stencil'] as const).filter(
    (aspect) => depthStencil && aspectOf(formatOf(setting, depthStencil), aspect),
  );
}

function colorReads(setting: Setting, names: string[]): Read[] {
  return names.map((name) => {
    const index = Number(setting.inputs.map[setting.framing.color.indexOf(name)]);
    const canQuantise = /8_.norm/.test(formatOf(setting, name).name);
    return canQuantise && setting.dice.chance(20) ? { index, quantised: true } : index;
  });
}

function otherReads(setting: Setting): Read[] {
  const { dice, cast, framing, inputs } = setting;
  const reads = dice.some(40, aspectsOf(setting)).flatMap((aspect): Read[] => {
    const index = inputs[aspect];
    return index === 'unused' ? [] : [{ index, aspect }];
  });
  const outsiders = Object.keys(cast.attachments).filter((name) => !attachedIn(framing).includes(name));
  const free = SLOTS.filter((index) => ![...inputs.map, inputs.depth, inputs.stencil].includes(index));
  const [image, index] = [dice.option(20, outsiders), dice.option(100, free)];
  if (!image || index === undefined) return reads;
  const { aspect } = dice.pick(formatOf(setting, image).aspects);
  return [...reads, { index, image, aspect: aspect === 'color' ? undefined : aspect }];
}

function randomWrites(setting: Setting, names: string[]): Draw['writes'] {
  const { dice, framing, locations } = setting;
  const writes = names.map((name) => {
    const location = Number(locations[framing.color.indexOf(name)]);
    const values = formatOf(setting, name).aspects[0].shaderType === 'float' ? [0, 1, 1, 0.25, 2, -1] : [0, 1];
    return dice.chance(7) ? { location, value: range(4).map(() => dice.pick(values)) } : location;
  });
  const thrownAway = SLOTS.filter((slot) => (framing.color[locations.indexOf(slot)] ?? 'unused') === 'unused');
  const extra = dice.option(15, thrownAway.slice(0, dice.pick([1, 8])));
  return unlessEmpty(extra === undefined ? writes : [...writes, extra]);
}

function colorState(setting: Setting, read: string[], written: string[]): Partial<Draw> {
  const { dice, framing } = setting;
  const names = framing.color.filter((name) => name !== 'unused');
  const blendable = names.filter((name) => formatOf(setting, name).aspects[0].shaderType === 'float');
  const untouched = names.filter((name) => !read.includes(name) && !written.includes(name));
  // The specification leaves open what dual-source state means on an attachment that the draw does not write (LOC-20).
  const blendsOf = (name: string): Blend[] =>
    BLEND_NAMES.filter((blend) => blend !== 'dual_source' || (written.length === 1 && written[0] === name));
  return {
    blend: dice.maybe(35, () => tableOf(blendable, (name) => dice.option(50, blendsOf(name)))),
    mask: dice.maybe(35, () => tableOf(names, () => dice.maybe(50, () => dice.some(65, [...'rgba']).join('')))),
    disable: dice.maybe(10, () => unlessEmpty(dice.some(40, names))),
    undefinedFormats: dice.maybe(25, () =>
      unlessEmpty(dice.some(70, [...untouched, ...dice.some(30, attachedIn({ ...framing, color: [] }))])),
    ),
  };
}

function tests(setting: Setting): Partial<Draw> {
  const { dice } = setting;
  const aspects = aspectsOf(setting);
  return {
    depth: dice.maybe(aspects.includes('depth') ? 55 : 0, () => ({
      compare: dice.option(60, DEPTH_COMPARES),
      write: dice.option(30, [false]),
      value: dice.option(35, [0, 0.125, 0.25, 0.5, 0.75, 1]),
    })),
    stencil: dice.maybe(aspects.includes('stencil') ? 50 : 0, () => ({
      compare: dice.option(55, ['equal', 'not_equal', 'less', 'greater']),
      pass: dice.option(70, STENCIL_OPERATIONS),
      fail: dice.option(30, STENCIL_OPERATIONS),
      depthFail: dice.option(30, STENCIL_OPERATIONS),
    })),
  };
}

function coverage({ dice, cast, framing }: Setting): Partial<Draw> {
  const samples = cast.attachments[attachedIn(framing)[0]]?.samples;
  const mesh = meshKind(dice);
  return {
    mesh,
    discard: dice.flag(25),
    instances: dice.option(12, [2, 3]),
    perSample: dice.flag(samples ? (mesh ? 90 : 55) : 3),
    sampleMask: dice.maybe(samples ? 25 : 2, () => dice.between(1, 2 ** (samples ?? 1) - 1)),
    alphaToCoverage: dice.flag(8),
  };
}

/** A draw that is likely to be valid under the mapping. */
export function randomDraw(dice: Dice, cast: Cast, framing: Framing, mapping: Mapping): Draw {
  const setting = { dice, cast, framing, ...mapping };
  const mappedBy = (map: Mapping['locations']): string[] =>
    framing.color.filter((name, place) => name !== 'unused' && map[place] !== 'unused');
  const read = dice.some(dice.pick([0, 40, 60, 80]), mappedBy(mapping.inputs.map));
  const allowsFeedback = dice.chance(30);
  const writable = mappedBy(mapping.locations).filter((name) => allowsFeedback || !read.includes(name));
  const written = dice.some(75, writable);
  const reads = unlessEmpty([...colorReads(setting, read), ...otherReads(setting)]);
  const storage = Object.keys(cast.storage ?? {});
  const storageReads = dice.some(40, storage);
  const unread = storage.filter((name) => !storageReads.includes(name));
  return {
    op: 'draw',
    reads,
    writes: randomWrites(setting, written),
    ...colorState(setting, read, written),
    ...tests(setting),
    ...coverage(setting),
    ordered: reads && dice.maybe(15, () => unlessEmpty(dice.some(75, ['color', ...aspectsOf(setting)]))),
    storageReads: unlessEmpty(storageReads),
    storageWrites: unlessEmpty(dice.some(60, unread)),
    inputArray: reads && dice.option(15, ['constant', 'dynamic']),
    bindings: reads && dice.option(25, ['reversed', 'two_sets']),
  };
}
