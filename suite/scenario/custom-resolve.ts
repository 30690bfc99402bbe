import type { StepOf } from '../case/case';
import { entryFor } from '../common/entry-for';
import { named } from './resources';
import type { Pass, Scenario, Target } from './scenario';

/** The pass as its resolving draws see it: each attachment's place is taken by its resolve target, or is empty. */
export function resolvingOf(scenario: Scenario, pass: Pass, { customResolve }: StepOf<'begin'>): Pass | undefined {
  if (!customResolve) return undefined;
  const targetFor = (source: Target | undefined): Target | undefined => {
    const name = source && entryFor(customResolve, source.image.name);
    if (!source || name === undefined) return undefined;
    const image = named(scenario.attachments, name, 'an attachment', [
      'steps',
      pass.at,
      'customResolve',
      source.image.name,
    ]);
    const aspects = image.format.aspects.filter(({ aspect }) => source.aspects.some((own) => own.aspect === aspect));
    return { image, aspects, layout: image.layout, load: 'dont_care', store: 'store', clearValue: [0, 0, 0, 0] };
  };
  const color = pass.color.map(targetFor);
  const depthStencil = targetFor(pass.depthStencil);
  const targets = [...color, depthStencil].filter((target) => target !== undefined);
  return { ...pass, color, depthStencil, targets, samples: 1, feedbackOnly: undefined, body: [] };
}
