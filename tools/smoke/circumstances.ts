// The facts that a case, a pass, a draw, the maps and an attachment each bring to a situation.
import type { Case } from '../../suite/case/case';
import type { Maps, Source } from '../../suite/model/maps';
import type { CaseView, DrawView } from '../../suite/model/view';
import { aspectUseOf } from '../../suite/scenario/aspect-uses';
import { drawsOf, hasSeveralViews, type Pass } from '../../suite/scenario/scenario';
import { factsOfData, holding, isIdentity, isZeroOrOne, shapeOfMap, thresholds } from './facts';
import { colorBytesOf } from './paths';

export interface Facts {
  /** The few that drivers most often branch on. They count in pairs and triples. */
  conditions: string[];
  /** The many others. Each counts alone, and with each condition. */
  details: string[];
}

export function joined(...all: Facts[]): Facts {
  const allOf = (part: keyof Facts): string[] => ([] as string[]).concat(...all.map((facts) => facts[part]));
  return { conditions: allOf('conditions'), details: allOf('details') };
}

export function aboutCase({ build, layers }: CaseView, names: Set<string>): Facts {
  const details = factsOfData('build', build, names);
  return {
    conditions: holding(
      // A variation may be what rules a fast path out.
      details.length === 0 && 'no variation',
      build.pipelines?.includes('libraries') && 'libraries',
      build.pipelines === 'shader_objects' && 'shader objects',
      build.dynamicBlend && 'dynamic blend',
      layers > 1 && 'layers',
    ),
    details,
  };
}

export function aboutPass(pass: Pass, view: CaseView, { steps }: Case, names: Set<string>): Facts {
  const [x, y, width, height] = pass.area;
  const count = (...ops: string[]): number => pass.body.filter(({ op }) => ops.includes(op)).length;
  const bytes = colorBytesOf(pass);
  const shapes = drawsOf(pass).reduce((sum, { mesh }) => sum + (mesh?.shapes.length ?? 1), 0);
  const isPart = width < view.width || height < view.height;
  const side = Math.min(width, height);
  const given = { ...steps[pass.at], color: undefined, area: undefined, clearValues: undefined };
  return {
    conditions: holding(
      isPart && 'part of the image',
      side >= 16 && (pass.area.every((edge) => edge % 32 === 0) ? 'whole tiles' : 'partial tiles'),
      pass.samples > 1 && 'multisampled',
      hasSeveralViews(pass) && 'multiview',
      bytes > 64 && 'fat pixels',
      count('draw') <= 4 && 'few draws',
      count('draw') > 32 && 'many draws',
      pass.color.includes(undefined) && 'a null view',
    ),
    details: [
      ...factsOfData('pass', given, names),
      ...thresholds('draws', count('draw'), 4),
      ...thresholds('barriers', count('barrier'), 4),
      ...thresholds('map commands', count('locations', 'inputs'), 4),
      ...thresholds('shapes', shapes, 8),
      ...thresholds('resolves', pass.targets.filter(({ resolve }) => resolve).length, 2),
      ...thresholds('bytes a pixel', bytes * pass.samples, 2),
      ...thresholds('passes before', view.passes.indexOf(pass) + 1, 2),
      ...holding(x + y > 0 && 'area off the origin', count('suspend') > 0 && 'pass is suspended'),
      ...holding(new Set(pass.targets.map(({ layout }) => layout)).size > 1 && 'several layouts'),
      `${pass.color.length} colours`,
      `${pass.samples} samples`,
    ],
  };
}

