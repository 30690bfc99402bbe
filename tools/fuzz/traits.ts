import type { Case, Slot } from '../../suite/case/case';
import { viewOf, type DrawView } from '../../suite/model/view';

/** Fields whose values are names or positions, which two cases with one bug need not share. */
const ARBITRARY = ['attachment', 'image', 'resources', 'depthStencil', 'color', 'disable', 'undefinedFormats', 'to'];

function traitsOfFields(prefix: string, fields: object): string[] {
  return Object.entries(fields).flatMap(([key, value]) => {
    if (key === 'op') return [prefix];
    const isTelling = (typeof value === 'string' && !ARBITRARY.includes(key)) || value === null;
    return [isTelling ? `${prefix}.${key}=${value}` : `${prefix}.${key}`];
  });
}

function traitsOfMap(prefix: string, map: Slot[]): string[] {
  return map.flatMap((slot, place) => {
    if (slot === 'unused') return [`${prefix} unused`];
    if (slot >= map.length) return [`${prefix} high`];
    return slot === place ? [] : [`${prefix} moved`];
  });
}

function traitsOfDraw({ pass, maps, draw, sources, outputs, written }: DrawView): string[] {
  return [
    ...traitsOfMap('location', maps.locations),
    ...traitsOfMap('index', maps.inputs.color),
    ...sources.map(({ format, target }) => `reads ${target ? '' : 'outside '}${format.aspect}`),
    ...(draw.reads.some(({ index }) => index === undefined) ? ['reads without index'] : []),
    ...(sources.some(({ image }) => written.some((other) => other.image === image)) ? ['feedback'] : []),
    ...(outputs.length < draw.writes.length ? ['output thrown away'] : []),
    ...(pass.color.includes(undefined) ? ['null view'] : []),
  ];
}

/** What a case does, as words. A case that has all the traits of a minimal one probably fails for the same reason. */
export function traitsOf(testCase: Case): Set<string> {
  const { route, draws, passes } = viewOf(testCase);
  return new Set([
    ...(route === 'dynamic' ? [] : [`route ${route}`]),
    ...(['size', 'layers', 'storage'] as const).filter((field) => field in testCase),
    ...(passes.length > 1 ? ['several passes'] : []),
    ...(draws.length > 1 ? ['several draws'] : []),
    ...traitsOfFields('build', testCase.build ?? {}),
    ...Object.values(testCase.attachments).flatMap((spec) => traitsOfFields('attachment', spec)),
    ...testCase.steps.flatMap((step) => traitsOfFields(step.op, step)),
    ...draws.flatMap(traitsOfDraw),
  ]);
}
