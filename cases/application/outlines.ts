// Turns a sequence and a setting into an outline.
import type { AttachmentSpec, Case, Rectangle, Step } from '../../suite/case/case';
import { caseOf, mapSteps, type Outline } from '../combination/outline';
import { BARRIER, clear, draw, each, pass, type Fields } from '../support/steps';
import { ABC, BACKWARD, FORWARD, IDENTITY } from '../support/trio';
import { FILL_EVERYTHING, SEQUENCES, type Sequence, type SceneDraw } from './sequences';
import { PALETTES, type Setting } from './settings';
import { bands, crossingShapes } from './sparse-shapes';

type Phase = Outline['phases'][number];

/** Depth and stencil share an index, so that a device with four inputs will do. */
const ASPECT_INDEX = 3;
const TILE = 32;
const SCENE_SHAPES = 28;
const PATCHES = 12;
const CLEAR_COLORS = [
  [0, 0, 0, 0],
  [1, 1, 1, 1],
  [0, 0, 0, 1],
  [1, 1, 1, 0],
];
/** With those of `BACKWARD` and `FORWARD` in turn, each attachment has a location and an index that are not its own. */
const MAPS = [
  { locations: FORWARD, indices: BACKWARD },
  { locations: BACKWARD, indices: FORWARD },
];

const areaOf = ({ area, size }: Setting): Rectangle => area ?? [0, 0, ...size];
const isReversed = ({ clears }: Setting): boolean => clears % 2 === 1;
const usesStencil = ({ draws }: Sequence): boolean => draws.some(({ more }) => more?.stencil);

/** Each `turn` gives every colour attachment another value. */
export function clearValuesOf(setting: Setting, turn = 0): Record<string, number[]> {
  const colorOf = (place: number): number[] => CLEAR_COLORS[(setting.clears + place + turn) % CLEAR_COLORS.length];
  return { a: colorOf(0), b: colorOf(1), c: colorOf(2), z: [isReversed(setting) ? 0 : 1, 0] };
}

function geometryOf({ geometry, depth }: SceneDraw, setting: Setting, turn: number): Fields<'draw'>['mesh'] {
  if (depth === 'nearest') return undefined;
  if (setting.isSparse) {
    const shapes = (geometry === 'scene' ? crossingShapes : bands)(areaOf(setting), turn);
    return geometry === 'patches' ? shapes.filter((_, place) => (place + turn) % 4 > 0) : shapes;
  }
  return { scene: SCENE_SHAPES, patches: { shapes: PATCHES, overlap: false }, screen: undefined }[geometry];
}

function depthOf({ depth }: SceneDraw, setting: Setting): Fields<'draw'>['depth'] {
  if (!depth) return undefined;
  if (depth === 'equal') return { compare: 'equal', write: false };
  const compare = isReversed(setting) === (depth === 'behind') ? 'less' : 'greater';
  if (depth === 'nearest') return { compare, value: isReversed(setting) ? 1 : 0 };
  return { compare, write: depth === 'write' };
}

function clearsAfter({ clears }: SceneDraw, setting: Setting, turn: number): Step[] | undefined {
  if (!clears) return undefined;
  const [left, top, width, height] = areaOf(setting);
  const [x, y] = [left, top].map((start) => TILE * Math.ceil(start / TILE));
  const wholeTiles = (room: number): number => TILE * Math.ceil(room / TILE / 2);
  const tiles: Rectangle = [x, y, wholeTiles(left + width - x), wholeTiles(top + height - y)];
  const fits = tiles[2] > 0 && tiles[3] > 0 && x + tiles[2] <= left + width && y + tiles[3] <= top + height;
  const values = clearValuesOf(setting, 1 + (turn % 3));
  return [...'abz'].map((name) =>
    clear(name, { value: values[name], ...(clears === 'tiles' && fits && { rect: tiles }) }),
  );
}

