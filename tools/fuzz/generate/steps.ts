// Single steps. They are likely to be valid, and the step list drops those that are not.
import type { Case, Rectangle, StepOf } from '../../../suite/case/case';
import { LAYOUT_NAMES, type Layout } from '../../../suite/case/layouts';
import { ACCESSES, STAGES, STAGES_OF_ACCESS, type Access, type Stage } from '../../../suite/case/masks';
import { formatNamed } from '../../../suite/formats/format';
import type { Load } from '../../../suite/scenario/scenario';
import { range, tableOf, unlessEmpty } from '../data';
import { attachedIn, resolveNameOf, sizeOf, type PassSetup } from './shared-images';
import type { Random } from './random';
import type { StepList } from './step-list';

const COLOR_LAYOUTS: Layout[] = ['general', 'general', 'attachment_optimal', 'color_attachment_optimal'];
const DEPTH_LAYOUTS: Layout[] = [
  'general',
  'attachment_optimal',
  'read_only_optimal',
  ...LAYOUT_NAMES.filter((layout) => layout.startsWith('depth')),
];

export function rectangleIn(random: Random, [left, top, width, height]: Rectangle): Rectangle {
  const [x, y] = [random.between(0, width >> 1), random.between(0, height >> 1)];
  const [right, bottom] = [random.between(x + 1, width), random.between(y + 1, height)];
  return [left + x, top + y, right - x, bottom - y];
}

/** Zeros and ones are the values that drivers clear by a fast path. */
export function plainValue(random: Random): number[] {
  const [color, alpha] = [random.between(0, 1), random.between(0, 1)];
  return random.chance(70) ? [color, color, color, alpha] : range(4).map(() => random.between(0, 1));
}

export function randomBegin(random: Random, { testCase, caseFilter }: StepList, setup: PassSetup): StepOf<'begin'> {
  const names = attachedIn(setup);
  const isDepth = (name: string): boolean => name === setup.depthStencil;
  const layouts = random.maybe(30, () =>
    tableOf(names, (name) => random.option(40, isDepth(name) ? DEPTH_LAYOUTS : COLOR_LAYOUTS)),
  );
  const loadChance = random.pick([0, 50, 100]);
  const plainChance = random.pick([6, 6, 6, 100]);
  const loadOf = (name: string): Load | undefined => {
    if (layouts?.[name]?.includes('read_only')) return 'load';
    return random.option(6, ['dont_care', 'none']) ?? random.option(loadChance, ['load']);
  };
  const resolvable = names.filter((name) => resolveNameOf(name) in testCase.attachments);
  const formatOf = (name: string): string => testCase.attachments[name].format ?? '';
  const hasBothAspects = !!setup.depthStencil && formatNamed(formatOf(setup.depthStencil)).aspects.length > 1;
  const aspect = random.option(hasBothAspects ? 10 : 0, ['depth', 'stencil']);
  const apartChance = hasBothAspects && !aspect ? 20 : 0;
  const isSingleSample = names.every((name) => !testCase.attachments[name].samples);
  return {
    op: 'begin',
    ...setup,
    aspect,
    stencilLoad: random.option(apartChance, ['clear', 'load', 'none']),
    stencilStore: random.option(apartChance, ['store', 'dont_care', 'none']),
    samples: random.option(isSingleSample && caseFilter.offers('multisampledRenderToSingleSampled') ? 6 : 0, [4]),
    layouts,
    load: tableOf(names, loadOf),
    store: tableOf(names, () => random.option(8, ['dont_care', 'none'])),
    clearValues: tableOf(names, () => random.maybe(plainChance, () => plainValue(random))),
    resolve: tableOf(random.some(70, resolvable), (name) => ({
      to: resolveNameOf(name),
      mode: random.option(isDepth(name) ? 40 : 0, ['sample_zero', 'average', 'min', 'max', 'none']),
      stencilMode: random.option(isDepth(name) && hasBothAspects ? 30 : 0, ['sample_zero', 'min', 'none']),
    })),
    area: random.maybe(25, () => rectangleIn(random, [0, 0, ...sizeOf(testCase)])),
    feedbackOnly: random.maybe(caseFilter.offers('maintenance10') ? 15 : 0, () => random.some(70, names)),
    asSubpasses: random.flag(6),
  };
}

function randomScope(random: Random): [Stage[], Access[]] {
  const stages = unlessEmpty(random.some(random.pick([50, 100]), STAGES)) ?? [random.pick(STAGES)];
  const possible = ACCESSES.filter((access) => STAGES_OF_ACCESS[access].some((stage) => stages.includes(stage)));
  return [stages, random.some(random.pick([0, 50, 80, 100]), possible)];
}

export function randomBarrier(random: Random, testCase: Case, attached: string[]): StepOf<'barrier'> {
  const resources = random.maybe(45, () =>
    unlessEmpty(random.some(75, [...attached, ...Object.keys(testCase.storage ?? {})])),
  );
  const [srcStages, srcAccess] = random.maybe(30, () => randomScope(random)) ?? [];
  const [dstStages, dstAccess] = random.maybe(30, () => randomScope(random)) ?? [];
  const global = resources && random.flag(20);
  return {
    op: 'barrier',
    command: random.option(40, [1]),
    resources,
    global,
    srcStages,
    srcAccess,
    dstStages,
    dstAccess,
  };
}

export function randomClear(random: Random, setup: PassSetup, area: Rectangle): StepOf<'clear'> {
  const attachment = random.option(100, attachedIn(setup)) ?? 'unused';
  return {
    op: 'clear',
    attachment,
    aspect: random.option(attachment === setup.depthStencil ? 40 : 0, ['depth', 'stencil']),
    rect: random.maybe(70, () => rectangleIn(random, area)),
    value: random.maybe(30, () => plainValue(random)),
  };
}

export function randomTransition(random: Random, testCase: Case): StepOf<'transition'> {
  return {
    op: 'transition',
    image: random.pick(Object.keys({ ...testCase.attachments, ...testCase.storage })),
    to: random.pick(LAYOUT_NAMES),
    discard: random.flag(10),
    command: random.option(40, [1]),
  };
}
