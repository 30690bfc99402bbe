// Reads through VK_EXT_shader_tile_image. It is the dynamic route without input attachments, and so without their map.
import { CaseError, stepError } from '../../case/case-error';
import { TEST_STAGES } from '../../case/masks';
import type { Barrier, Draw, Pass, Scenario, Target } from '../../scenario/scenario';
import { localDependencyFlags, recordDependency } from '../barriers';
import type { DrawContext } from '../draw/setup';
import { optimalLayout } from '../builder/images';
import type { TileOf } from '../shaders/tile-reads';
import type { Commanded, Wiring } from '../wiring';
import type { PlanBuilder } from '../builder/plan-builder';
import { DynamicPass } from './dynamic';

const REMEDY = 'Drop "tile_image" from `routes`.';

/** The fields of `build` that the route takes. */
const TILE_IMAGE_BUILD = ['pipelines', 'inputReads', 'readFlow', 'outputWrites', 'fragmentControl', 'spirvVersion'];

export function checkTileImageRoute({ build, storage }: Scenario): void {
  const field = Object.keys(build).find(
    (name) => !TILE_IMAGE_BUILD.includes(name) && build[name as keyof typeof build],
  );
  if (field)
    throw new CaseError(['build', field], `The tile image route takes only ${TILE_IMAGE_BUILD.join(', ')}. ${REMEDY}`);
  if (storage.length > 0) throw new CaseError(['storage'], `A tile image barrier covers attachments alone. ${REMEDY}`);
}

/** Tile reads need neither the layout of local read, nor the usage that comes with it. */
function withPlainLayouts(pass: Pass): Pass {
  const targets = pass.targets.map((target) =>
    target.layout === 'rendering_local_read' ? { ...target, layout: optimalLayout(target.image) } : target,
  );
  const plain = (target: Target): Target => targets[pass.targets.indexOf(target)];
  return {
    ...pass,
    targets,
    color: pass.color.map((target) => target && plain(target)),
    depthStencil: pass.depthStencil && plain(pass.depthStencil),
    body: pass.body.map((step) => (step.op === 'clear' ? { ...step, target: plain(step.target) } : step)),
    manualSync: false,
    feedbackOnly: undefined,
  };
}

function tilesOf(pass: Pass, { locations }: Commanded, draw: Draw): TileOf {
  return ({ target, image, format: { aspect }, ordinal }) => {
    const refuse = (cause: string): never => {
      throw stepError(draw, `"${image.name}" ${cause}, so it has no tile image. ${REMEDY}`, 'reads', ordinal);
    };
    if (!target) return refuse('is not attached');
    const isCoherent = !!draw.ordered?.includes(aspect);
    if (aspect !== 'color') return { aspect, isCoherent };
    const place = pass.color.indexOf(target);
    const location = locations?.[place] ?? place;
    return location === 'unused' ? refuse('has no location') : { aspect, isCoherent, location };
  };
}

class TileImagePass extends DynamicPass {
  protected override setMaps({ locations }: Commanded): void {
    super.setMaps({ locations });
  }

  protected override inheritedMaps({ locations }: Commanded): Commanded {
    return { locations };
  }

  /** It is global and has attachment accesses alone, as a device without local read requires (VUID 09554, 09586). */
  protected override barrier({ global, resources, srcStages, dstStages }: Barrier): void {
    const covered = this.pass.targets.filter(({ image }) => global || resources.includes(image));
    const kinds = [...new Set(covered.map(({ image }) => (image.format.isColor ? 'color' : 'depth_stencil')))];
    const stages = kinds.flatMap((kind) => (kind === 'color' ? ['color_attachment_output'] : TEST_STAGES));
    const scopes = {
      srcStages: [...new Set([...srcStages, ...stages])],
      srcAccess: kinds.map((kind) => `${kind}_attachment_write`),
      dstStages: [...new Set(['fragment_shader', ...dstStages, ...stages])],
      dstAccess: kinds.map((kind) => `${kind}_attachment_read`),
    };
    recordDependency(this.builder, scopes, { global: true, flags: localDependencyFlags(this.pass) });
  }

  protected override contextOf(wiring: Wiring): DrawContext {
    const { draw, inputs } = wiring;
    if (!draw.perSample && inputs.some(({ image }) => image.samples > 1))
      this.builder.needs.limit('shaderTileImageReadSampleFromPixelRateInvocation', 1);
    // Here the shader asks for order, and not the pipeline.
    const context = super.contextOf({ ...wiring, draw: { ...draw, ordered: undefined, inputArray: undefined } });
    const tileOf = tilesOf(this.pass, this.commanded, draw);
    return { ...context, link: { ...context.link, inputs: undefined }, tileOf };
  }
}

export function recordTileImagePass(builder: PlanBuilder, pass: Pass): void {
  if (pass.asSubpasses) throw stepError(pass, `A subpass has no tile images (VUID 08710). ${REMEDY}`, 'asSubpasses');
  if (pass.targets.some(({ image }) => image.singleSampled))
    throw stepError(
      pass,
      `The tile image route does not render to single-sample images this way. ${REMEDY}`,
      'samples',
    );
  if (pass.resolving) throw stepError(pass, `The tile image route has no custom resolves. ${REMEDY}`, 'customResolve');
  // Even a pass that reads nothing is there to test the extension.
  builder.needs.features.add('shaderTileImageColorReadAccess');
  new TileImagePass(builder, withPlainLayouts(pass)).record();
}
