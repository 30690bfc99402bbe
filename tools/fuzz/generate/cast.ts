// The images that the cases of a theme share, and the ways in which their passes attach them.
import type { Case } from '../../../suite/case/case';
import { COLOR_FORMATS, DEPTH_STENCIL_FORMATS } from '../../../suite/formats/names';
import { range, tableOf } from '../data';
import type { Gate } from '../gate';
import type { Dice } from './dice';

export type Cast = Pick<Case, 'size' | 'layers' | 'attachments' | 'storage'>;

/** What a pass attaches. */
export interface Framing {
  /** With "unused" for a null view. */
  color: string[];
  depthStencil?: string;
  viewMask?: number;
}

/** Every device can render to these. */
const COMMON_FORMATS = ['r8g8b8a8_uint', 'r8g8b8a8_unorm', 'b8g8r8a8_unorm', 'r16g16b16a16_sfloat', 'r32_uint'];
/** Wide and tall images cross the edge of a 64-pixel tile. */
const ODD_SIZES: [number, number][] = [
  [1, 1],
  [4, 4],
  [16, 8],
  [67, 3],
  [3, 66],
];
const DEFAULT_SIZE: [number, number] = [13, 11];

export function sizeOf({ size }: Cast): [number, number] {
  return size ?? DEFAULT_SIZE;
}

export function resolveNameOf(name: string): string {
  return `${name}_resolved`;
}

export function attachedIn({ color, depthStencil }: Framing): string[] {
  return [...color.filter((name) => name !== 'unused'), ...(depthStencil ? [depthStencil] : [])];
}

export function randomCast(dice: Dice, gate: Gate): Cast {
  const sampleCounts = ([2, 4, 8, 16] as const).filter((count) => gate.canRender('r8g8b8a8_unorm', count));
  const samples = dice.option(25, sampleCounts);
  const renderable = (formats: readonly string[]): string[] =>
    formats.filter((format) => gate.canRender(format, samples ?? 1));
  const palette = renderable(dice.chance(60) ? COLOR_FORMATS : COMMON_FORMATS);
  const sharedFormat = dice.option(20, palette);

  const attachments: Cast['attachments'] = {};
  const add = (name: string, format: string | undefined): void => {
    if (!format) return;
    attachments[name] = { format, samples };
    if (samples && dice.chance(40)) attachments[resolveNameOf(name)] = { format };
  };
  for (const place of range(dice.pick([1, 2, 2, 3, 3, 3, 4, 4, 5, 6, 8])))
    add(`color${place}`, sharedFormat ?? dice.option(100, palette));
  add('depth_stencil', dice.option(45, renderable(DEPTH_STENCIL_FORMATS)));

  const layers = dice.option(22, [2, 2, 3, 4]);
  const storageNames = range(layers ? 0 : (dice.option(18, [1, 2, 3]) ?? 0)).map((place) => `storage${place}`);
  return {
    size: dice.maybe(70, () => dice.option(25, ODD_SIZES) ?? [dice.between(2, 12), dice.between(2, 9)]),
    layers,
    attachments,
    storage: tableOf(storageNames, () => ({ kind: dice.pick(['buffer', 'image']), mirrored: dice.flag(40) })),
  };
}

/** `share` is the chance, in percent, that an image takes part. */
export function randomFraming(dice: Dice, { attachments, layers }: Cast, share: number): Framing {
  const all = Object.keys(attachments);
  const resolved = all.filter((name) => name.endsWith(resolveNameOf('')));
  const usesResolved = share < 100 && resolved.length > 0 && dice.chance(50);
  const names = dice.some(share, usesResolved ? resolved : all.filter((name) => !resolved.includes(name)));
  const color = dice.shuffled(names.filter((name) => name.startsWith('color')));
  while (color.length < 8 && dice.chance(15)) color.splice(dice.between(0, color.length), 0, 'unused');
  return {
    color,
    depthStencil: names.find((name) => name.startsWith('depth')),
    viewMask: dice.maybe(layers ? 65 : 3, () => dice.between(1, 2 ** (layers ?? 1) - 1)),
  };
}
