// Single steps. They are likely to be valid, and the script drops those that are not.
import type { Case, Rectangle, StepOf } from '../../../suite/case/case';
import { LAYOUT_NAMES, type Layout } from '../../../suite/case/layouts';
import { ACCESSES, STAGES, STAGES_OF_ACCESS, type Access, type Stage } from '../../../suite/case/masks';
import { formatNamed } from '../../../suite/formats/format';
import type { Load } from '../../../suite/scenario/scenario';
import { range, tableOf, unlessEmpty } from '../data';
import { attachedIn, resolveNameOf, sizeOf, type Framing } from './cast';
import type { Dice } from './dice';
import type { Script } from './script';

const COLOR_LAYOUTS: Layout[] = ['general', 'general', 'attachment_optimal', 'color_attachment_optimal'];
const DEPTH_LAYOUTS: Layout[] = [
  'general',
  'attachment_optimal',
  'read_only_optimal',
  ...LAYOUT_NAMES.filter((layout) => layout.startsWith('depth')),
];

export function rectangleIn(dice: Dice, [left, top, width, height]: Rectangle): Rectangle {
  const [x, y] = [dice.between(0, width >> 1), dice.between(0, height >> 1)];
  const [right, bottom] = [dice.between(x + 1, width), dice.between(y + 1, height)];
  return [left + x, top + y, right - x, bottom - y];
}

/** Zeros and ones are the values that drivers clear by a fast path. */
export function plainValue(dice: Dice): number[] {
  const [color, alpha] = [dice.between(0, 1), dice.between(0, 1)];
  return dice.chance(70) ? [color, color, color, alpha] : range(4).map(() => dice.between(0, 1));
}

export function randomBegin(dice: Dice, { testCase, gate }: Script, framing: Framing): StepOf<'begin'> {
  const names = attachedIn(framing);
  const isDepth = (name: string): boolean => name === framing.depthStencil;
  const layouts = dice.maybe(30, () =>
    tableOf(names, (name) => dice.option(40, isDepth(name) ? DEPTH_LAYOUTS : COLOR_LAYOUTS)),
  );
  const loadChance = dice.pick([0, 50, 100]);
  const plainChance = dice.pick([6, 6, 6, 100]);
  const loadOf = (name: string): Load | undefined => {
    if (layouts?.[name]?.includes('read_only')) return 'load';
    return dice.option(6, ['dont_care', 'none']) ?? dice.option(loadChance, ['load']);
  };
  const resolvable = names.filter((name) => resolveNameOf(name) in testCase.attachments);
  const formatOf = (name: string): string => testCase.attachments[name].format ?? '';
  const hasBothAspects = !!framing.depthStencil && formatNamed(formatOf(framing.depthStencil)).aspects.length > 1;
  const aspect = dice.option(hasBothAspects ? 10 : 0, ['depth', 'stencil']);
  const apartChance = hasBothAspects && !aspect ? 20 : 0;
  const isSingleSample = names.every((name) => !testCase.attachments[name].samples);
  return {
    op: 'begin',
    ...framing,
    aspect,
    stencilLoad: dice.option(apartChance, ['clear', 'load', 'none']),
    stencilStore: dice.option(apartChance, ['store', 'dont_care', 'none']),
    samples: dice.option(isSingleSample && gate.offers('multisampledRenderToSingleSampled') ? 6 : 0, [4]),
    layouts,
    load: tableOf(names, loadOf),
    store: tableOf(names, () => dice.option(8, ['dont_care', 'none'])),
    clearValues: tableOf(names, () => dice.maybe(plainChance, () => plainValue(dice))),
    resolve: tableOf(dice.some(70, resolvable), (name) => ({
      to: resolveNameOf(name),
      mode: dice.option(isDepth(name) ? 40 : 0, ['sample_zero', 'average', 'min', 'max', 'none']),
      stencilMode: dice.option(isDepth(name) && hasBothAspects ? 30 : 0, ['sample_zero', 'min', 'none']),
    })),
    area: dice.maybe(25, () => rectangleIn(dice, [0, 0, ...sizeOf(testCase)])),
    feedbackOnly: dice.maybe(gate.offers('maintenance10') ? 15 : 0, () => dice.some(70, names)),
    asSubpasses: dice.flag(6),
  };
}

function randomScope(dice: Dice): [Stage[], Access[]] {
  const stages = unlessEmpty(dice.some(dice.pick([50, 100]), STAGES)) ?? [dice.pick(STAGES)];
  const possible = ACCESSES.filter((access) => STAGES_OF_ACCESS[access].some((stage) => stages.includes(stage)));
  return [stages, dice.some(dice.pick([0, 50, 80, 100]), possible)];
}

export function randomBarrier(dice: Dice, testCase: Case, attached: string[]): StepOf<'barrier'> {
  const resources = dice.maybe(45, () =>
    unlessEmpty(dice.some(75, [...attached, ...Object.keys(testCase.storage ?? {})])),
  );
  const [srcStages, srcAccess] = dice.maybe(30, () => randomScope(dice)) ?? [];
  const [dstStages, dstAccess] = dice.maybe(30, () => randomScope(dice)) ?? [];
  const global = resources && dice.flag(20);
  return {
    op: 'barrier',
    command: dice.option(40, [1]),
    resources,
    global,
    srcStages,
    srcAccess,
    dstStages,
    dstAccess,
  };
}

export function randomClear(dice: Dice, framing: Framing, area: Rectangle): StepOf<'clear'> {
  const attachment = dice.option(100, attachedIn(framing)) ?? 'unused';
  return {
    op: 'clear',
    attachment,
    aspect: dice.option(attachment === framing.depthStencil ? 40 : 0, ['depth', 'stencil']),
    rect: dice.maybe(70, () => rectangleIn(dice, area)),
    value: dice.maybe(30, () => plainValue(dice)),
  };
}

export function randomTransition(dice: Dice, testCase: Case): StepOf<'transition'> {
  return {
    op: 'transition',
    image: dice.pick(Object.keys({ ...testCase.attachments, ...testCase.storage })),
    to: dice.pick(LAYOUT_NAMES),
    discard: dice.flag(10),
    command: dice.option(40, [1]),
  };
}
