// The images that the cases of a group share, and the ways in which their passes attach them.
import { COLOR_FORMATS, DEPTH_STENCIL_FORMATS } from '../../../suite/formats/names';
import type { Case } from '../../../suite/index';
import { DEFAULT_SIZE } from '../../../suite/scenario/defaults';
import { range, tableOf } from '../data';
import type { CaseFilter } from '../case-filter';
import type { Random } from './random';

export type SharedImages = Pick<Case, 'size' | 'layers' | 'attachments' | 'storage'>;

/** What a pass attaches. */
export interface PassSetup {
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

export function sizeOf({ size }: SharedImages): [number, number] {
  return size ?? DEFAULT_SIZE;
}

export function resolveNameOf(name: string): string {
  return `${name}_resolved`;
}

export function attachedIn({ color, depthStencil }: PassSetup): string[] {
  return [...color.filter((name) => name !== 'unused'), ...(depthStencil ? [depthStencil] : [])];
}

export function randomSharedImages(random: Random, caseFilter: CaseFilter): SharedImages {
  const sampleCounts = ([2, 4, 8, 16] as const).filter((count) => caseFilter.canRender('r8g8b8a8_unorm', count));
  const samples = random.option(25, sampleCounts);
  const renderable = (formats: readonly string[]): string[] =>
    formats.filter((format) => caseFilter.canRender(format, samples ?? 1));
  const palette = renderable(random.chance(60) ? COLOR_FORMATS : COMMON_FORMATS);
  const sharedFormat = random.option(20, palette);

  const attachments: SharedImages['attachments'] = {};
  const add = (name: string, format: string | undefined): void => {
    if (!format) return;
    attachments[name] = { format, samples };
    if (samples && random.chance(40)) attachments[resolveNameOf(name)] = { format };
  };
  for (const place of range(random.pick([1, 2, 2, 3, 3, 3, 4, 4, 5, 6, 8])))
    add(`color${place}`, sharedFormat ?? random.option(100, palette));
  add('depth_stencil', random.option(45, renderable(DEPTH_STENCIL_FORMATS)));

  const layers = random.option(22, [2, 2, 3, 4]);
  const storageNames = range(layers ? 0 : (random.option(18, [1, 2, 3]) ?? 0)).map((place) => `storage${place}`);
  return {
    size: random.maybe(70, () => random.option(25, ODD_SIZES) ?? [random.between(2, 12), random.between(2, 9)]),
    layers,
    attachments,
    storage: tableOf(storageNames, () => ({ kind: random.pick(['buffer', 'image']), mirrored: random.flag(40) })),
  };
}

/** `share` is the chance, in percent, that an image takes part. */
export function randomPassSetup(random: Random, { attachments, layers }: SharedImages, share: number): PassSetup {
  const all = Object.keys(attachments);
  const resolved = all.filter((name) => name.endsWith(resolveNameOf('')));
  const usesResolved = share < 100 && resolved.length > 0 && random.chance(50);
  const names = random.some(share, usesResolved ? resolved : all.filter((name) => !resolved.includes(name)));
  const color = random.shuffled(names.filter((name) => name.startsWith('color')));
  while (color.length < 8 && random.chance(15)) color.splice(random.between(0, color.length), 0, 'unused');
  return {
    color,
    depthStencil: names.find((name) => name.startsWith('depth')),
    viewMask: random.maybe(layers ? 65 : 3, () => random.between(1, 2 ** (layers ?? 1) - 1)),
  };
}