/** `turn` counts the draws of the case, and `place` those of the pass. */
function phaseOf(sceneDraw: SceneDraw, sequence: Sequence, setting: Setting, place: number, turn: number): Phase {
  const { reads = '', writes } = sceneDraw;
  const isRemapped = setting.maps !== 'identity';
  const { locations, indices } = isRemapped
    ? MAPS[setting.maps === 'changing' ? place % MAPS.length : 0]
    : { locations: IDENTITY, indices: IDENTITY };
  const mesh = geometryOf(sceneDraw, setting, sceneDraw.more?.seed ?? turn);
  const readsEverySample =
    setting.multisampling === 'by_pixel' && !mesh && ![...writes].some((name) => reads.includes(name));
  const readOf = (name: string): NonNullable<Fields<'draw'>['reads']>[number] => {
    if (ABC.includes(name)) return indices[ABC.indexOf(name)];
    return usesStencil(sequence) ? { index: ASPECT_INDEX, aspect: name === 'z' ? 'depth' : 'stencil' } : ASPECT_INDEX;
  };
  const readsAspects = sequence.draws.some((other) => /[zs]/.test(other.reads ?? ''));
  const inputs = {
    map: indices,
    ...(readsAspects && { depth: ASPECT_INDEX }),
    ...(usesStencil(sequence) && { stencil: ASPECT_INDEX }),
  };
  const setsMaps = place === 0 || setting.maps === 'changing';
  const [depth, afterDraw] = [depthOf(sceneDraw, setting), clearsAfter(sceneDraw, setting, turn)];
  return {
    ...(setsMaps && isRemapped && { locations }),
    ...(setsMaps && (isRemapped || readsAspects) && { inputs }),
    draw: {
      ...(reads && { reads: [...reads].map(readOf) }),
      writes: [...writes].map((name) => locations[ABC.indexOf(name)]),
      ...(mesh && { mesh }),
      ...(depth && { depth }),
      ...(reads && setting.multisampling && !readsEverySample && { perSample: true }),
      ...sceneDraw.more,
    },
    ...(afterDraw && { afterDraw }),
  };
}

function attachmentsOf(sequence: Sequence, setting: Setting): Case['attachments'] {
  const { usage, multisampling, resolves } = setting;
  const [a, b, c, depth, depthStencil] = PALETTES[setting.palette];
  const specOf = (name: string, format: AttachmentSpec): AttachmentSpec => {
    const isChecked = name === 'c' ? !resolves : usage === 'checked' && !resolves;
    const spec: AttachmentSpec = {
      ...format,
      ...(multisampling && { samples: 4 }),
      ...(setting.isGeneral && { layout: 'general' }),
    };
    if (!isChecked && usage === 'transient' && !sequence.loads) return { ...spec, transient: true };
    if (!isChecked) spec.check = false;
    if (sequence.loads === 'image_clear')
      return { ...spec, initial: 'clear', initialValue: clearValuesOf(setting)[name] };
    // What lies outside the area is compared too, if that is cheap.
    const isFilled = sequence.loads === 'upload' || (isChecked && setting.area && !setting.isSparse);
    return isFilled ? spec : { ...spec, initial: 'undefined' };
  };
  return {
    a: specOf('a', { format: a }),
    b: specOf('b', { format: b }),
    c: specOf('c', { format: c }),
    z: specOf('z', usesStencil(sequence) ? depthStencil : depth),
    ...(resolves && { resolved: { format: c, initial: 'undefined' } }),
  };
}

export function outlineOf(sequence: Sequence, setting: Setting): Outline {
  const { description, rules, loads, draws } = sequence;
  const targets: Fields<'begin'> = { color: ABC, depthStencil: 'z', ...(setting.area && { area: setting.area }) };
  const clearing = { ...targets, clearValues: clearValuesOf(setting) };
  const earlier = loads === 'earlier_draws' ? [phaseOf(FILL_EVERYTHING, sequence, setting, 0, 3)] : [];
  return {
    description,
    rules: [
      ...rules,
      ...(setting.maps === 'identity' ? [] : ['LOC-2', 'IDX-2']),
      ...(setting.multisampling ? [setting.resolves ? 'MS-4' : 'MS-2'] : []),
    ],
    size: setting.size,
    golden: 'model',
    build: {},
    attachments: attachmentsOf(sequence, setting),
    beforePass: loads?.startsWith('earlier')
      ? pass(clearing, ...earlier.flatMap((phase) => [...mapSteps(phase), draw(phase.draw)]))
      : [],
    begin: {
      ...(loads ? { ...targets, load: each([...ABC, 'z'], 'load' as const) } : clearing),
      ...(setting.resolves && { resolve: { c: { to: 'resolved' } } }),
    },
    phases: draws.map((sceneDraw, place) => phaseOf(sceneDraw, sequence, setting, place, place)),
    barrier: [BARRIER],
  };
}

export function applicationCase(name: string, sequence: string, setting: Setting): Case {
  return caseOf(name, outlineOf(SEQUENCES[sequence], setting));
}

/** Three tiles by two, each way with a part of one, and cheap enough to cross with every trait. */
const FOR_TRAITS: Setting = { size: [70, 37], palette: 'rgba8', usage: 'checked', maps: 'remapped', clears: 0 };

/** Each sequence as a fresh outline. They all have the depth attachment "z", which is input 3 where they read it. */
export const APPLICATION_OUTLINES: Record<string, (changes?: Partial<Setting>) => Outline> = Object.fromEntries(
  Object.entries(SEQUENCES).map(([name, sequence]) => [
    name,
    (changes?: Partial<Setting>) => outlineOf(sequence, { ...FOR_TRAITS, ...changes }),
  ]),
);
