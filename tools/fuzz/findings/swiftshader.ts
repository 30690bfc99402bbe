import { entryFor } from '../../../suite/common/entry-for';
import { unmaskedWithoutOutput } from '../../../suite/model/reliance';
import type { DrawView } from '../../../suite/model/view';
import { coversByIntegerAlpha, inSomeDraw, inSomeDynamicDraw, type Triggers } from './trigger';

/** Draws that differ here cannot share a shader. */
function interfaceOf({ draw, sources }: DrawView): string {
  const inputs = sources.map(({ format }, place) => `${draw.reads[place].index} ${format.shaderType}`);
  return `${inputs.sort()} ${draw.writes.map(({ location }) => location).sort()}`;
}

function inputFormatsOf({ draw, sources }: DrawView): string {
  return `${sources.map(({ format }, place) => `${draw.reads[place].index} ${format.name}`).sort()}`;
}

export const IN_SWIFTSHADER: Triggers = {
  'swiftshader-read-without-location': inSomeDynamicDraw(({ pass, maps, sources }) =>
    sources.some(({ target }) => target && maps.locations[pass.color.indexOf(target)] === 'unused'),
  ),
  'swiftshader-library-without-formats': inSomeDynamicDraw(
    ({ draw }, { build }) =>
      /^(formatless|joined_shader)/.test(build.pipelines ?? '') && !!(draw.depth ?? draw.stencil),
  ),
  'swiftshader-null-locations': inSomeDynamicDraw(({ draw }) => draw.pipelineLocations === null),
  'swiftshader-read-only-input': inSomeDynamicDraw(({ sources }) => sources.some(({ target }) => !target)),
  'swiftshader-input-format-cache': inSomeDraw((one, { draws }) =>
    draws.some(
      (other) =>
        other !== one && inputFormatsOf(other) !== inputFormatsOf(one) && interfaceOf(other) === interfaceOf(one),
    ),
  ),
  'swiftshader-no-output': inSomeDraw((draw) => unmaskedWithoutOutput(draw).length > 0),
  'swiftshader-integer-coverage': coversByIntegerAlpha,
  'swiftshader-resolve-outside-area': ({ passes, width, height }) =>
    passes.some(({ area, targets }) =>
      targets.some(({ image, resolve }) => resolve && (area[2] * area[3] < width * height || image.size)),
    ),
  'swiftshader-layered-depth-resolve': ({ passes, layers }) =>
    layers > 1 && passes.some(({ depthStencil }) => depthStencil?.resolve),
  'swiftshader-resolve-pitch': ({ passes, build }) =>
    passes.some(({ targets }) =>
      targets.some(
        ({ image, resolve }) =>
          resolve &&
          (/^cube/.test(resolve.image.viewType ?? build.viewType ?? '') ||
            (!image.format.isColor && (build.largerImages || resolve.image.size))),
      ),
    ),
  'swiftshader-view-aspect': ({ build }) => build.views === 'one_aspect',
  'swiftshader-resolve-view-format': ({ passes, build }) =>
    passes.some(({ targets }) =>
      targets.some(
        ({ image, resolve }) =>
          resolve &&
          (build.imageFormat === 'reinterpreted' ||
            [image, resolve.image].some(({ format, imageFormat }) => format !== imageFormat)),
      ),
    ),
  // Mirroring moves a sample by up to 3/4 of a pixel, and depth may be off by 10^-5.
  'swiftshader-sample-depth': inSomeDraw(
    ({ pass, draw }) => pass.samples > 1 && !!draw.mesh?.shapes.some(({ slope }) => Math.abs(slope[0]) > 1e-5),
  ),
  'swiftshader-packed-blend': inSomeDraw(({ draw, outputs }) =>
    outputs.some(
      ({ target: { image } }) => image.format.name.startsWith('a8b8g8r8') && entryFor(draw.blend, image.name),
    ),
  ),
};
