import { unmaskedWithoutOutput } from '../../../suite/model/reliance';
import { entryFor } from '../../../suite/common/entry-for';
import type { CaseView, DrawView } from '../../../suite/model/view';
import { coversByIntegerAlpha, inSomeDraw, inSomeDynamicDraw, type Trigger, type Triggers } from './trigger';

/** Of a sparse image, in texels. */
const NARROWEST_BLOCK = 64;

const usesShaderObjects = ({ build }: CaseView): boolean => build.pipelines === 'shader_objects';

/** Shader objects draw under other locations than the draw before, which may have left them its blend state. */
function remapsShaderObjects(where: (before: DrawView, after: DrawView) => boolean): Trigger {
  return inSomeDynamicDraw((after, view) => {
    const before = view.draws[view.draws.indexOf(after) - 1];
    return (
      usesShaderObjects(view) &&
      !!before &&
      `${before.maps.locations}` !== `${after.maps.locations}` &&
      where(before, after)
    );
  });
}

/** The colour attachments of a draw's pipeline. Without local read, it has those up to the last that it writes. */
function colorCountOf({ route, pass, outputs }: DrawView): number {
  return route === 'dynamic' ? pass.color.length : Math.max(0, ...outputs.map(({ write }) => write.location + 1));
}

export const IN_EVERY_LAVAPIPE: Triggers = {
  'lavapipe-multi-draw-after-empty': ({ build }) => build.draws === 'multi_empty_first',
  'lavapipe-block-view-clear': ({ build, passes, width, height }) =>
    build.imageFormat === 'compressed' &&
    passes.some(({ area, body }) => area[2] * area[3] < width * height || body.some(({ op }) => op === 'clear')),
  'lavapipe-stale-blend-in-next-pass': remapsShaderObjects((_, after) =>
    after.maps.locations.every((location, place) => location === place),
  ),
  'lavapipe-layered-read': inSomeDraw(
    ({ pass, sources }, { layers }) => layers > 1 && !pass.viewMask && sources.length > 0,
  ),
  'lavapipe-single-sampled-input': inSomeDraw(({ sources }) => sources.some(({ image }) => image.singleSampled)),
  'lavapipe-single-sampled-subresource': ({ passes, layers }) =>
    passes.some(({ targets }) =>
      targets.some(({ image }) => image.singleSampled && image.mipLevel + image.baseLayer + layers > 1),
    ),
  'lavapipe-single-sampled-resume': ({ passes }) =>
    passes.some(
      ({ targets, body }) =>
        targets.some(({ image }) => image.singleSampled) && body.some(({ op }) => op === 'suspend'),
    ),
  'lavapipe-stippled-multiview': inSomeDraw(
    ({ pass }, { build }) => ['stippled_lines', 'triangle_corners'].includes(build.topology ?? '') && pass.viewMask > 1,
  ),
  'lavapipe-sparse-multisample': ({ build, attachments, passes }) =>
    !!build.imageMemory?.startsWith('sparse') && [...attachments, ...passes].some(({ samples }) => samples > 1),
  'lavapipe-sparse-wide': ({ build, attachments, width, height }) =>
    !!build.imageMemory?.startsWith('sparse') &&
    attachments.some(
      ({ size = [width, height], mipLevel }) => build.largerImages || Math.max(...size) << mipLevel > NARROWEST_BLOCK,
    ),
  'lavapipe-integer-coverage': coversByIntegerAlpha,
  'lavapipe-snorm-alpha': ({ attachments }) => attachments.some(({ format }) => /^a2.*snorm/.test(format.name)),
  'lavapipe-masks-after-depth-pass': ({ draws, build }) => {
    if (build.redraws === 'discarded') return true;
    const first = draws.findIndex((draw) => colorCountOf(draw) === 0);
    return first >= 0 && draws.slice(first).some((draw) => colorCountOf(draw) > 1);
  },
  'lavapipe-depth-resolve-subresource': ({ passes }) =>
    passes.some(
      ({ depthStencil: target }) =>
        target?.resolve &&
        [target.image, target.resolve.image].some(({ baseLayer, mipLevel }) => baseLayer + mipLevel > 0),
    ),
  'lavapipe-depth-components': inSomeDraw(
    ({ sources }, { build }) => !!build.wholeDepthReads && sources.some(({ format }) => format.aspect !== 'color'),
  ),
  'lavapipe-masks-without-formats': inSomeDynamicDraw(
    ({ draw: { undefinedFormats, colorCount }, pass }, { build, draws }) =>
      (colorCount !== undefined && (!!build.state?.includes('logic_op') || draws.some(({ draw }) => draw.blend))) ||
      (!!undefinedFormats && pass.color.every((target) => !target || undefinedFormats.includes(target.image.name))),
  ),
};

