import { entryFor } from '../common/entry-for';
import type { Format } from '../formats/format';
import type { Rectangle, StepOf } from '../case/case';
import { CaseError, stepError, type CasePath } from '../case/case-error';
import { ownClearValue } from './contents';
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

function usualResolveMode({ isColor, aspects }: Format): 'average' | 'sample_zero' {
  return isColor && aspects[0].shaderType === 'float' ? 'average' : 'sample_zero';
}

function targetFor(scenario: Scenario, step: StepOf<'begin'>, at: number, image: Attachment): Target {
  const { name } = image;
  const occasion = `pass ${scenario.steps.filter(({ op }) => op === 'begin').length}`;
  const target: Target = {
    image,
    layout: entryFor(step.layouts, name) ?? image.layout,
    load: entryFor(step.load, name) ?? 'clear',
    store: entryFor(step.store, name) ?? (image.transient ? 'dont_care' : 'store'),
    clearValue: clearValueOf(image, entryFor(step.clearValues, name), occasion, ['steps', at, 'clearValues', name]),
  };
  const resolve = entryFor(step.resolve, name);
  if (resolve) {
    const to = named(scenario.attachments, resolve.to, 'an attachment', ['steps', at, 'resolve', name, 'to']);
    target.resolve = { image: to, layout: to.layout, mode: resolve.mode ?? usualResolveMode(image.format) };
  }
  return target;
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

  const images = targets.map(({ image }) => image);
  for (const field of ['load', 'store', 'clearValues', 'layouts', 'resolve'] as const) {
    for (const name in step[field]) named(images, name, 'attached to this pass', ['steps', at, field, name]);
  }
  step.feedbackOnly?.forEach((name, place) =>
    named(images, name, 'attached to this pass', ['steps', at, 'feedbackOnly', place]),
  );

  const { feedbackOnly, manualSync, asSubpasses, viewMask = 0 } = step;
  const area = rectangleWithin([0, 0, scenario.width, scenario.height], step.area, ['steps', at, 'area']);
  const samples = images[0]?.samples ?? 1;
  return {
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
    body: [],
  };
}
