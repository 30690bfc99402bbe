// The part of a draw that a driver compiles: its shader and its fixed-function state.
import { BLEND_NAMES, type Blend } from '../../../suite/case/blends';
import type { StepOf } from '../../../suite/case/case';
import { aspectOf, formatNamed, type Format } from '../../../suite/formats/format';
import { range, tableOf, unlessEmpty } from '../data';
import { attachedIn, type SharedImages, type PassSetup } from './shared-images';
import type { Random } from './random';
import { meshKind } from './geometry';
import { SLOTS, type Mapping } from './maps';

type Draw = StepOf<'draw'>;
type Read = NonNullable<Draw['reads']>[number];

interface Setting extends Mapping {
  random: Random;
  images: SharedImages;
  setup: PassSetup;
}

const DEPTH_COMPARES = ['never', 'less', 'less', 'less_or_equal', 'greater', 'greater_or_equal'] as const;
const STENCIL_OPERATIONS = ['keep', 'zero', 'replace', 'invert', 'increment_and_wrap', 'decrement_and_wrap'] as const;

function formatOf({ images }: Setting, name: string): Format {
  return formatNamed(images.attachments[name].format ?? '');
}

function aspectsOf(setting: Setting): ('depth' | 'stencil')[] {
  const { depthStencil } = setting.setup;
  return (['depth', 'stencil'] as const).filter(
    (aspect) => depthStencil && aspectOf(formatOf(setting, depthStencil), aspect),
  );
}

function colorReads(setting: Setting, names: string[]): Read[] {
  return names.map((name) => {
    const index = Number(setting.inputs.map[setting.setup.color.indexOf(name)]);
    const canQuantise = /8_.norm/.test(formatOf(setting, name).name);
    return canQuantise && setting.random.chance(20) ? { index, quantised: true } : index;
  });
}

function otherReads(setting: Setting): Read[] {
  const { random, images, setup, inputs } = setting;
  const reads = random.some(40, aspectsOf(setting)).flatMap((aspect): Read[] => {
    const index = inputs[aspect];
    return index === 'unused' ? [] : [{ index, aspect }];
  });
  const outsiders = Object.keys(images.attachments).filter((name) => !attachedIn(setup).includes(name));
  const free = SLOTS.filter((index) => ![...inputs.map, inputs.depth, inputs.stencil].includes(index));
  const [image, index] = [random.option(20, outsiders), random.option(100, free)];
  if (!image || index === undefined) return reads;
  const { aspect } = random.pick(formatOf(setting, image).aspects);
  return [...reads, { index, image, aspect: aspect === 'color' ? undefined : aspect }];
}

function randomWrites(setting: Setting, names: string[]): Draw['writes'] {
  const { random, setup, locations } = setting;
  const writes = names.map((name) => {
    const location = Number(locations[setup.color.indexOf(name)]);
    const values = formatOf(setting, name).aspects[0].shaderType === 'float' ? [0, 1, 1, 0.25, 2, -1] : [0, 1];
    return random.chance(7) ? { location, value: range(4).map(() => random.pick(values)) } : location;
  });
  const thrownAway = SLOTS.filter((slot) => (setup.color[locations.indexOf(slot)] ?? 'unused') === 'unused');
  const extra = random.option(15, thrownAway.slice(0, random.pick([1, 8])));
  return unlessEmpty(extra === undefined ? writes : [...writes, extra]);
}

function colorState(setting: Setting, read: string[], written: string[]): Partial<Draw> {
  const { random, setup } = setting;
  const names = setup.color.filter((name) => name !== 'unused');
  const blendable = names.filter((name) => formatOf(setting, name).aspects[0].shaderType === 'float');
  const untouched = names.filter((name) => !read.includes(name) && !written.includes(name));
  // The specification leaves open what dual-source state means on an attachment that the draw does not write (LOC-20).
  const blendsOf = (name: string): Blend[] =>
    BLEND_NAMES.filter((blend) => blend !== 'dual_source' || (written.length === 1 && written[0] === name));
  return {
    blend: random.maybe(35, () => tableOf(blendable, (name) => random.option(50, blendsOf(name)))),
    mask: random.maybe(35, () => tableOf(names, () => random.maybe(50, () => random.some(65, [...'rgba']).join('')))),
    disable: random.maybe(10, () => unlessEmpty(random.some(40, names))),
    undefinedFormats: random.maybe(25, () =>
      unlessEmpty(random.some(70, [...untouched, ...random.some(30, attachedIn({ ...setup, color: [] }))])),
    ),
  };
}

function tests(setting: Setting): Partial<Draw> {
  const { random } = setting;
  const aspects = aspectsOf(setting);
  return {
    depth: random.maybe(aspects.includes('depth') ? 55 : 0, () => ({
      compare: random.option(60, DEPTH_COMPARES),
      write: random.option(30, [false]),
      value: random.option(35, [0, 0.125, 0.25, 0.5, 0.75, 1]),
    })),
    stencil: random.maybe(aspects.includes('stencil') ? 50 : 0, () => ({
      compare: random.option(55, ['equal', 'not_equal', 'less', 'greater']),
      pass: random.option(70, STENCIL_OPERATIONS),
      fail: random.option(30, STENCIL_OPERATIONS),
      depthFail: random.option(30, STENCIL_OPERATIONS),
    })),
  };
}

function coverage({ random, images, setup }: Setting): Partial<Draw> {
  const samples = images.attachments[attachedIn(setup)[0]]?.samples;
  const mesh = meshKind(random);
  return {
    mesh,
    discard: random.flag(25),
    instances: random.option(12, [2, 3]),
    perSample: random.flag(samples ? (mesh ? 90 : 55) : 3),
    sampleMask: random.maybe(samples ? 25 : 2, () => random.between(1, 2 ** (samples ?? 1) - 1)),
    alphaToCoverage: random.flag(8),
  };
}

/** A draw that is likely to be valid under the mapping. */
export function randomDraw(random: Random, images: SharedImages, setup: PassSetup, mapping: Mapping): Draw {
  const setting = { random, images, setup, ...mapping };
  const mappedBy = (map: Mapping['locations']): string[] =>
    setup.color.filter((name, place) => name !== 'unused' && map[place] !== 'unused');
  const read = random.some(random.pick([0, 40, 60, 80]), mappedBy(mapping.inputs.map));
  const allowsFeedback = random.chance(30);
  const writable = mappedBy(mapping.locations).filter((name) => allowsFeedback || !read.includes(name));
  const written = random.some(75, writable);
  const reads = unlessEmpty([...colorReads(setting, read), ...otherReads(setting)]);
  const storage = Object.keys(images.storage ?? {});
  const storageReads = random.some(40, storage);
  const unread = storage.filter((name) => !storageReads.includes(name));
  return {
    op: 'draw',
    reads,
    writes: randomWrites(setting, written),
    ...colorState(setting, read, written),
    ...tests(setting),
    ...coverage(setting),
    ordered: reads && random.maybe(15, () => unlessEmpty(random.some(75, ['color', ...aspectsOf(setting)]))),
    storageReads: unlessEmpty(storageReads),
    storageWrites: unlessEmpty(random.some(60, unread)),
    inputArray: reads && random.option(15, ['constant', 'dynamic']),
    bindings: reads && random.option(25, ['reversed', 'two_sets']),
  };
}