export const IN_OLD_LAVAPIPE: Triggers = {
  'lavapipe-swapchain-memory': ({ build }) => build.swapchain === 'bound',
  'lavapipe-second-plane': ({ build, attachments }) =>
    !!build.imageFormat?.endsWith('plane') && attachments.some(({ format }) => format.name === 'r8g8_unorm'),
  'lavapipe-query-before-pipeline': ({ build }) =>
    build.dynamicState === 'none' && /queries/.test(build.alongside ?? ''),
  'lavapipe-restart-with-count': ({ build }) =>
    /strip|fan|restart/.test(build.topology ?? '') && /indirect_count/.test(build.draws ?? ''),
  'lavapipe-resolve-after-mesh': ({ build, passes }) =>
    !!build.stages?.includes('mesh') && passes.some(({ samples }) => samples > 1),
  'lavapipe-null-locations': ({ dynamicPasses }) =>
    dynamicPasses.some(({ body }) => body.some((step) => step.op === 'locations' && step.map === null)),
  'lavapipe-tests-without-formats': inSomeDynamicDraw(
    ({ draw, pass }) => !!draw.undefinedFormats?.some((name) => name === pass.depthStencil?.image.name),
  ),
  'lavapipe-depth-average': ({ passes }) =>
    passes.some(({ depthStencil }) => depthStencil?.resolve?.mode === 'average'),
  'lavapipe-high-location': inSomeDynamicDraw(({ pass, outputs }) =>
    outputs.some(({ write }) => write.location >= pass.color.length),
  ),
  'lavapipe-shader-object-input': inSomeDynamicDraw(
    ({ draw }, view) => usesShaderObjects(view) && draw.reads.length > 0,
  ),
  'lavapipe-stale-blend-after-remap': remapsShaderObjects(() => true),
  'lavapipe-multisample-scissor': inSomeDraw(
    ({ pass, draw: { scissor } }, { width, height }) => pass.samples > 1 && scissor[2] * scissor[3] < width * height,
  ),
  'lavapipe-per-sample-coverage': inSomeDraw(
    ({ pass, draw }) => pass.samples > 1 && !!draw.perSample && !!draw.alphaToCoverage,
  ),
};

/** The older one reports a version at which this is undefined. */
export const IN_NEW_LAVAPIPE: Triggers = {
  'lavapipe-depth-bounds': ({ build }) => !!build.state?.includes('depth_bounds'),
  // The other routes leave depth out of a draw that does not test it.
  'lavapipe-bias-without-depth': inSomeDraw(
    ({ route, pass, draw }, { build }) =>
      !!build.state?.includes('unorm_bias') && (route === 'dynamic' ? !pass.depthStencil : !draw.depth),
  ),
  'lavapipe-advanced-blend': ({ build }) => !!build.advancedBlend,
  'lavapipe-embedded-sampler': ({ build }) => build.descriptors === 'buffer_with_sampler',
  'lavapipe-uniform-after-divergent': inSomeDraw(
    ({ sources }, { build }) => build.inputIndex === 'non_uniform' && sources.length > 2,
  ),
  'lavapipe-blend-without-output': inSomeDraw((view, { build }) =>
    // A logic operation reads the source as blending does.
    unmaskedWithoutOutput(view).some(
      ({ image }) => entryFor(view.draw.blend, image.name) || build.state?.includes('logic_op'),
    ),
  ),
};