export function aboutDraw({ draw, pass, sources, outputs }: DrawView, { steps }: Case, names: Set<string>): Facts {
  const given = { ...steps[draw.at], reads: 0, writes: 0, mesh: 0, scissor: 0, glsl: !!draw.glsl };
  const { depth, stencil, mesh, blend, mask } = draw;
  const types = (list: { format: { shaderType: string } }[]): number =>
    new Set(list.map(({ format }) => format.shaderType)).size;
  return {
    conditions: holding(
      mesh && 'shapes',
      depth && (depth.value === 'hash' ? 'FragDepth' : depth.write ? 'early depth write' : 'early depth test'),
      stencil && 'stencil test',
      blend && 'blending',
      (mask ?? draw.disable) && 'masks',
      draw.discard && 'discard',
      draw.ordered && 'rasterization order',
      draw.perSample && 'per sample',
      draw.storageReads.length + draw.storageWrites.length > 0 && 'storage',
      sources.length > 0 && 'draw reads',
    ),
    details: [
      ...factsOfData('draw', given, names),
      ...thresholds('inputs', sources.length, 2),
      ...holding(
        String(draw.scissor) !== String(pass.area) && 'scissor',
        mesh?.overlaps && 'overlaps',
        outputs.length === 0 && 'no outputs',
        outputs.length < draw.writes.length && 'an output is dropped',
        draw.reads.some(({ quantised }) => quantised) && 'quantised',
        draw.storageReads.some(({ mirrored }) => mirrored) && 'mirrored storage',
        types(sources) > 1 && 'inputs of several types',
        types(outputs.map(({ target }) => ({ format: target.aspects[0] }))) > 1 && 'outputs of several types',
      ),
      ...[...draw.storageReads, ...draw.storageWrites].map(({ kind }) => `storage ${kind}`),
      ...sources.map(({ format }) => `draw reads ${format.aspect}`),
    ],
  };
}

export function aboutMaps({ locations, inputs }: Maps, { target, format }: Source, pass: Pass): Facts {
  const place = target ? pass.color.indexOf(target) : -1;
  const location = locations[place];
  const index = format.aspect === 'color' ? inputs.color[place] : inputs[format.aspect];
  const kindOf = (slot: number | string): string =>
    typeof slot === 'string' ? slot : slot === place ? 'in place' : 'moved';
  return {
    conditions: holding(
      isIdentity(locations) ? 'default locations' : 'location map',
      isIdentity(inputs.color) ? 'default indices' : 'index map',
      place >= 0 && kindOf(location) !== 'in place' && `its location ${kindOf(location)}`,
      index !== undefined && kindOf(index) !== 'in place' && `its index ${kindOf(index)}`,
    ),
    details: [
      ...shapeOfMap('locations', locations),
      ...shapeOfMap('indices', inputs.color),
      ...(typeof location === 'number' ? [`its location ${location}`] : []),
      ...(typeof index === 'number' ? thresholds('its index', index + 1, 2) : []),
      `its place ${place}`,
      ...holding(
        !isIdentity(locations) && String(locations) === String(inputs.color) && 'both maps alike',
        place < 0 && typeof index === 'number' && index < pass.color.length && 'its index is that of a colour',
        typeof inputs.depth === 'number' && inputs.depth === inputs.stencil && 'depth and stencil share an index',
        !!pass.depthStencil && `depth index ${kindOf(inputs.depth)}, stencil index ${kindOf(inputs.stencil)}`,
      ),
    ],
  };
}

export function aboutAttachment(
  { image, format, target }: Source,
  pass: Pass,
  testCase: Case,
  names: Set<string>,
): Facts {
  const use = aspectUseOf(target, format.aspect);
  const [{ numeric, bits }] = format.channels;
  const given = { ...testCase.attachments[image.name], format: undefined, anyFormat: undefined };
  return {
    conditions: holding(
      format.aspect,
      format.aspect === 'color' && (format.shaderType === 'float' ? 'not integer' : 'integer'),
      !target && 'not attached',
      use && `load ${use.load}`,
      use && use.store !== 'store' && 'not stored',
      use?.resolve && 'resolved',
      image.transient && 'transient',
      !image.check && image.initial === 'undefined' && 'no transfer usage',
      target?.layout === 'general' && 'general layout',
      image.mipLevel + image.baseLayer > 0 && 'a subresource',
    ),
    details: [
      ...factsOfData('attachment', given, names),
      ...holding(
        use && `store ${use.store}`,
        use?.load === 'clear' && !!target && isZeroOrOne(target.clearValue) && `cleared to ${target.clearValue}`,
        use?.resolve && `resolve by ${use.resolve.mode}`,
        target && `layout ${target.layout}`,
        !!pass.depthStencil && 'pass has depth or stencil',
        image.size && 'image is larger',
        image.format.aspects.length > 1 && `${target?.aspects.length} of two aspects`,
        image.format.name.includes('pack') && 'packed',
        image.format.name.startsWith('b') && 'blue first',
      ),
      `numeric ${numeric}`,
      `${bits} bits`,
      `${format.channels.length} channels`,
      `${format.bytes} bytes`,
    ],
  };
}
