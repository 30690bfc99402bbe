import { entryFor } from '../common/entry-for';
import { aspectOf } from '../formats/format';
import type { Rectangle, StepOf } from '../case/case';
import { CaseError, stepError, type CasePath } from '../case/case-error';
import { aspectUseOf, usualResolveMode } from './aspect-uses';
import { ownClearValue } from './contents';
import { resolvingOf } from './custom-resolve';
import { named } from './resources';
import type { Attachment, Pass, Scenario, Target } from './scenario';

export function rectangleWithin(outer: Rectangle, given: Rectangle | undefined, path: CasePath): Rectangle {
  if (!given) return outer;
  const [x, y, width, height] = given;
  const fits = x >= outer[0] && y >= outer[1] && x + width <= outer[0] + outer[2] && y + height <= outer[1] + outer[3];
  if (fits && width > 0 && height > 0) return given;
  throw new CaseError(path, `The rectangle is empty or sticks out. Keep it inside [${outer.join(', ')}].`);
}

/** Completes a given clear value, or makes one. */
export function clearValueOf(
  image: Attachment,
  given: number[] | undefined,
  occasion: string,
  path: CasePath,
): number[] {
  if (!given) return ownClearValue(image.name, image.format, occasion);
  const value = [0, 1, 2, 3].map((place) => given[place] ?? 0);
  if (!image.format.isColor && (value[0] < 0 || value[0] > 1)) {
    throw new CaseError(path, 'Depth lies between 0 and 1. Give the value as [depth, stencil].');
  }
  return value;
}

/** The images that a step may name. In a pass, a name means the image as the pass has it. */
export function imagesIn({ attachments }: Scenario, pass: Pass | undefined): Attachment[] {
  return attachments.map((image) => pass?.targets.find((target) => target.image.name === image.name)?.image ?? image);
}

function resolveFor(scenario: Scenario, step: StepOf<'begin'>, at: number, image: Attachment): Target['resolve'] {
  const given = entryFor(step.resolve, image.name);
  if (!given) return undefined;
  const path = ['steps', at, 'resolve', image.name];
  if (given.stencilMode && !aspectOf(image.format, 'stencil'))
    throw new CaseError([...path, 'stencilMode'], `${image.format.name} has no stencil. Remove the field.`);
  const to = named(scenario.attachments, given.to, 'an attachment', [...path, 'to']);
  const { mode = usualResolveMode(image.format) } = given;
  const { stencilMode = mode === 'average' && aspectOf(image.format, 'depth') ? 'sample_zero' : mode } = given;
  return {
    image: to,
    layout: to.layout,
    mode: mode === 'none' ? undefined : mode,
    stencilMode: stencilMode === 'none' ? undefined : stencilMode,
  };
}

function targetFor(scenario: Scenario, step: StepOf<'begin'>, at: number, image: Attachment): Target {
  const { name, format } = image;
  const { samples, aspect, stencilLoad, stencilStore } = step;
  const occasion = `pass ${scenario.steps.filter(({ op }) => op === 'begin').length}`;
  const standsIn = samples && image.samples === 1;
  return {
    image: standsIn ? { ...image, samples, initial: 'undefined', check: false, singleSampled: image } : image,
    aspects: aspect && !format.isColor ? format.aspects.filter((own) => own.aspect === aspect) : format.aspects,
    layout: entryFor(step.layouts, name) ?? image.layout,
    load: entryFor(step.load, name) ?? 'clear',
    store: entryFor(step.store, name) ?? (image.transient ? 'dont_care' : 'store'),
    stencilLoad: format.isColor ? undefined : stencilLoad,
    stencilStore: format.isColor ? undefined : stencilStore,
    clearValue: clearValueOf(image, entryFor(step.clearValues, name), occasion, ['steps', at, 'clearValues', name]),
    resolve: resolveFor(scenario, step, at, image),
  };
}

function requireAspects(step: StepOf<'begin'>, at: number, depthStencil: Target | undefined): void {
  for (const [field, aspect] of [
    ['aspect', step.aspect],
    ['stencilLoad', 'stencil'],
    ['stencilStore', 'stencil'],
  ] as const) {
    if (step[field] && aspect && !aspectUseOf(depthStencil, aspect))
      throw stepError(
        { at },
        `The pass has no ${aspect}. Attach it with \`depthStencil\`, or remove the field.`,
        field,
      );
  }
}

export function passOf(scenario: Scenario, step: StepOf<'begin'>, at: number): Pass {
  const targetOf = (name: string, isColor: boolean, ...field: CasePath): Target => {
    const image = named(scenario.attachments, name, 'an attachment', ['steps', at, ...field]);
    if (image.format.isColor === isColor) return targetFor(scenario, step, at, image);
    const home = isColor ? 'depthStencil' : 'color';
    throw stepError({ at }, `"${name}" has the format ${image.format.name}. It belongs in \`${home}\`.`, ...field);
  };
  const color = (step.color ?? []).map((name, place) =>
    name === 'unused' ? undefined : targetOf(name, true, 'color', place),
  );
  const depthStencil = step.depthStencil ? targetOf(step.depthStencil, false, 'depthStencil') : undefined;
  const targets = [...color, depthStencil].filter((target) => target !== undefined);
  requireAspects(step, at, depthStencil);

  const images = targets.map(({ image }) => image);
  for (const field of ['load', 'store', 'clearValues', 'layouts', 'resolve', 'customResolve'] as const) {
    for (const name in step[field]) named(images, name, 'attached to this pass', ['steps', at, field, name]);
  }
  step.feedbackOnly?.forEach((name, place) =>
    named(images, name, 'attached to this pass', ['steps', at, 'feedbackOnly', place]),
  );

  const { feedbackOnly, manualSync, asSubpasses, fragmentRegion, viewMask = 0 } = step;
  const area = rectangleWithin([0, 0, scenario.width, scenario.height], step.area, ['steps', at, 'area']);
  const samples = step.samples ?? images[0]?.samples ?? 1;
  const pass: Pass = {
    op: 'begin',
    at,
    color,
    depthStencil,
    targets,
    area,
    viewMask,
    samples,
    feedbackOnly,
    manualSync,
    asSubpasses,
    fragmentRegion,
    body: [],
  };
  pass.resolving = resolvingOf(scenario, pass, step);
  return pass;
}
